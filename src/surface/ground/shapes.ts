import { type Box3, Matrix3, Vector3 } from 'three';
import { groupByKey } from '../../common/buckets.ts';
import { UnionFind } from '../../common/union-find.ts';
import type { TriangleMesh } from '../../mesh/triangle-mesh.ts';
import { areaVector, boundsOf, boundsOfFaces, centroidOf, faceOf } from '../half-edges.ts';
import { facesOf, type Pieces } from '../pieces.ts';
import { forEachEdge } from '../repair/edges.ts';
import { mergeVertices } from '../repair/merge-vertices.ts';
import { WELD_TOLERANCE } from '../repair/weld.ts';

/** A model's triangles in the file's order, welded, and sorted into the sets that edges join. */
export interface Assembly extends Pieces {
  positions: Float64Array;
  corners: Int32Array;
}

/** What some triangles look like as a whole. Lengths are in file units. */
export interface Shape {
  area: number;
  bounds: Box3;
  /** The sum of the area vectors: nothing for a closed shell or a tube, and all of the area for a flat sheet. */
  opening: Vector3;
  /** Enclosed, and negative if the faces look inward. */
  volume: number;
  /** The unit direction that most faces look along or against. */
  normal: Vector3;
}

/** A skin has half as many vertices as triangles. Leaves that hang from it by a corner or an edge add more. */
const SKIN_VERTICES = 0.55;

/** Whether the file itself joins all its triangles into a skin, as a scan's does. That is far quicker to tell than taking it apart. */
export function isOneSkin({ positions, triangles }: TriangleMesh): boolean {
  if (positions.length > SKIN_VERTICES * triangles.length) return false;
  const joined = new UnionFind(positions.length / 3);
  for (let corner = 0; corner < triangles.length; corner++)
    joined.merge(triangles[corner - (corner % 3)], triangles[corner]);
  const root = joined.find(triangles[0]);
  return triangles.every((vertex) => joined.find(vertex) === root);
}

export function takeApart({ positions, triangles, cutouts }: TriangleMesh): Assembly {
  const corners = Int32Array.from(triangles);
  const { min, max } = boundsOf(positions, corners);
  if (min.distanceTo(max) > 0) mergeVertices(positions, corners, min, WELD_TOLERANCE * min.distanceTo(max));
  const labels = new Int32Array(corners.length / 3).fill(-1);
  const joined = new UnionFind(labels.length);
  forEachEdge(corners, positions.length / 3, (edges) => {
    // Cut-outs that branch off an edge of something else are leaves on their twig, and no part of it.
    const firstOfKind: number[] = [];
    for (const edge of edges) {
      const kind = edges.length > 2 && cutouts?.[faceOf(edge)] ? 1 : 0;
      firstOfKind[kind] ??= faceOf(edge);
      joined.merge(firstOfKind[kind], faceOf(edge));
    }
  });
  let count = 0;
  for (let face = 0; face < labels.length; face++) {
    const root = joined.find(face);
    if (labels[root] < 0) labels[root] = count++;
    labels[face] = labels[root];
  }
  return { positions, corners, labels, count, faces: groupByKey(labels, count) };
}

const [vector, point, centre] = [new Vector3(), new Vector3(), new Vector3()];

export function shapeOf(mesh: Pick<Assembly, 'positions' | 'corners'>, faces: Int32Array): Shape {
  const bounds = boundsOfFaces(mesh, faces);
  const [opening, normal] = [new Vector3(), new Vector3()];
  const spread = new Matrix3().multiplyScalar(0);
  let [area, volume] = [0, 0];
  bounds.getCenter(centre);
  for (const face of faces) {
    const size = areaVector(mesh.positions, mesh.corners, face, vector).length();
    if (size === 0) continue;
    area += size;
    opening.add(vector);
    volume += centroidOf(mesh, face, point).sub(centre).dot(vector) / 3;
    if (size > normal.length()) normal.copy(vector);
    addOuterProduct(spread.elements, vector, 1 / size);
  }
  spread.multiplyScalar(1 / (area || 1));
  // Power iteration, from the largest face's normal.
  for (let round = 0; round < 4; round++) normal.applyMatrix3(spread).normalize();
  return { area, bounds, opening, volume, normal };
}

export function shapeOfPiece(assembly: Assembly, piece: number): Shape {
  return shapeOf(assembly, facesOf(assembly, piece));
}

function addOuterProduct(sum: number[], { x, y, z }: Vector3, weight: number): void {
  for (let row = 0; row < 3; row++) {
    const factor = weight * (row === 0 ? x : row === 1 ? y : z);
    sum[3 * row] += factor * x;
    sum[3 * row + 1] += factor * y;
    sum[3 * row + 2] += factor * z;
  }
}

export function diagonalOf({ min, max }: Box3): number {
  return min.distanceTo(max);
}
