import { Vector3 } from 'three';
import { groupByKey } from './buckets.ts';
import { faceOf, type HalfEdgeMesh, nextOf, previousOf, WALL } from './half-edges.ts';
import type { WeldedMesh } from './weld.ts';

/**
 * Makes two one-sided faces of each triangle: `2 * triangle` is its front, and the next its back.
 * Round each edge, each side is glued to the next one that a walker on it would meet. This one rule
 * covers flipped faces, fins and Möbius strips. Vertices are still shared between the sheets.
 */
export function glueSheets({ positions, triangles }: WeldedMesh): HalfEdgeMesh {
  const corners = new Int32Array(2 * triangles.length);
  triangles.forEach((vertex, edge) => {
    corners[frontOf(edge)] = vertex;
    corners[backOf(edge)] = triangles[nextOf(edge)];
  });
  const twins = new Int32Array(corners.length).fill(WALL);
  const rises = (edge: number): boolean => triangles[edge] < triangles[nextOf(edge)];
  forEachSharedEdge(triangles, positions.length / 3, (edges) => {
    if (edges.length > 2) sortRoundEdge(positions, triangles, edges);
    edges.forEach((edge, index) => {
      const following = edges[(index + 1) % edges.length];
      // The side whose half-edge runs from the lower vertex to the higher faces the following triangle.
      const leaving = rises(edge) ? frontOf(edge) : backOf(edge);
      const entering = rises(following) ? backOf(following) : frontOf(following);
      twins[leaving] = entering;
      twins[entering] = leaving;
    });
  });
  return { positions, corners, twins };
}

function frontOf(edge: number): number {
  return 6 * faceOf(edge) + (edge % 3);
}

function backOf(edge: number): number {
  return 6 * faceOf(edge) + 5 - (edge % 3);
}

/** Visits each set of two or more triangle edges that join the same two vertices. */
function forEachSharedEdge(
  triangles: Int32Array,
  vertexCount: number,
  visit: (edges: number[]) => void,
): void {
  const lower = triangles.map((vertex, edge) => Math.min(vertex, triangles[nextOf(edge)]));
  const higher = triangles.map((vertex, edge) => Math.max(vertex, triangles[nextOf(edge)]));
  const byHigher = groupByKey(higher, vertexCount).items;
  const sorted = groupByKey(
    byHigher.map((edge) => lower[edge]),
    vertexCount,
  ).items.map((index) => byHigher[index]);
  for (let at = 0; at < sorted.length; ) {
    const first = sorted[at];
    const edges: number[] = [];
    while (at < sorted.length && lower[sorted[at]] === lower[first] && higher[sorted[at]] === higher[first]) {
      edges.push(sorted[at++]);
    }
    if (edges.length > 1) visit(edges);
  }
}

/** Orders the triangles anticlockwise about the direction from the edge's lower vertex to its higher. */
function sortRoundEdge(positions: Float64Array, triangles: Int32Array, edges: number[]): void {
  const point = (vertex: number): Vector3 => new Vector3().fromArray(positions, 3 * vertex);
  const ends = [triangles[edges[0]], triangles[nextOf(edges[0])]];
  const origin = point(Math.min(...ends));
  const axis = point(Math.max(...ends))
    .sub(origin)
    .normalize();
  const wing = (edge: number): Vector3 => point(triangles[previousOf(edge)]).sub(origin).projectOnPlane(axis);
  const zero = wing(edges[0]);
  const quarter = axis.clone().cross(zero);
  const angle = (edge: number): number => Math.atan2(wing(edge).dot(quarter), wing(edge).dot(zero));
  edges.sort((first, second) => angle(first) - angle(second));
}
