/** Keeps the few items of least rank among those offered, in order. */
export class Shortlist {
  count = 0;
  readonly items: Int32Array;
  private readonly ranks: Float64Array;

  constructor(capacity: number) {
    this.items = new Int32Array(capacity);
    this.ranks = new Float64Array(capacity);
  }

  offer(item: number, rank: number): void {
    const { items, ranks } = this;
    if (this.count < items.length) this.count++;
    else if (rank >= ranks[this.count - 1]) return;
    let slot = this.count - 1;
    for (; slot > 0 && ranks[slot - 1] > rank; slot--) {
      items[slot] = items[slot - 1];
      ranks[slot] = ranks[slot - 1];
    }
    items[slot] = item;
    ranks[slot] = rank;
  }
}
