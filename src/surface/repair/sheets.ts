import { Vector3 } from 'three';
import { atan2 } from '../../common/exact-math.ts';
import { faceOf, type HalfEdgeMesh, link, nextOf, previousOf, WALL } from '../half-edges.ts';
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
 *
 * Solids that share an edge may overlap beyond it, and are easier to fuse if each is kept whole.
 */
export function glueSheets(mesh: WeldedMesh, repairs: Repairs, keepsSolidsWhole = false): HalfEdgeMesh {
  const { positions, triangles } = mesh;
  const corners = new Int32Array(2 * triangles.length);
  triangles.forEach((vertex, edge) => {
    corners[frontOf(edge)] = vertex;
    corners[backOf(edge)] = triangles[nextOf(edge)];
  });
  const twins = new Int32Array(corners.length).fill(WALL);
  forEachEdge(triangles, positions.length / 3, (edges) => {
    if (edges.length === 1) return;
    if (edges.length > 2) repairs.nonManifoldEdges++;
    const solidSides = edges.length > 2 ? sidesOfSolids(mesh, edges) : [];
    if (solidSides.length > 0 && keepsSolidsWhole) {
      for (const [opening, closing] of pairByNesting(triangles, solidSides)) {
        link(twins, frontOf(opening), frontOf(closing));
        link(twins, backOf(opening), backOf(closing));
      }
      return;
    }
    edges.forEach((edge, index) => {
      const following = edges[(index + 1) % edges.length];
      link(
        twins,
        rises(triangles, edge) ? frontOf(edge) : backOf(edge),
        rises(triangles, following) ? backOf(following) : frontOf(following),
      );
    });
  });
  return { positions, corners, twins };
}

/** A triangle whose edge runs from the lower vertex to the higher has its front to the following one. */
function rises(triangles: Int32Array, edge: number): boolean {
  return triangles[edge] < triangles[nextOf(edge)];
}

/** Sorts the triangles round an edge, and returns the one-sided ones if they look like several solids. */
function sidesOfSolids({ positions, triangles, twoSided }: WeldedMesh, edges: number[]): number[] {
  const isStacked = sortRoundEdge(positions, triangles, edges) === 'stacked';
  const oneSided = edges.filter((edge) => !twoSided[faceOf(edge)]);
  const isBalanced = 2 * oneSided.filter((edge) => rises(triangles, edge)).length === oneSided.length;
  return isStacked || (isBalanced && oneSided.length > 2) ? oneSided : [];
}

/** Pairs triangles whose backs face each other, as brackets pair. Any left over end in walls. */
function pairByNesting(triangles: Int32Array, edges: number[]): [number, number][] {
  const pairs: [number, number][] = [];
  const open: number[] = [];
  const unmatched: number[] = [];
  for (const edge of edges) {
    if (!rises(triangles, edge)) open.push(edge);
    else if (open.length > 0) pairs.push([open.pop() ?? edge, edge]);
    else unmatched.push(edge);
  }
  // The order is a circle, so the last to open are closed by the first.
  for (const edge of unmatched.slice(0, open.length)) pairs.push([open.pop() ?? edge, edge]);
  return pairs;
}

function frontOf(edge: number): number {
  return 6 * faceOf(edge) + (edge % 3);
}

function backOf(edge: number): number {
  return 6 * faceOf(edge) + 5 - (edge % 3);
}

/**
 * Orders the triangles anticlockwise about the direction from the edge's lower vertex to its higher. Two
 * are stacked if they lie in one plane and face one way, as where solids overlap. No walker gets between those.
 */
function sortRoundEdge(positions: Float64Array, triangles: Int32Array, edges: number[]): 'stacked' | 'apart' {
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
  const tieBreak = (edge: number): number => (rises(triangles, edge) ? -TIE : TIE);
  const angle = (edge: number): number =>
    (atan2(wing(edge).dot(quarter), wing(edge).dot(zero)) + tieBreak(edge) + SEAM) % (2 * Math.PI);
  const angles = new Map(edges.map((edge) => [edge, angle(edge)]));
  const between = (first: number, second: number): number =>
    (angles.get(first) ?? 0) - (angles.get(second) ?? 0);
  const areStacked = (first: number, second: number): boolean =>
    Math.abs(between(first, second)) < TIE && tieBreak(first) === tieBreak(second);
  // Being stacked is not transitive, so one sort by both rules would depend on the engine's algorithm.
  const stacks: number[][] = [];
  edges.sort(between).forEach((edge, index) => {
    if (index > 0 && areStacked(edges[index - 1], edge)) stacks[stacks.length - 1].push(edge);
    else stacks.push([edge]);
  });
  // Of a stack, the earliest in the file is on top at every edge.
  const ordered = stacks.flatMap((stack) =>
    stack.sort((first, second) => tieBreak(first) * (first - second)),
  );
  ordered.forEach((edge, index) => {
    edges[index] = edge;
  });
  return stacks.length < edges.length ? 'stacked' : 'apart';
}
