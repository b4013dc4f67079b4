import { Vector3 } from 'three';
import { readVector } from '../../common/vectors.ts';
import type { TriangleMesh } from '../../mesh/triangle-mesh.ts';
import { areaVector, boundsOf } from '../half-edges.ts';

/** The vertices of a box or a ball lie beyond this share of the way from its middle to its bounds. */
const SHELL = 0.9;
/** A skybox's shortest side is at least this share of its longest, which a hall's is not. */
const SQUARENESS = 0.5;
/** It is at least this many times as large as the level. */
const SPACIOUSNESS = 3;
/** Its faces' area vectors cancel to under this share of its area. */
const CLOSED = 0.05;

/** The model without its skybox, if it has one: a closed shell far round all else, which nothing touches. */
export function withoutSkybox({ positions, triangles }: TriangleMesh): TriangleMesh | undefined {
  const bounds = boundsOf(positions, triangles);
  const [centre, size] = [bounds.getCenter(new Vector3()), bounds.getSize(new Vector3())];
  if (Math.min(...size) <= SQUARENESS * Math.max(...size)) return undefined;
  const [vector, opening] = [new Vector3(), new Vector3()];
  const isOnShell = (vertex: number): boolean =>
    2 * readVector(positions, vertex, vector).sub(centre).divide(size).length() > SHELL;
  let area = 0;
  for (let face = 0; face < triangles.length / 3; face++) {
    const corners = triangles.subarray(3 * face, 3 * face + 3);
    if (!corners.some(isOnShell)) continue;
    if (!corners.every(isOnShell)) return undefined;
    opening.add(areaVector(positions, triangles, face, vector));
    area += vector.length();
  }
  const level = triangles.filter((vertex) => !isOnShell(vertex));
  if (level.length === 0 || opening.length() > CLOSED * area) return undefined;
  const isSpacious = size.length() >= SPACIOUSNESS * boundsOf(positions, level).getSize(vector).length();
  return isSpacious ? { positions, triangles: level } : undefined;
}
