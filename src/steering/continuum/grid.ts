// Continuum Crowds (Treuille, Cooper and Popović, 2006): density splatting and fast marching on a uniform
// grid. Ours: walls may run between cells, and a walker follows the cheapest way, not the steepest.

import { pow, square } from '../../common/exact-math.ts';
import { magnitude } from '../../common/plane.ts';
import { CELL } from '../fields/conditions.ts';
import { type FieldValues, Lattice, type Square, STAGE } from '../fields/lattice.ts';
import type { FieldOptions } from '../fields/options.ts';
import type { Floor, Stroke, Walkers } from '../flat-planner.ts';

/** On a floor that would need more, the cells are larger. */
const MAXIMUM_CELLS = 2 ** 20;
/** The four ways out of a cell: east, west, north, south. `way ^ 1` is the way back. */
const WAY_X = [1, -1, 0, 0];
const WAY_Y = [0, 0, 1, -1];
const EAST = 0;
const NORTH = 2;
/** Flags of a cell, above the four bits that say which ways are open. */
const ON_FLOOR = 16;
const NEAR_OUTLINE = 32;

export class Grid extends Lattice {
  private readonly size: number;
  private readonly columns: number;
  private readonly rows: number;
  /** What each way adds to a cell's number. */
  private readonly steps: Int32Array;
  private readonly flags: Uint8Array;
  /** Per cell and way: the cost of leaving by it. */
  private readonly costs: Float32Array;
  private painted: readonly Stroke[] | undefined;

  constructor(floor: Floor, options: FieldOptions, radius: number) {
    super(floor, options, radius);
    this.size = Math.max(options.cellSize, Math.sqrt((floor.width * floor.depth) / MAXIMUM_CELLS));
    this.columns = Math.ceil(floor.width / this.size);
    this.rows = Math.ceil(floor.depth / this.size);
    this.count = this.columns * this.rows;
    this.steps = Int32Array.of(1, -1, this.columns, -this.columns);
    this.flags = new Uint8Array(this.count);
    this.costs = new Float32Array(4 * this.count);
    this.conditions.reset(this.count);
    for (let cell = 0; cell < this.count; cell++) this.layCell(cell);
  }

  survey(walkers: Walkers): void {
    const { values } = this.conditions;
    if (this.painted !== this.floor.strokes) this.paint(this.floor.strokes);
    // The crowd's quantities come before the ground's, which stay.
    for (let at = 0; at < values.length; at += CELL.stride) {
      for (let quantity = 0; quantity < CELL.discomfort; quantity++) values[at + quantity] = 0;
    }
    for (let walker = 0; walker < walkers.count; walker++) this.splat(walkers, walker);
    this.castDiscomfort(walkers);
    this.priceWays();
  }

  /** The four cells round the point, weighted bilinearly. */
  gather(x: number, y: number): number {
    const { size, columns, rows, near, weights } = this;
    const across = x / size - 0.5;
    const along = y / size - 0.5;
    let count = 0;
    let total = 0;
    for (let corner = 0; corner < 4; corner++) {
      const column = Math.floor(across) + (corner & 1);
      const row = Math.floor(along) + (corner >> 1);
      if (column < 0 || row < 0 || column >= columns || row >= rows) continue;
      const cell = row * columns + column;
      const weight = (1 - Math.abs(across - column)) * (1 - Math.abs(along - row));
      if (weight === 0 || !this.isSeenFrom(cell, x, y)) continue;
      near[count] = cell;
      weights[count++] = weight;
      total += weight;
    }
    return this.normalise(count, total);
  }

  settle(field: FieldValues, cell: number): void {
    const { flags, steps } = this;
    for (let way = 0; way < 4; way++) {
      const other = cell + steps[way];
      if (flags[cell] & (1 << way) && field.stages[other] === STAGE.open) this.march(field, other, way ^ 1);
    }
  }

  /** Where the two axes cost the same, this is straight down the gradient. */
  fixFlow(field: FieldValues, cell: number): void {
    const { conditions, steps } = this;
    const wayX = this.cheaperWay(field, cell, EAST, field.potential[cell]);
    const wayY = this.cheaperWay(field, cell, NORTH, field.potential[cell]);
    const pullX = this.pull(field, cell, wayX);
    const pullY = this.pull(field, cell, wayY);
    const length = magnitude(pullX, pullY) || 1;
    const x = pullX > 0 ? (WAY_X[wayX] * pullX) / length : 0;
    const y = pullY > 0 ? (WAY_Y[wayY] * pullY) / length : 0;
    const nextX = pullX > 0 ? cell + steps[wayX] : cell;
    const nextY = pullY > 0 ? cell + steps[wayY] : cell;
    const slope =
      (Math.abs(x) * conditions.rise(cell, nextX) + Math.abs(y) * conditions.rise(cell, nextY)) / this.size;
    const speed = x * x * conditions.speed(nextX, x, y, slope) + y * y * conditions.speed(nextY, x, y, slope);
    field.flow[2 * cell] = speed * x;
    field.flow[2 * cell + 1] = speed * y;
  }

  squareOf(cell: number): Square | undefined {
    return this.flags[cell] & ON_FLOOR
      ? { x: this.xOf(cell), y: this.yOf(cell), size: this.size }
      : undefined;
  }

  protected areaOf(): number {
    return square(Math.max(this.size, 2 * this.radius));
  }

