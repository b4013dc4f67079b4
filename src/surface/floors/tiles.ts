// There can be a million tiles, so they are kept in flat arrays, which cost the garbage collector nothing.
import { type Buckets, groupByKey } from '../../common/buckets.ts';
import { ceilLog2, powerOfTwo } from '../../common/exact-math.ts';
import { grown } from '../../common/growth.ts';
import type { Plane } from './level.ts';

/** Anticlockwise from the south. Side k of a square runs from its corner k to the next. */
export const SIDES = [
  { outX: 0, outY: -1, cornerX: 0, cornerY: 0 },
  { outX: 1, outY: 0, cornerX: 1, cornerY: 0 },
  { outX: 0, outY: 1, cornerX: 1, cornerY: 1 },
  { outX: -1, outY: 0, cornerX: 0, cornerY: 1 },
] as const;

export function oppositeOf(side: number): number {
  return (side + 2) % SIDES.length;
}

/** A node of the quadtree over the plan. Its place and width are in cells. */
export interface Square {
  index: number;
  x: number;
  y: number;
  width: number;
}

export const NO_TILE = -1;
/** Offsets in a tile's record. An inset, one for each side, is the metres by which the floor stops short of it. */
const TILE = { x: 0, y: 1, width: 2, height: 3, slopeX: 4, slopeY: 5, insets: 6, stride: 10 } as const;
/** The same for a barrier, which is something steep in one cell, between two heights. */
const BARRIER = { low: 0, high: 1, insets: 2, stride: 6 } as const;
const FIRST_CAPACITY = 1024;

/** Records that each belong to a square. Within one square they must be added from the lowest up. */
class Records {
  values = new Float64Array(FIRST_CAPACITY);
  private readonly stride: number;
  private readonly squares: number[] = [];
  private buckets: Buckets | undefined;

  constructor(stride: number) {
    this.stride = stride;
  }

  get count(): number {
    return this.squares.length;
  }

  add(square: Square, record: number[]): void {
    const start = this.stride * this.count;
    if (start + this.stride > this.values.length) this.values = grown(this.values, 2 * this.values.length);
    for (let field = 0; field < record.length; field++) this.values[start + field] = record[field];
    this.squares.push(square.index);
  }

  /** Only once all are added. */
  bySquare(squareCount: number): Buckets {
    this.buckets ??= groupByKey(this.squares, squareCount);
    return this.buckets;
  }
}

/** Squares of floor, and the barriers beside them. */
export class Tiling {
  /** The width of the smallest tiles, in metres. */
  readonly cell: number;
  /** The highest step between two tiles, in metres. */
  readonly step: number;
  readonly root: Square;
  /** Four per square, and 0 for one that holds nothing. */
  private quarters = new Int32Array(FIRST_CAPACITY);
  private squareCount = 1;
  private readonly tiles = new Records(TILE.stride);
  private readonly barriers = new Records(BARRIER.stride);

  constructor(cell: number, step: number, extent: number) {
    this.cell = cell;
    this.step = step;
    this.root = { index: 0, x: 0, y: 0, width: powerOfTwo(ceilLog2(1 + extent / cell)) };
  }

  get count(): number {
    return this.tiles.count;
  }

  /** Made on first use. `column` and `row` are 0 or 1. */
  quarterOf({ index, x, y, width }: Square, column: number, row: number): Square {
    if (4 * this.squareCount >= this.quarters.length)
      this.quarters = grown(this.quarters, 2 * this.quarters.length);
    const slot = 4 * index + 2 * row + column;
    this.quarters[slot] ||= this.squareCount++;
    const half = width >> 1;
    return { index: this.quarters[slot], x: x + column * half, y: y + row * half, width: half };
  }

  addTile(square: Square, { height, slopeX, slopeY }: Plane, insets: number[] = []): void {
    this.tiles.add(square, [square.x, square.y, square.width, height, slopeX, slopeY, ...insets]);
  }

  addBarrier(square: Square, low: number, high: number, insets: number[]): void {
    this.barriers.add(square, [low, high, ...insets]);
  }

  /** In cells, as are `y` and `width`. */
  x(tile: number): number {
    return this.tiles.values[TILE.stride * tile + TILE.x];
  }

  y(tile: number): number {
    return this.tiles.values[TILE.stride * tile + TILE.y];
  }

  width(tile: number): number {
    return this.tiles.values[TILE.stride * tile + TILE.width];
  }

  inset(tile: number, side: number): number {
    return this.tiles.values[TILE.stride * tile + TILE.insets + side];
  }

  /** Metres, at a point in cells. */
  heightAt(tile: number, x: number, y: number): number {
    const { values } = this.tiles;
    const at = TILE.stride * tile;
    return (
      values[at + TILE.height] + this.cell * (x * values[at + TILE.slopeX] + y * values[at + TILE.slopeY])
    );
  }

  /** The tile that is within a step beyond a side, if it is at least as wide. */
  neighbourOf(tile: number, side: number): number {
    const { outX, outY } = SIDES[side];
    const width = this.width(tile);
    const x = this.x(tile) + ((1 + outX) * width) / 2;
    const y = this.y(tile) + ((1 + outY) * width) / 2;
    const z = this.heightAt(tile, x, y);
    const column = this.x(tile) + outX * width;
    const row = this.y(tile) + outY * width;
    if (!this.holds(column, row)) return NO_TILE;
    const { starts, items } = this.tiles.bySquare(this.squareCount);
    for (let square = 0, half = this.root.width >> 1; half >= width; half >>= 1) {
      square = this.quarterToward(square, half, column, row);
      if (square === 0) break;
      for (let low = starts[square], high = starts[square + 1]; low < high; ) {
        const middle = (low + high) >> 1;
        const rise = this.heightAt(items[middle], x, y) - z;
        if (Math.abs(rise) <= this.step) return items[middle];
        if (rise < 0) low = middle + 1;
        else high = middle;
      }
    }
    return NO_TILE;
  }

  /** The metres from one side of a cell to a barrier in it, if there is one at height `z`. */
  barrierInset(column: number, row: number, z: number, side: number): number | undefined {
    if (!this.holds(column, row)) return undefined;
    let square = 0;
    for (let half = this.root.width >> 1; half > 0; half >>= 1) {
      square = this.quarterToward(square, half, column, row);
      if (square === 0) return undefined;
    }
    const { starts, items } = this.barriers.bySquare(this.squareCount);
    const { values } = this.barriers;
    for (let entry = starts[square]; entry < starts[square + 1]; entry++) {
      const at = BARRIER.stride * items[entry];
      if (values[at + BARRIER.low] <= z && z < values[at + BARRIER.high])
        return values[at + BARRIER.insets + side];
    }
    return undefined;
  }

  private holds(column: number, row: number): boolean {
    return Math.min(column, row) >= 0 && Math.max(column, row) < this.root.width;
  }

  private quarterToward(square: number, half: number, column: number, row: number): number {
    return this.quarters[4 * square + (row & half ? 2 : 0) + (column & half ? 1 : 0)];
  }
}
