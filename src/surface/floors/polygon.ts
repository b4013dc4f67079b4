// Triangles and polygons of the plan, as seen from above.
import { square } from '../../common/exact-math.ts';

/** The shape of the thinnest triangle that is made: its height over its length, roughly. */
const LEAST_SHAPE = 1e-6;

/** Twice the triangle's area, positive if it is anticlockwise. */
export function turnOf(positions: Float64Array, first: number, second: number, third: number): number {
  const x = positions[3 * first];
  const y = positions[3 * first + 1];
  return (
    (positions[3 * second] - x) * (positions[3 * third + 1] - y) -
    (positions[3 * second + 1] - y) * (positions[3 * third] - x)
  );
}

export function squaredDistance(positions: Float64Array, first: number, second: number): number {
  return (
    square(positions[3 * first] - positions[3 * second]) +
    square(positions[3 * first + 1] - positions[3 * second + 1])
  );
}

/** The triangles of a simple anticlockwise polygon, cutting off the plumpest ear each time. Nothing if it has no ear. */
export function cutIntoEars(positions: Float64Array, polygon: readonly number[]): number[] | undefined {
  const left = polygon.slice();
  const triangles: number[] = [];
  for (let count = left.length; count >= 3; count--) {
    let best = -1;
    let bestShape = LEAST_SHAPE;
    for (let at = 0; at < count; at++) {
      const before = left[at === 0 ? count - 1 : at - 1];
      const tip = left[at];
      const after = left[at === count - 1 ? 0 : at + 1];
      const size =
        squaredDistance(positions, before, tip) +
        squaredDistance(positions, tip, after) +
        squaredDistance(positions, after, before);
      const shape = turnOf(positions, before, tip, after) / size;
      if (!(shape > bestShape) || holdsAny(positions, before, tip, after, left, -LEAST_SHAPE * size))
        continue;
      best = at;
      bestShape = shape;
    }
    if (best < 0) return undefined;
    triangles.push(left[(best + count - 1) % count], left[best], left[(best + 1) % count]);
    for (let at = best + 1; at < count; at++) left[at - 1] = left[at];
    left.pop();
  }
  return triangles;
}

function holdsAny(
  positions: Float64Array,
  a: number,
  b: number,
  c: number,
  vertices: number[],
  slack: number,
): boolean {
  for (const vertex of vertices) {
    if (vertex !== a && vertex !== b && vertex !== c && depthIn(positions, a, b, c, vertex) >= slack)
      return true;
  }
  return false;
}

/** Positive if the vertex is inside the triangle, and the more negative the further outside. */
export function depthIn(positions: Float64Array, a: number, b: number, c: number, vertex: number): number {
  return Math.min(
    turnOf(positions, a, b, vertex),
    turnOf(positions, b, c, vertex),
    turnOf(positions, c, a, vertex),
  );
}