  /** Cells to the west and the south must be laid first. */
  private layCell(cell: number): void {
    const { flags, outline, size } = this;
    const [x, y] = [this.xOf(cell), this.yOf(cell)];
    if (!outline.contains(x, y)) return;
    flags[cell] = ON_FLOOR | (outline.touches(x, y, size) ? NEAR_OUTLINE : 0);
    this.conditions.values[CELL.stride * cell + CELL.height] = this.floor.heightAt(x, y);
    for (let way = EAST + 1; way < 4; way += 2) {
      const other = cell + this.steps[way];
      const isOnGrid = x + size * WAY_X[way] > 0 && y + size * WAY_Y[way] > 0;
      if (!isOnGrid || !this.isSeenFrom(other, x, y)) continue;
      flags[cell] |= 1 << way;
      flags[other] |= 1 << (way ^ 1);
    }
  }

  private paint(strokes: readonly Stroke[]): void {
    const { size, columns, rows } = this;
    const { values } = this.conditions;
    const set = (cell: number, discomfort: number): void => {
      values[CELL.stride * cell + CELL.discomfort] =
        discomfort + this.wallDiscomfortAt(this.xOf(cell), this.yOf(cell));
    };
    for (let cell = 0; cell < this.count; cell++) set(cell, 0);
    for (const { x, y, radius, discomfort } of strokes) {
      const [right, top] = [Math.min(columns, (x + radius) / size), Math.min(rows, (y + radius) / size)];
      for (let row = Math.max(0, Math.floor((y - radius) / size)); row < top; row++) {
        for (let column = Math.max(0, Math.floor((x - radius) / size)); column < right; column++) {
          const cell = row * columns + column;
          if (magnitude(this.xOf(cell) - x, this.yOf(cell) - y) <= radius) set(cell, discomfort);
        }
      }
    }
    this.painted = strokes;
  }

  /** A walker gives each of its four cells min(1 − Δx, 1 − Δy)^λ. */
  private splat({ position, velocity, preferredSpeed }: Walkers, walker: number): void {
    const x = position[2 * walker];
    const y = position[2 * walker + 1];
    const velocityX = velocity[2 * walker] / preferredSpeed[walker];
    const velocityY = velocity[2 * walker + 1] / preferredSpeed[walker];
    for (let index = this.gather(x, y) - 1; index >= 0; index--) {
      const cell = this.near[index];
      const offset = Math.max(Math.abs(this.xOf(cell) - x), Math.abs(this.yOf(cell) - y)) / this.size;
      const share = pow(Math.max(0, 1 - offset), this.options.densityExponent);
      this.conditions.add(cell, CELL.density, share / this.areaOf(), velocityX, velocityY);
    }
  }

  /** Speed and discomfort are those of the cell being entered. */
  private priceWays(): void {
    const { flags, steps, costs, conditions, size } = this;
    for (let cell = 0; cell < this.count; cell++) {
      for (let way = 0; way < 4; way++) {
        if ((flags[cell] & (1 << way)) === 0) continue;
        const other = cell + steps[way];
        const slope = conditions.rise(cell, other) / size;
        costs[4 * cell + way] = size * conditions.unitCost(other, WAY_X[way], WAY_Y[way], slope);
      }
    }
  }

  /** Solves ((M − a) / Ca)² + ((M − b) / Cb)² = 1 for a cell, from the way just settled and the best across it. */
  private march(field: FieldValues, cell: number, way: number): void {
    const { costs, steps } = this;
    const next = cell + steps[way];
    const first = field.potential[next];
    const firstCost = costs[4 * cell + way];
    let potential = first + firstCost;
    const across = this.cheaperWay(field, cell, way < NORTH ? NORTH : EAST, first);
    if (across >= 0) {
      const secondCost = costs[4 * cell + across];
      const lead = first - field.potential[cell + steps[across]];
      // Otherwise the way across is cheaper by itself, and has been offered already.
      if (lead >= secondCost) return;
      const sum = firstCost * firstCost + secondCost * secondCost;
      potential = first + (firstCost * (secondCost * Math.sqrt(sum - lead * lead) - firstCost * lead)) / sum;
    }
    field.offer(cell, potential, next);
  }

  /** Of a way and its opposite, the cheaper that leads to a potential of at most `limit`, or -1. */
  private cheaperWay({ potential }: FieldValues, cell: number, first: number, limit: number): number {
    let best = -1;
    let least = Number.POSITIVE_INFINITY;
    for (let way = first; way < first + 2; way++) {
      const other = cell + this.steps[way];
      if ((this.flags[cell] & (1 << way)) === 0 || potential[other] > limit) continue;
      const cost = potential[other] + this.costs[4 * cell + way];
      if (cost < least) best = way;
      least = Math.min(least, cost);
    }
    return best;
  }

  private pull({ potential }: FieldValues, cell: number, way: number): number {
    if (way < 0) return 0;
    const cost = this.costs[4 * cell + way];
    return (potential[cell] - potential[cell + this.steps[way]]) / (cost * cost);
  }

  /** For a point within a cell's size of its centre, along each axis. */
  private isSeenFrom(cell: number, x: number, y: number): boolean {
    const flags = this.flags[cell];
    if ((flags & NEAR_OUTLINE) === 0) return (flags & ON_FLOOR) !== 0;
    return !this.outline.blocks(x, y, this.xOf(cell), this.yOf(cell));
  }

  private xOf(cell: number): number {
    return ((cell % this.columns) + 0.5) * this.size;
  }

  private yOf(cell: number): number {
    return (Math.floor(cell / this.columns) + 0.5) * this.size;
  }
}
