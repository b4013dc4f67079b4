import { grown } from '../../common/growth.ts';
import { heightOn, type Level, type Plane } from './level.ts';

/** Offsets in a shard's record. `least` and `most` are its bounds, and like each point they hold x, y and z. */
const SHARD = { triangle: 0, end: 1, least: 2, most: 5, points: 8 } as const;
/** Room for one more shard, even one that rounding has given more corners than a square can. */
const SPARE = 256;

/**
 * The convex parts of triangles that lie over squares of the plan. Millions are made and few last, so they are
 * records on a stack, each known by where it starts.
 */
export class Shards {
  /** The level's triangles, uncut. */
  readonly whole: number[] = [];
  /** Setting this back to an earlier value frees all that were made since. */
  used = 0;
  private values: Float64Array;

  constructor({ positions, triangles }: Level) {
    this.values = new Float64Array(SHARD.points * (triangles.length / 3) + 3 * triangles.length + SPARE);
    for (let triangle = 0; triangle < triangles.length / 3; triangle++) {
      let end = this.used + SHARD.points;
      for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++)
        for (let axis = 0; axis < 3; axis++) this.values[end++] = positions[3 * triangles[corner] + axis];
      this.whole.push(this.close(triangle, end));
    }
  }

  triangle(shard: number): number {
    return this.values[shard + SHARD.triangle] | 0;
  }

  least(shard: number, axis: number): number {
    return this.values[shard + SHARD.least + axis];
  }

  most(shard: number, axis: number): number {
    return this.values[shard + SHARD.most + axis];
  }

  low(shard: number): number {
    return this.least(shard, 2);
  }

  high(shard: number): number {
    return this.most(shard, 2);
  }

  /** As seen from above. */
  area(shard: number): number {
    const { values } = this;
    const first = shard + SHARD.points;
    let twice = 0;
    for (let at = first + 3; at + 3 < values[shard + SHARD.end]; at += 3) {
      twice +=
        (values[at] - values[first]) * (values[at + 4] - values[first + 1]) -
        (values[at + 1] - values[first + 1]) * (values[at + 3] - values[first]);
    }
    return Math.abs(twice) / 2;
  }

  /** Whether the shard reaches more than `margin` above the plane (side 1) or below it (side -1). */
  straysFrom(shard: number, plane: Plane, side: number, margin: number): boolean {
    const { values } = this;
    for (let at = shard + SHARD.points; at < values[shard + SHARD.end]; at += 3)
      if (side * (values[at + 2] - heightOn(plane, values[at], values[at + 1])) > margin) return true;
    return false;
  }

  /** What lies before (side -1) or after (side 1) the line on which x (axis 0) or y (axis 1) is `line`. */
  half(shards: number[], axis: number, line: number, side: number): number[] {
    const kept: number[] = [];
    for (const shard of shards) {
      const isBefore = this.most(shard, axis) <= line;
      if (!isBefore && this.least(shard, axis) < line) kept.push(this.clip(shard, axis, line, side));
      else if (isBefore === side < 0) kept.push(shard);
    }
    return kept;
  }

  /** Sorts shards into piles, from the lowest up, that have at least `gap` of clear height between them. */
  piles(shards: number[], gap: number): number[][] {
    let lowest = Number.POSITIVE_INFINITY;
    let highest = Number.NEGATIVE_INFINITY;
    for (const shard of shards) {
      lowest = Math.min(lowest, this.high(shard));
      highest = Math.max(highest, this.low(shard));
    }
    if (highest - lowest < gap) return [shards];
    const piles: number[][] = [];
    let top = Number.NEGATIVE_INFINITY;
    for (const shard of shards.sort((first, second) => this.low(first) - this.low(second))) {
      if (this.low(shard) - top >= gap) piles.push([shard]);
      else piles[piles.length - 1].push(shard);
      top = Math.max(top, this.high(shard));
    }
    return piles;
  }

  private clip(shard: number, axis: number, line: number, side: number): number {
    if (this.used + SPARE > this.values.length) this.values = grown(this.values, 2 * this.values.length);
    const { values } = this;
    const last = values[shard + SHARD.end] | 0;
    let end = this.used + SHARD.points;
    for (let from = last - 3, to = shard + SHARD.points; to < last; from = to, to += 3) {
      const before = side * (values[from + axis] - line);
      const after = side * (values[to + axis] - line);
      if (before * after < 0) {
        const share = before / (before - after);
        for (let k = 0; k < 3; k++)
          values[end++] = values[from + k] + share * (values[to + k] - values[from + k]);
      }
      if (after >= 0) for (let k = 0; k < 3; k++) values[end++] = values[to + k];
    }
    return this.close(this.triangle(shard), end);
  }

  /** Completes the record on top of the stack, whose points have been written up to `end`. */
  private close(triangle: number, end: number): number {
    const { values, used: shard } = this;
    values[shard + SHARD.triangle] = triangle;
    values[shard + SHARD.end] = end;
    for (let axis = 0; axis < 3; axis++) {
      let least = values[shard + SHARD.points + axis];
      let most = least;
      for (let at = shard + SHARD.points + 3 + axis; at < end; at += 3) {
        if (values[at] < least) least = values[at];
        if (values[at] > most) most = values[at];
      }
      values[shard + SHARD.least + axis] = least;
      values[shard + SHARD.most + axis] = most;
    }
    this.used = end;
    return shard;
  }
}
