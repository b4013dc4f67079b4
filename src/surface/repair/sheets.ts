import { Vector3 } from 'three';
import { faceOf, type HalfEdgeMesh, nextOf, previousOf, WALL } from '../half-edges.ts';
import type { Repairs } from '../report.ts';
import { forEachEdge } from './edges.ts';
import type { WeldedMesh } from './weld.ts';

/** Radians within which two triangles round an edge lie in one plane. */
const TIE = 1e-5;
/** Makes angles positive, and has them wrap round at no usual angle. */
const SEAM = 4;

/**
 * Makes two one-sided faces of each triangle: `2 * triangle` is its front, and the next its back.
 * Round each edge, each side is glued to the next one that a walker on it would meet. This one rule
 * covers flipped faces, fins and Möbius strips. Vertices are still shared between the sheets.
 */
export function glueSheets({ positions, triangles }: WeldedMesh, repairs: Repairs): HalfEdgeMesh {
  const corners = new Int32Array(2 * triangles.length);
  triangles.forEach((vertex, edge) => {
    corners[frontOf(edge)] = vertex;
    corners[backOf(edge)] = triangles[nextOf(edge)];
  });
  const twins = new Int32Array(corners.length).fill(WALL);
  const rises = (edge: number): boolean => triangles[edge] < triangles[nextOf(edge)];
  forEachEdge(triangles, positions.length / 3, (edges) => {
    if (edges.length === 1) return;
    if (edges.length > 2) {
      sortRoundEdge(positions, triangles, edges);
      repairs.nonManifoldEdges++;
    }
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
  // Of two triangles in one plane, as where solids touch, the fronts face each other.
  const tieBreak = (edge: number): number => (triangles[edge] < triangles[nextOf(edge)] ? -TIE : TIE);
  const angle = (edge: number): number =>
    (Math.atan2(wing(edge).dot(quarter), wing(edge).dot(zero)) + tieBreak(edge) + SEAM) % (2 * Math.PI);
  edges.sort((first, second) => angle(first) - angle(second));
}
