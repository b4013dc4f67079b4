import { type Box3, Vector3 } from 'three';
import { groupByKey } from '../../common/buckets.ts';
import type { TriangleMesh } from '../../mesh/triangle-mesh.ts';
import { areaVector, boundsOf, distanceBetween, nextOf, previousOf } from '../half-edges.ts';
import { noRepairs, type Repairs } from '../report.ts';
import { mergeVertices } from './merge-vertices.ts';
import { stitch } from './stitch.ts';

// Tolerances are shares of the mesh's diagonal.
/** Points nearer than this are one point. */
export const WELD_TOLERANCE = 1e-6;
/** Wider, since a vertex and the edge that it lies on are rounded apart when a file is saved. */
const STITCH_TOLERANCE = 2e-5;
/** A triangle no higher than this has no area. */
const LEAST_HEIGHT = 1e-10;

/** Triangles that share a vertex wherever they share a point, with no empty or repeated ones. */
export interface WeldedMesh {
  positions: Float64Array;
  triangles: Int32Array;
  /** 1 for a triangle that the file gave with both windings, so that both its sides are fronts. */
  twoSided: Uint8Array;
  /** Of the vertices in use. */
  bounds: Box3;
}

/** Adds what it mends to `repairs`. */
export function weld({ positions, triangles }: TriangleMesh, repairs: Repairs): WeldedMesh {
  const corners = Int32Array.from(triangles);
  const bounds = boundsOf(positions, corners);
  const diagonal = bounds.getSize(new Vector3()).length();
  if (diagonal > 0)
    repairs.weldedVertices += mergeVertices(positions, corners, bounds.min, WELD_TOLERANCE * diagonal);
  const twoSided = new Uint8Array(corners.length / 3);
  const welded = distinct({ positions, bounds, triangles: corners, twoSided }, repairs);

  const stitched = stitch(positions, welded.triangles, STITCH_TOLERANCE * diagonal);
  if (!stitched) return welded;
  repairs.stitchedJunctions += stitched.junctions;
  const inherited = Uint8Array.from(stitched.sources, (source) => welded.twoSided[source]);
  // What this drops are leavings of the stitching, and no faults of the file.
  return distinct({ ...welded, triangles: stitched.triangles, twoSided: inherited }, noRepairs());
}

/** Drops triangles that have no area, and repeats of others. */
export function distinct(mesh: WeldedMesh, repairs: Repairs): WeldedMesh {
  const { positions, triangles, twoSided } = mesh;
  const leastHeight = LEAST_HEIGHT * mesh.bounds.getSize(new Vector3()).length();
  const lowest = new Int32Array(twoSided.length).fill(-1);
  for (let face = 0; face < lowest.length; face++) {
    if (isDegenerate(positions, triangles, face, leastHeight)) repairs.degenerateTriangles++;
    else lowest[face] = Math.min(triangles[3 * face], triangles[3 * face + 1], triangles[3 * face + 2]);
  }
  const vertexCount = positions.length / 3;
  const { starts, items } = groupByKey(lowest, vertexCount);
  const isKept = new Uint8Array(lowest.length);
  const faceByFarEdge = new Map<number, number>();
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    if (starts[vertex] < starts[vertex + 1]) faceByFarEdge.clear();
    for (let at = starts[vertex]; at < starts[vertex + 1]; at++) {
      const face = items[at];
      const corner = triangles.indexOf(vertex, 3 * face);
      const second = triangles[nextOf(corner)];
      const third = triangles[previousOf(corner)];
      const reversed = faceByFarEdge.get(third * vertexCount + second);
      if (reversed !== undefined) twoSided[reversed] = 1;
      if (reversed !== undefined || faceByFarEdge.has(second * vertexCount + third)) {
        repairs.repeatedTriangles++;
        continue;
      }
      faceByFarEdge.set(second * vertexCount + third, face);
      isKept[face] = 1;
    }
  }
  if (!isKept.includes(0)) return mesh;
  return {
    ...mesh,
    triangles: triangles.filter((_, corner) => isKept[(corner / 3) | 0]),
    twoSided: twoSided.filter((_, face) => isKept[face]),
  };
}

const normal = new Vector3();

function isDegenerate(
  positions: Float64Array,
  corners: Int32Array,
  face: number,
  leastHeight: number,
): boolean {
  let longest = 0;
  for (let edge = 3 * face; edge < 3 * face + 3; edge++) {
    longest = Math.max(longest, distanceBetween(positions, corners[edge], corners[nextOf(edge)]));
  }
  return 2 * areaVector(positions, corners, face, normal).length() <= leastHeight * longest;
}
