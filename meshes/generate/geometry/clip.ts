import type { Vector3 } from 'three';
import { edgeKey, edgesOf, type Face, type Field, type Mesh, withoutUnusedVertices } from './mesh.ts';

/** A vertex moves onto the cut when that is nearer than this share of an edge. */
const SNAP_SHARE = 0.35;

interface Cut {
  vertices: Vector3[];
  /** The field at each vertex: exactly zero on the cut. */
  values: number[];
}

/** Cuts away the part of a mesh that is inside the field. With `snapShare` 0 no vertex moves, but slivers may be left. */
export function clip(mesh: Mesh, field: Field, snapShare = SNAP_SHARE): Mesh {
  const cut = snapToCut(mesh, field, snapShare);
  const { vertices, values } = cut;
  const crossings = new Map<number, number>();
  const crossingOf = (a: number, b: number): number => {
    const vertex = crossings.get(edgeKey(a, b)) ?? vertices.push(crossingPoint(cut, a, b)) - 1;
    crossings.set(edgeKey(a, b), vertex);
    return vertex;
  };
  const faces = mesh.faces
    .filter((face) => face.some((vertex) => values[vertex] > 0))
    .flatMap((face) => {
      const corners: number[] = [];
      for (const [a, b] of edgesOf(face)) {
        if (values[a] >= 0) corners.push(a);
        if (values[a] * values[b] < 0) corners.push(crossingOf(a, b));
      }
      return triangulate(vertices, corners);
    });
  return withoutUnusedVertices({ vertices, faces });
}

/** A cut that passed close by a vertex would leave slivers, so such vertices move onto it. */
function snapToCut(mesh: Mesh, field: Field, snapShare: number): Cut {
  const before: Cut = { vertices: mesh.vertices, values: mesh.vertices.map(field) };
  const after: Cut = { vertices: [...before.vertices], values: [...before.values] };
  const moves = mesh.faces
    .flatMap(edgesOf)
    .filter(([a, b]) => before.values[a] * before.values[b] < 0)
    .map(([a, b]) => (Math.abs(before.values[a]) < Math.abs(before.values[b]) ? [a, b] : [b, a]))
    .map(([near, far]) => ({ near, far, share: crossingShare(before, near, far) }))
    .filter(({ share }) => share < snapShare)
    .sort((first, second) => first.share - second.share);
  for (const { near, far } of moves) {
    if (after.values[near] === 0 || after.values[far] === 0) continue;
    after.vertices[near] = crossingPoint(before, near, far);
    after.values[near] = 0;
  }
  return after;
}

function crossingShare({ values }: Cut, a: number, b: number): number {
  return values[a] / (values[a] - values[b]);
}

function crossingPoint(cut: Cut, a: number, b: number): Vector3 {
  return cut.vertices[a].clone().lerp(cut.vertices[b], crossingShare(cut, a, b));
}

/** A triangle as it is, or a quad split along its shorter diagonal. */
function triangulate(vertices: Vector3[], corners: number[]): Face[] {
  const [a, b, c, d] = corners;
  if (corners.length === 3) return [[a, b, c]];
  const alongFirst = vertices[a].distanceTo(vertices[c]) <= vertices[b].distanceTo(vertices[d]);
  const [p, q, r, s] = alongFirst ? [a, b, c, d] : [b, c, d, a];
  return [
    [p, q, r],
    [p, r, s],
  ];
}
