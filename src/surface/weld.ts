import { Box3, Vector3 } from 'three';
import type { TriangleMesh } from '../mesh/triangle-mesh.ts';
import { groupByKey } from './buckets.ts';
import { areaVector, distanceBetween } from './half-edges.ts';

/** Points nearer than this share of the mesh's diagonal are one point. */
const WELD_TOLERANCE = 1e-6;

/** Triangles that share a vertex wherever they share a point, with no empty or repeated ones. */
export interface WeldedMesh {
  positions: Float64Array;
  triangles: Int32Array;
  /** 1 for a triangle that the file gave with both windings, so that both its sides are fronts. */
  twoSided: Uint8Array;
  /** Of the vertices in use. */
  bounds: Box3;
}

export function weld({ positions, triangles }: TriangleMesh): WeldedMesh {
  const bounds = new Box3();
  const point = new Vector3();
  for (const vertex of triangles) bounds.expandByPoint(point.fromArray(positions, 3 * vertex));
  const tolerance = WELD_TOLERANCE * bounds.getSize(point).length();
  const merged = mergeVertices(positions, bounds.min, tolerance);
  const corners = Int32Array.from(triangles, (vertex) => merged[vertex]);
  return { positions, bounds, ...distinctTriangles(positions, corners, tolerance) };
}

/** For each vertex, the one that stands for it. Sweeps along a skew axis, on which few points tie. */
function mergeVertices(positions: Float64Array, origin: Vector3, tolerance: number): Int32Array {
  const axis = new Vector3(Math.E, Math.PI, Math.SQRT2).normalize();
  const point = new Vector3();
  const depths = new Float64Array(positions.length / 3).map((_, vertex) =>
    point
      .fromArray(positions, 3 * vertex)
      .sub(origin)
      .dot(axis),
  );
  const merged = new Int32Array(depths.length).map((_, vertex) => vertex);
  const distinct: number[] = [];
  for (const vertex of merged.toSorted((first, second) => depths[first] - depths[second])) {
    for (let at = distinct.length - 1; at >= 0 && depths[vertex] - depths[distinct[at]] <= tolerance; at--) {
      if (distanceBetween(positions, vertex, distinct[at]) <= tolerance) merged[vertex] = distinct[at];
    }
    if (merged[vertex] === vertex) distinct.push(vertex);
  }
  return merged;
}

function distinctTriangles(
  positions: Float64Array,
  corners: Int32Array,
  tolerance: number,
): Pick<WeldedMesh, 'triangles' | 'twoSided'> {
  const vertexCount = positions.length / 3;
  const faceCount = corners.length / 3;
  const lowest = new Int32Array(faceCount).map((_, face) =>
    isDegenerate(positions, corners, face, tolerance)
      ? -1
      : Math.min(corners[3 * face], corners[3 * face + 1], corners[3 * face + 2]),
  );
  const { starts, items } = groupByKey(lowest, vertexCount);
  const sideCounts = new Uint8Array(faceCount);
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const faceByFarEdge = new Map<number, number>();
    for (let at = starts[vertex]; at < starts[vertex + 1]; at++) {
      const face = items[at];
      const k = corners.indexOf(vertex, 3 * face) % 3;
      const [second, third] = [corners[3 * face + ((k + 1) % 3)], corners[3 * face + ((k + 2) % 3)]];
      const reversed = faceByFarEdge.get(third * vertexCount + second);
      if (reversed !== undefined) sideCounts[reversed] = 2;
      else if (!faceByFarEdge.has(second * vertexCount + third)) {
        faceByFarEdge.set(second * vertexCount + third, face);
        sideCounts[face] = 1;
      }
    }
  }
  return {
    triangles: corners.filter((_, index) => sideCounts[(index / 3) | 0] > 0),
    twoSided: sideCounts.filter((count) => count > 0).map((count) => count - 1),
  };
}

const normal = new Vector3();

function isDegenerate(
  positions: Float64Array,
  corners: Int32Array,
  face: number,
  tolerance: number,
): boolean {
  let longest = 0;
  for (let k = 0; k < 3; k++) {
    const length = distanceBetween(positions, corners[3 * face + k], corners[3 * face + ((k + 1) % 3)]);
    longest = Math.max(longest, length);
  }
  // Far thinner than the weld tolerance, since dropping a sliver opens a crack.
  return 2 * areaVector(positions, corners, face, normal).length() <= 1e-4 * tolerance * longest;
}
