import type { Vector2D } from './plane.ts';

/** Offsets in an array of 2D segments. A wall has its walkable side on the left. */
export const SEGMENT = { x: 0, y: 1, endX: 2, endY: 3, stride: 4 } as const;

/** Writes the offset from (x, y) to the nearest point of the segment at `at`; returns its length squared. */
export function offsetToSegment(
  segments: ArrayLike<number>,
  at: number,
  x: number,
  y: number,
  result: Vector2D,
): number {
  const startX = segments[at + SEGMENT.x] - x;
  const startY = segments[at + SEGMENT.y] - y;
  const spanX = segments[at + SEGMENT.endX] - segments[at + SEGMENT.x];
  const spanY = segments[at + SEGMENT.endY] - segments[at + SEGMENT.y];
  const share = Math.min(
    1,
    Math.max(0, -(startX * spanX + startY * spanY) / (spanX * spanX + spanY * spanY)),
  );
  result.x = startX + share * spanX;
  result.y = startY + share * spanY;
  return result.x * result.x + result.y * result.y;
}

/** Positive when (x, y) lies to the left of the segment at `at`. */
export function sideOfSegment(segments: ArrayLike<number>, at: number, x: number, y: number): number {
  const startX = segments[at + SEGMENT.x];
  const startY = segments[at + SEGMENT.y];
  return (
    (segments[at + SEGMENT.endX] - startX) * (y - startY) -
    (segments[at + SEGMENT.endY] - startY) * (x - startX)
  );
}
