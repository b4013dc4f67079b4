// Routes run over vertices, so a 12-triangle cube or a mesh of slivers must first become an even mesh.
// Neither operation here changes the shape.
import { Vector3 } from 'three';
import type { Body } from '../../common/body.ts';
import { cos, square } from '../../common/exact-math.ts';
import { EditableMesh } from '../editable-mesh.ts';
import {
  areaOf,
  areaVector,
  distanceBetween,
  faceOf,
  type HalfEdgeMesh,
  nextOf,
  previousOf,
  WALL,
} from '../half-edges.ts';
import { sortFaces } from './sort-faces.ts';

/** The longest edge, in body radii. */
const EDGE_LIMIT = 10;
/** On a vast surface edges stay longer, so that it holds about this many squares of their length. */
const MAXIMUM_SQUARES = 100_000;
/** Slivers have length and no area, so the edges together are also at most this many times the longest allowed. */
const MAXIMUM_LENGTHS = 500_000;
/** Faces whose normals agree to within about a quarter of a degree count as one plane. */
const COPLANAR_COSINE = 0.99999;
/** An edge that bends by more than 42 degrees is a crease. */
const CREASE_COSINE = cos((42 * Math.PI) / 180);
/** Flipping can take quadratic time; past this, the mesh is good enough. */
const FLIPS_PER_EDGE = 16;
/** Share of its length by which an edge is cut off its middle, at most. */
const SPLIT_SCATTER = 0.1;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** Edges end up short enough for good routes, and at creases for leaning within about a body length. */
export function evenOut(mesh: HalfEdgeMesh, body: Pick<Body, 'radius' | 'height'>): HalfEdgeMesh {
  const vast = Math.max(
    Math.sqrt(areaOf(mesh) / MAXIMUM_SQUARES),
    totalEdgeLength(mesh, body) / MAXIMUM_LENGTHS,
  );
  const limit = Math.max(EDGE_LIMIT * body.radius, vast);
  const coarsening = limit / (EDGE_LIMIT * body.radius);
  // Splitting a sliver all the way at once would multiply its thinness; flips in between undo it.
  let even = flipSlivers(mesh);
  for (let bound = longestEdgeLength(mesh) / 2; bound > 2 * limit; bound /= 2) {
    even = flipSlivers(splitLongEdges(even, () => bound));
  }
  return sortFaces(splitLongEdges(even, () => limit, coarsening * Math.max(body.height, 3 * body.radius)));
}

/** Counts only the edges that may have to be split. */
function totalEdgeLength(
  { positions, corners }: HalfEdgeMesh,
  body: Pick<Body, 'radius' | 'height'>,
): number {
  return corners.reduce((sum, vertex, halfEdge) => {
    const length = distanceBetween(positions, vertex, corners[nextOf(halfEdge)]);
    return length > EDGE_LIMIT * body.radius ? sum + length : sum;
  }, 0);
}

function longestEdgeLength({ positions, corners }: HalfEdgeMesh): number {
  return corners.reduce(
    (longest, vertex, halfEdge) =>
      Math.max(longest, distanceBetween(positions, vertex, corners[nextOf(halfEdge)])),
    0,
  );
}

const normal = new Vector3();
const otherNormal = new Vector3();

function bendCosine({ positions, corners, twins }: EditableMesh, halfEdge: number): number {
  areaVector(positions, corners, faceOf(halfEdge), normal).normalize();
  return areaVector(positions, corners, faceOf(twins[halfEdge]), otherNormal).normalize().dot(normal);
}

/** Turns slivers in flat regions into their Delaunay triangulation. */
export function flipSlivers(source: HalfEdgeMesh): HalfEdgeMesh {
  const mesh = new EditableMesh(source);
  const pending: number[] = [];
  for (let halfEdge = 0; halfEdge < mesh.twins.length; halfEdge++)
    if (mesh.twins[halfEdge] > halfEdge) pending.push(mesh.twins[halfEdge]);
  let allowance = FLIPS_PER_EDGE * pending.length;
  for (let halfEdge = pending.pop(); halfEdge !== undefined && allowance > 0; halfEdge = pending.pop()) {
    const twin = mesh.twins[halfEdge];
    if (twin === WALL || facingCosine(mesh, halfEdge) + facingCosine(mesh, twin) > -1e-6) continue;
    if (bendCosine(mesh, halfEdge) < COPLANAR_COSINE) continue;
    mesh.flip(halfEdge);
    pending.push(halfEdge, twin, nextOf(halfEdge), nextOf(twin));
    allowance--;
  }
  return mesh.finish();
}

/** Cosine of the corner opposite the half-edge. */
function facingCosine(mesh: EditableMesh, halfEdge: number): number {
  const first = mesh.length(nextOf(halfEdge));
  const second = mesh.length(previousOf(halfEdge));
  return (first * first + second * second - square(mesh.length(halfEdge))) / (2 * first * second);
}

/**
 * Bisects faces by their longest edge, which makes no new slivers, until no edge is longer than the
 * limit of the face it came from, nor than `creaseLimit` beside a crease. Limits are in metres.
 */
export function splitLongEdges(
  source: HalfEdgeMesh,
  limitOf: (face: number) => number,
  creaseLimit = Number.POSITIVE_INFINITY,
): HalfEdgeMesh & { sources: Int32Array } {
  const mesh = new EditableMesh(source);
  const isTooLarge = (face: number): boolean => {
    const length = mesh.length(mesh.longestEdge(face));
    return length > limitOf(mesh.sources[face]) || (length > creaseLimit && hasCrease(mesh, face));
  };
  // Both halves of a split face are met again: one in this loop, and the other at the growing end.
  for (let face = 0; face < mesh.faceCount; face++) {
    while (isTooLarge(face)) mesh.split(locallyLongestEdge(mesh, face), nearMiddle(mesh.vertexCount));
  }
  return { ...mesh.finish(), sources: mesh.sources.subarray(0, mesh.faceCount) };
}

/** Exact halving would make a grid, whose few directions would draw routes to them. */
function nearMiddle(vertex: number): number {
  return 0.5 + SPLIT_SCATTER * (2 * ((vertex * GOLDEN_RATIO) % 1) - 1);
}

function hasCrease(mesh: EditableMesh, face: number): boolean {
  for (let halfEdge = 3 * face; halfEdge < 3 * face + 3; halfEdge++) {
    if (mesh.twins[halfEdge] !== WALL && bendCosine(mesh, halfEdge) < CREASE_COSINE) return true;
  }
  return false;
}

/** Follows ever longer edges from the face to one that is the longest on both its sides. */
function locallyLongestEdge(mesh: EditableMesh, face: number): number {
  let halfEdge = mesh.longestEdge(face);
  while (mesh.twins[halfEdge] !== WALL) {
    const beyond = mesh.longestEdge(faceOf(mesh.twins[halfEdge]));
    if (mesh.length(beyond) <= mesh.length(halfEdge)) break;
    halfEdge = beyond;
  }
  return halfEdge;
}
