import { groupByKey } from '../common/buckets.ts';
import type { Vector2D } from '../common/plane.ts';
import { offsetToSegment, SEGMENT, sideOfSegment } from '../common/segments.ts';
import type { Floor } from './flat-planner.ts';

/** Segments are filed in square bins of at least this many metres, and at most this many along a side. */
const LEAST_BIN = 1;
const MOST_BINS = 128;
/** Metres, or their square: what only grazes a segment counts as touching it. */
const GRAZE = 1e-7;
/** Metres within which a wall lies on the floor's bounds. */
const FLUSH = 1e-3;

/** The walls and portals round a floor, filed for the questions that flat planners ask. */
export class Outline {
  private readonly floor: Floor;
  /** The walls, then the portals. */
  private readonly segments: Float64Array;
  private readonly binsPerMetre: number;
  private readonly columns: number;
  private readonly rows: number;
  private readonly starts: Int32Array;
  /** Offsets in `segments`, bin by bin and row by row. */
  private readonly filed: Int32Array;
  /** The result of the last `gather`, and the query that last found each segment. */
  private readonly found: Int32Array;
  private readonly foundBy: Float64Array;
  private queries = 0;
  private readonly offset: Vector2D = { x: 0, y: 0 };

  constructor(floor: Floor) {
    this.floor = floor;
    const segments = Float64Array.from([floor.walls, ...floor.portals].flatMap((chain) => [...chain]));
    this.segments = segments;
    const binSize = Math.max(LEAST_BIN, Math.max(floor.width, floor.depth) / MOST_BINS);
    this.binsPerMetre = 1 / binSize;
    this.columns = Math.floor(floor.width / binSize) + 1;
    this.rows = Math.floor(floor.depth / binSize) + 1;
    const bins: number[] = [];
    const offsets: number[] = [];
    for (let at = 0; at < segments.length; at += SEGMENT.stride) {
      const [x, y, endX, endY] = segments.subarray(at);
      for (let row = this.rowAt(Math.min(y, endY)); row <= this.rowAt(Math.max(y, endY)); row++) {
        for (
          let column = this.columnAt(Math.min(x, endX));
          column <= this.columnAt(Math.max(x, endX));
          column++
        ) {
          if (!this.meetsSquare(at, (column + 0.5) * binSize, (row + 0.5) * binSize, binSize / 2 + FLUSH))
            continue;
          bins.push(row * this.columns + column);
          offsets.push(at);
        }
      }
    }
    const { starts, items } = groupByKey(bins, this.columns * this.rows);
    this.starts = starts;
    this.filed = items.map((item) => offsets[item]);
    this.found = new Int32Array(segments.length / SEGMENT.stride);
    this.foundBy = new Float64Array(this.found.length);
  }

  contains(x: number, y: number): boolean {
    const { segments, found } = this;
    let winding = 0;
    for (let index = this.gather(x, y, this.floor.width, y) - 1; index >= 0; index--) {
      const at = found[index];
      const rises = segments[at + SEGMENT.endY] > y;
      if (rises === segments[at + SEGMENT.y] > y) continue;
      if (sideOfSegment(segments, at, x, y) > 0 === rises) winding += rises ? 1 : -1;
    }
    return winding > 0;
  }

  /** Whether the straight line between two points touches the outline. */
  blocks(x: number, y: number, toX: number, toY: number): boolean {
    const { segments, found } = this;
    const count = this.gather(Math.min(x, toX), Math.min(y, toY), Math.max(x, toX), Math.max(y, toY));
    for (let index = 0; index < count; index++) {
      const at = found[index];
      const from = sideOfSegment(segments, at, x, y);
      const to = sideOfSegment(segments, at, toX, toY);
      if (from === to || !straddles(from, to)) continue;
      const start = (toX - x) * (segments[at + SEGMENT.y] - y) - (toY - y) * (segments[at + SEGMENT.x] - x);
      const end =
        (toX - x) * (segments[at + SEGMENT.endY] - y) - (toY - y) * (segments[at + SEGMENT.endX] - x);
      if (straddles(start, end)) return true;
    }
    return false;
  }

  /** Metres to the nearest wall, up to `reach`. */
  clearance(x: number, y: number, reach: number): number {
    const { segments, found } = this;
    let nearest = reach * reach;
    for (let index = this.gather(x - reach, y - reach, x + reach, y + reach) - 1; index >= 0; index--) {
      if (this.isWall(found[index]))
        nearest = Math.min(nearest, offsetToSegment(segments, found[index], x, y, this.offset));
    }
    return Math.sqrt(nearest);
  }

  /**
   * Whether the outline touches the square that reaches `half` metres from a point. A wall on the floor's
   * bounds has to enter it, since nobody walks round such a wall.
   */
  touches(x: number, y: number, half: number): boolean {
    const reach = half + FLUSH;
    for (let index = this.gather(x - reach, y - reach, x + reach, y + reach) - 1; index >= 0; index--) {
      const at = this.found[index];
      if (this.meetsSquare(at, x, y, this.isOuterWall(at) ? half - FLUSH : reach)) return true;
    }
    return false;
  }

  private isWall(at: number): boolean {
    return at < this.floor.walls.length;
  }

  private isOuterWall(at: number): boolean {
    const { segments, floor } = this;
    const liesAt = (axis: number, value: number): boolean =>
      Math.abs(segments[at + axis] - value) + Math.abs(segments[at + SEGMENT.endX + axis] - value) < FLUSH;
    return (
      this.isWall(at) && (liesAt(0, 0) || liesAt(1, 0) || liesAt(0, floor.width) || liesAt(1, floor.depth))
    );
  }

  private meetsSquare(at: number, x: number, y: number, half: number): boolean {
    const { segments } = this;
    const spanX = segments[at + SEGMENT.endX] - segments[at + SEGMENT.x];
    const spanY = segments[at + SEGMENT.endY] - segments[at + SEGMENT.y];
    return (
      Math.abs(segments[at + SEGMENT.x] + spanX / 2 - x) <= half + Math.abs(spanX) / 2 &&
      Math.abs(segments[at + SEGMENT.y] + spanY / 2 - y) <= half + Math.abs(spanY) / 2 &&
      Math.abs(sideOfSegment(segments, at, x, y)) <= half * (Math.abs(spanX) + Math.abs(spanY))
    );
  }

  /** Lists in `found`, once each, the segments in the bins under a box. Returns how many there are. */
  private gather(left: number, bottom: number, right: number, top: number): number {
    const { starts, filed, found, foundBy, columns } = this;
    const query = ++this.queries;
    const first = this.columnAt(left);
    const last = this.columnAt(right);
    let count = 0;
    for (let row = this.rowAt(bottom), lastRow = this.rowAt(top); row <= lastRow; row++) {
      for (let item = starts[row * columns + first]; item < starts[row * columns + last + 1]; item++) {
        const segment = filed[item] / SEGMENT.stride;
        if (foundBy[segment] !== query) found[count++] = filed[item];
        foundBy[segment] = query;
      }
    }
    return count;
  }

  private columnAt(x: number): number {
    return Math.min(this.columns - 1, Math.max(0, (x * this.binsPerMetre) | 0));
  }

  private rowAt(y: number): number {
    return Math.min(this.rows - 1, Math.max(0, (y * this.binsPerMetre) | 0));
  }
}

function straddles(first: number, second: number): boolean {
  return Math.min(first, second) <= GRAZE && Math.max(first, second) >= -GRAZE;
}
