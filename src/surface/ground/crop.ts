import { type Box3, Vector3 } from 'three';
import { readVector } from '../../common/vectors.ts';
import type { Assembly } from './shapes.ts';

/** x, y, z of each triangle's three corners. */
type Soup = number[];

/** Cuts faces along the sides of a box, which may be endless along any axis. */
export function cropFaces(
  { positions, corners }: Assembly,
  faces: number[],
  box: Box3,
): { inside: Soup; outside: Soup } {
  const [inside, outside]: Soup[] = [[], []];
  for (const face of faces) {
    let polygon = [0, 1, 2].map((k) => readVector(positions, corners[3 * face + k], new Vector3()));
    for (const axis of ['x', 'y', 'z'] as const) {
      for (const [limit, sign] of [
        [box.min[axis], 1],
        [box.max[axis], -1],
      ]) {
        if (!Number.isFinite(limit)) continue;
        addFan(
          clip(polygon, (point) => sign * (limit - point[axis])),
          outside,
        );
        polygon = clip(polygon, (point) => sign * (point[axis] - limit));
      }
    }
    addFan(polygon, inside);
  }
  return { inside, outside };
}

/** The part of a convex polygon where a linear function is not negative, after Sutherland and Hodgman. */
function clip(polygon: Vector3[], depthOf: (point: Vector3) => number): Vector3[] {
  return polygon.flatMap((start, index) => {
    const end = polygon[(index + 1) % polygon.length];
    const [from, to] = [depthOf(start), depthOf(end)];
    const crossing = from * to < 0 ? [start.clone().lerp(end, from / (from - to))] : [];
    return from >= 0 ? [start, ...crossing] : crossing;
  });
}

function addFan(polygon: Vector3[], soup: Soup): void {
  for (let at = 2; at < polygon.length; at++) soup.push(...polygon[0], ...polygon[at - 1], ...polygon[at]);
}
