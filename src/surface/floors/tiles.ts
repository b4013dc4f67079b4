import { heightOn, type Plane } from './level.ts';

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

/** A square of floor. Its place and width are in cells. */
export interface Tile extends Plane {
  index: number;
  x: number;
  y: number;
  width: number;
  /** Per side, the metres by which the floor stops short of it. */
  insets: readonly number[] | undefined;
}

/** Something steep in one cell, between two heights. */
export interface Barrier {
  low: number;
  high: number;
  /** Per side, the metres by which it stops short of it. */
  insets: readonly number[];
}

/** A node of the quadtree over the plan, with what was found at just its size. Its place and width are in cells. */
export class Square {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  /** From the lowest up. */
  tiles: Tile[] | undefined;
  barriers: Barrier[] | undefined;
  private readonly parent: Square | undefined;
  private quarters: (Square | undefined)[] | undefined;

  constructor(x: number, y: number, width: number, parent?: Square) {
    this.x = x;
    this.y = y;
    this.width = width;
    this.parent = parent;
  }

  /** Made on first use. `column` and `row` are 0 or 1. */
  quarter(column: number, row: number): Square {
    const half = this.width / 2;
    this.quarters ??= [undefined, undefined, undefined, undefined];
    const quarter =
      this.quarters[2 * row + column] ?? new Square(this.x + column * half, this.y + row * half, half, this);
    this.quarters[2 * row + column] = quarter;
    return quarter;
  }

  /** The smallest square within this one that holds the point and is at least `width` wide. */
  descend(x: number, y: number, width: number): Square | undefined {
    if (x < this.x || y < this.y || x > this.x + this.width || y > this.y + this.width) return undefined;
    let square: Square = this;
    while (square.width > width) {
      const half = square.width / 2;
      const quarter = square.quarters?.[(y < square.y + half ? 0 : 2) + (x < square.x + half ? 0 : 1)];
      if (!quarter) break;
      square = quarter;
    }
    return square;
  }

  /** A tile of this square or a larger one that is within `reach` of a point, all in metres. */
  tileNear(x: number, y: number, z: number, reach: number): Tile | undefined {
    const { tiles } = this;
    for (let low = 0, high = tiles?.length ?? 0; tiles && low < high; ) {
      const middle = (low + high) >> 1;
      const rise = heightOn(tiles[middle], x, y) - z;
      if (Math.abs(rise) <= reach) return tiles[middle];
      if (rise < 0) low = middle + 1;
      else high = middle;
    }
    return this.parent?.tileNear(x, y, z, reach);
  }
}

export interface Tiling {
  /** The width of the smallest tiles, in metres. */
  cell: number;
  /** The highest step between two tiles, in metres. */
  step: number;
  root: Square;
  tiles: Tile[];
}
