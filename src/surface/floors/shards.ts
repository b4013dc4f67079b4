import type { Level } from './level.ts';

/** The convex part of a triangle that lies over one square of the plan, with its bounds. */
export class Shard {
  readonly triangle: number;
  /** x, y, z per corner. */
  readonly points: number[];
  readonly west: number;
  readonly east: number;
  readonly south: number;
  readonly north: number;
  readonly low: number;
  readonly high: number;

  constructor(triangle: number, points: number[]) {
    let west = points[0];
    let south = points[1];
    let low = points[2];
    let east = west;
    let north = south;
    let high = low;
    for (let at = 3; at < points.length; at += 3) {
      west = Math.min(west, points[at]);
      east = Math.max(east, points[at]);
      south = Math.min(south, points[at + 1]);
      north = Math.max(north, points[at + 1]);
      low = Math.min(low, points[at + 2]);
      high = Math.max(high, points[at + 2]);
    }
    this.triangle = triangle;
    this.points = points;
    this.west = west;
    this.east = east;
    this.south = south;
    this.north = north;
    this.low = low;
    this.high = high;
  }

  /** As seen from above. */
  get area(): number {
    const { points } = this;
    let twice = 0;
    for (let at = 3; at + 3 < points.length; at += 3) {
      twice +=
        (points[at] - points[0]) * (points[at + 4] - points[1]) -
        (points[at + 1] - points[1]) * (points[at + 3] - points[0]);
    }
    return Math.abs(twice) / 2;
  }
}

export function wholeShards({ positions, triangles }: Level): Shard[] {
  return Array.from({ length: triangles.length / 3 }, (_, triangle) => {
    const points: number[] = [];
    for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
      const at = 3 * triangles[corner];
      points.push(positions[at], positions[at + 1], positions[at + 2]);
    }
    return new Shard(triangle, points);
  });
}

/** What lies before and after the line on which x (axis 0) or y (axis 1) is `line`. */
export function halve(shards: Shard[], axis: 0 | 1, line: number): Shard[][] {
  const before: Shard[] = [];
  const after: Shard[] = [];
  for (const shard of shards) {
    if ((axis === 0 ? shard.east : shard.north) <= line) before.push(shard);
    else if ((axis === 0 ? shard.west : shard.south) >= line) after.push(shard);
    else {
      before.push(clip(shard, axis, line, -1));
      after.push(clip(shard, axis, line, 1));
    }
  }
  return [before, after];
}

function clip({ triangle, points }: Shard, axis: number, line: number, side: number): Shard {
  const kept: number[] = [];
  for (let from = points.length - 3, to = 0; to < points.length; from = to, to += 3) {
    const start = side * (points[from + axis] - line);
    const end = side * (points[to + axis] - line);
    if (start * end < 0) {
      const share = start / (start - end);
      for (let k = 0; k < 3; k++) kept.push(points[from + k] + share * (points[to + k] - points[from + k]));
    }
    if (end >= 0) kept.push(points[to], points[to + 1], points[to + 2]);
  }
  return new Shard(triangle, kept);
}

/** Sorts shards into stacks, from the lowest up, that have at least `gap` of clear height between them. */
export function stacksOf(shards: Shard[], gap: number): Shard[][] {
  if (shards.length > 1) shards.sort((first, second) => first.low - second.low);
  const stacks: Shard[][] = [];
  let top = Number.NEGATIVE_INFINITY;
  for (const shard of shards) {
    if (shard.low - top >= gap) stacks.push([shard]);
    else stacks[stacks.length - 1].push(shard);
    top = Math.max(top, shard.high);
  }
  return stacks;
}
