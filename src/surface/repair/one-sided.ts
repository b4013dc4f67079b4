import { Vector3 } from 'three';
import { UnionFind } from '../../common/union-find.ts';
import { areaVector, faceOf } from '../half-edges.ts';
import { forEachEdge } from './edges.ts';
import type { WeldedMesh } from './weld.ts';

/**
 * Whether most of the mesh is one surface with no consistent winding. A walker can also get behind a wall in a pile
 * of parts, where more than two triangles share an edge. That is a flaw of the file, and no property of its shape.
 */
export function isOneSided({ positions, triangles }: WeldedMesh): boolean {
  const count = triangles.length / 3;
  // The front of a triangle is twice its number, and the back one more.
  const sides = new UnionFind(2 * count);
  let junctions = 0;
  forEachEdge(triangles, positions.length / 3, (edges) => {
    if (edges.length > 2) junctions++;
    if (edges.length !== 2) return;
    const [first, second] = edges;
    const twist = triangles[first] === triangles[second] ? 1 : 0;
    sides.merge(2 * faceOf(first), 2 * faceOf(second) + twist);
    sides.merge(2 * faceOf(first) + 1, 2 * faceOf(second) + 1 - twist);
  });
  const vector = new Vector3();
  let lead = 0;
  for (let face = 0; face < count; face++) {
    const sign = sides.find(2 * face) === sides.find(2 * face + 1) ? 1 : -1;
    lead += sign * areaVector(positions, triangles, face, vector).length();
  }
  return lead > 0 && junctions === 0;
}
