import { Vector3 } from 'three';
import { UnionFind } from '../../common/union-find.ts';
import { areaVector, distanceBetween, faceOf, nextOf } from '../half-edges.ts';
import { forEachEdge } from './edges.ts';
import type { WeldedMesh } from './weld.ts';

/** The seam of a surface with little or no rim is at least this share of the root of its area. */
const LEAST_SEAM = 0.25;

/**
 * Whether most of the mesh is one surface with no consistent winding, so that a seam runs right across it. A walker
 * can also get behind a wall in a pile of parts, or through a twisted pinch. Those are flaws of a file, not its shape.
 */
export function isOneSided({ positions, triangles }: WeldedMesh): boolean {
  const count = triangles.length / 3;
  // The front of a triangle is twice its number, and the back one more.
  const sides = new UnionFind(2 * count);
  let [junctions, rim, seam] = [0, 0, 0];
  const lengthOf = (edge: number): number =>
    distanceBetween(positions, triangles[edge], triangles[nextOf(edge)]);
  forEachEdge(triangles, positions.length / 3, (edges) => {
    if (edges.length > 2) junctions++;
    if (edges.length === 1) rim += lengthOf(edges[0]);
    if (edges.length !== 2) return;
    const [first, second] = edges;
    const twist = triangles[first] === triangles[second] ? 1 : 0;
    if (twist) seam += lengthOf(first);
    sides.merge(2 * faceOf(first), 2 * faceOf(second) + twist);
    sides.merge(2 * faceOf(first) + 1, 2 * faceOf(second) + 1 - twist);
  });
  const vector = new Vector3();
  let [area, oneSided] = [0, 0];
  for (let face = 0; face < count; face++) {
    const own = areaVector(positions, triangles, face, vector).length();
    area += own;
    if (sides.find(2 * face) === sides.find(2 * face + 1)) oneSided += own;
  }
  const halfWidth = Math.min(area / rim, LEAST_SEAM * Math.sqrt(area));
  return oneSided > area / 2 && junctions === 0 && seam > halfWidth;
}
