import type { Vector3 } from 'three';

/** At the end of its path an obstacle goes back the same way, goes straight on to its start, or stays. */
export const REPEAT_NAMES = ['bounce', 'loop', 'once'] as const;
type RepeatName = (typeof REPEAT_NAMES)[number];

/** Moves a point on by so many seconds. */
export type ObstaclePath = (seconds: number, result: Vector3) => Vector3;

/** In straight lines from the first point to the last, at so many metres a second. */
export function pathThrough(given: readonly Vector3[], speed: number, repeat: RepeatName): ObstaclePath {
  const back = { bounce: given.slice(0, -1).reverse(), loop: [given[0]], once: [] }[repeat];
  const points = [...given, ...back];
  const lengths = points.slice(1).map((point, index) => point.distanceTo(points[index]));
  const total = lengths.reduce((sum, length) => sum + length, 0);
  let travelled = 0;
  return (seconds, result) => {
    travelled += speed * seconds;
    let left = repeat === 'once' ? travelled : travelled % total;
    for (const [index, length] of lengths.entries()) {
      if (left < length) return result.lerpVectors(points[index], points[index + 1], left / length);
      left -= length;
    }
    return result.copy(points[lengths.length]);
  };
}
