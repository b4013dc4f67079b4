/** A binary heap of integers by priority, which grows as needed and is reused between searches. */
export class MinHeap {
  size = 0;
  private items = new Int32Array(256);
  private priorities = new Float64Array(256);

  push(item: number, priority: number): void {
    if (this.size === this.items.length) this.grow();
    const { items, priorities } = this;
    let slot = this.size++;
    for (let parent = (slot - 1) >> 1; slot > 0 && priorities[parent] > priority; parent = (slot - 1) >> 1) {
      items[slot] = items[parent];
      priorities[slot] = priorities[parent];
      slot = parent;
    }
    items[slot] = item;
    priorities[slot] = priority;
  }

  /** Takes out the item of least priority. The heap must not be empty. */
  pop(): number {
    const { items, priorities } = this;
    const least = items[0];
    const last = --this.size;
    let slot = 0;
    for (let child = 1; child < last; child = 2 * slot + 1) {
      // As a sum, since a branch here is guessed wrong half of the time.
      if (child + 1 < last) child += +(priorities[child + 1] < priorities[child]);
      if (priorities[child] >= priorities[last]) break;
      items[slot] = items[child];
      priorities[slot] = priorities[child];
      slot = child;
    }
    items[slot] = items[last];
    priorities[slot] = priorities[last];
    return least;
  }

  /** Gives every item a new priority. */
  reorder(priorityOf: (item: number) => number): void {
    const { items, size } = this;
    this.size = 0;
    // Each push fills only slots that have been read.
    for (let slot = 0; slot < size; slot++) this.push(items[slot], priorityOf(items[slot]));
  }

  private grow(): void {
    const [items, priorities] = [new Int32Array(2 * this.size), new Float64Array(2 * this.size)];
    items.set(this.items);
    priorities.set(this.priorities);
    this.items = items;
    this.priorities = priorities;
  }
}
