import { roomFor } from '../../common/growth.ts';
import { MinHeap } from '../../common/min-heap.ts';
import { magnitude, type Vector2D } from '../../common/plane.ts';
import type { Seed } from '../flat-planner.ts';
import { type FieldValues, type Lattice, STAGE } from './lattice.ts';

/** In `Field.next`: the way ends in this cell. */
const END = -1;

/**
 * The cost from each cell to one target, and the velocity that leads there. It spreads from the target
 * only as far as it is asked about, which gives the same values as spreading over the whole floor.
 */
export class Field implements FieldValues {
  potential = new Float32Array(0);
  flow = new Float32Array(0);
  next = new Int32Array(0);
  stages = new Uint8Array(0);
  /** Cells settled since the start. */
  work = 0;
  private readonly lattice: Lattice;
  private readonly front = new MinHeap();

  constructor(lattice: Lattice) {
    this.lattice = lattice;
  }

  /** Forgets all, and starts from the seeds on the lattice as it is now. */
  start(seeds: readonly Seed[]): void {
    const { count } = this.lattice;
    if (count > this.potential.length) {
      const room = roomFor(count, this.potential.length);
      this.potential = new Float32Array(room);
      this.flow = new Float32Array(2 * room);
      this.next = new Int32Array(room);
      this.stages = new Uint8Array(room);
    }
    this.potential.fill(Number.POSITIVE_INFINITY, 0, count);
    this.stages.fill(STAGE.open, 0, count);
    this.front.size = 0;
    this.work = 0;
    for (const seed of seeds) this.sow(seed);
  }

  offer(cell: number, potential: number, next: number): boolean {
    if (Math.fround(potential) >= this.potential[cell]) return false;
    this.potential[cell] = potential;
    this.next[cell] = next;
    this.front.push(cell, potential);
    return true;
  }

  /** Makes the cell's potential and flow final, and says whether any way leads from it. */
  reach(cell: number): boolean {
    const { stages } = this;
    if (stages[cell] === STAGE.flowing) return true;
    if (!this.spreadTo(cell)) return false;
    if (this.next[cell] !== END) this.lattice.fixFlow(this, cell);
    stages[cell] = STAGE.flowing;
    return true;
  }

  /**
   * Blends the flow round a point, and says whether there is any. Direction and speed are blended apart,
   * or a walker would stand where two ways part.
   */
  flowAt(x: number, y: number, result: Vector2D): boolean {
    const { lattice, flow } = this;
    const count = lattice.gather(x, y);
    const { near, weights } = lattice;
    let sumX = 0;
    let sumY = 0;
    let speed = 0;
    for (let index = 0; index < count; index++) {
      const cell = near[index];
      if (!this.reach(cell)) continue;
      sumX += weights[index] * flow[2 * cell];
      sumY += weights[index] * flow[2 * cell + 1];
      speed += weights[index] * magnitude(flow[2 * cell], flow[2 * cell + 1]);
    }
    const length = magnitude(sumX, sumY);
    if (length === 0) return false;
    result.x = (speed * sumX) / length;
    result.y = (speed * sumY) / length;
    return true;
  }

  private spreadTo(cell: number): boolean {
    const { stages, front, lattice } = this;
    while (stages[cell] === STAGE.open) {
      if (front.size === 0) return false;
      const nearest = front.pop();
      if (stages[nearest] !== STAGE.open) continue;
      stages[nearest] = STAGE.settled;
      lattice.settle(this, nearest);
      this.work++;
    }
    return true;
  }

  private sow({ x, y, cost, onwardX, onwardY }: Seed): void {
    const { lattice } = this;
    const count = lattice.gather(x, y);
    if (count === 0) return;
    const { near, weights, conditions } = lattice;
    let nearest = 0;
    for (let index = 1; index < count; index++) if (weights[index] > weights[nearest]) nearest = index;
    const cell = near[nearest];
    if (!this.offer(cell, cost * conditions.freeCost, END)) return;
    this.flow[2 * cell] = onwardX;
    this.flow[2 * cell + 1] = onwardY;
  }
}
