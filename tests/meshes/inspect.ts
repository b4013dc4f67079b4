// Measures of a mesh that share no code with the generators.
import { BufferGeometry, DoubleSide, Ray, Triangle, Vector3 } from 'three';
import { MeshBVH } from 'three-mesh-bvh';
import type { Mesh } from '../../meshes/generate/geometry/mesh.ts';

/** Of the whole numbers that the links name. */
function countGroups(links) {
  const UNSEEN = -1;
  const parents = new Int32Array(1 + links.reduce((most, [a, b]) => Math.max(most, a, b), 0)).fill(UNSEEN);
  const rootOf = (item) => {
    if (parents[item] === UNSEEN) parents[item] = item;
    let root = item;
    for (; parents[root] !== root; root = parents[root]) parents[root] = parents[parents[root]];
    return root;
  };
  for (const [a, b] of links) parents[rootOf(a)] = rootOf(b);
  return parents.filter((parent, item) => parent === item).length;
}

/** For each edge, the faces that use it and the direction in which they do. */
function edgeUses({ vertices, faces }: Mesh) {
  const edges = new Map();
  for (const [face, corners] of faces.entries()) {
    for (const [corner, from] of corners.entries()) {
      const to = corners[(corner + 1) % 3];
      const key = Math.min(from, to) * vertices.length + Math.max(from, to);
      if (!edges.has(key)) edges.set(key, []);
      edges.get(key).push({ face, from, to });
    }
  }
  return [...edges.values()];
}

export function boundaryEdges(mesh: Mesh) {
  return edgeUses(mesh)
    .filter((uses) => uses.length === 1)
    .map(([{ from, to }]) => [from, to]);
}

export function topologyOf(mesh: Mesh) {
  const edges = edgeUses(mesh);
  const inner = edges.filter((uses) => uses.length === 2);
  const parts = countGroups(edges.map((uses) => [uses[0].face, uses.at(-1).face]));
  // Face f has sides 2f and 2f + 1. Only on an orientable part do they fall into two sheets.
  const sheets = countGroups(
    edges.flatMap(([a, b = a]) =>
      [0, 1].map((side) => [2 * a.face + side, 2 * b.face + (a === b || a.from === b.to ? side : 1 - side)]),
    ),
  );
  const cornerOf = (face, vertex) => 3 * face + mesh.faces[face].indexOf(vertex);
  const fans = countGroups(
    edges.flatMap((uses) =>
      [uses[0].from, uses[0].to].map((vertex) => [
        cornerOf(uses[0].face, vertex),
        cornerOf(uses.at(-1).face, vertex),
      ]),
    ),
  );
  return {
    parts,
    manifold: edges.every((uses) => uses.length <= 2) && fans === mesh.vertices.length,
    euler: mesh.vertices.length - edges.length + mesh.faces.length,
    boundaryLoops: countGroups(boundaryEdges(mesh)),
    orientable: sheets === 2 * parts,
    woundAlike: inner.every(([a, b]) => a.from === b.to),
  };
}

export const SPHERE_TOPOLOGY = {
  parts: 1,
  manifold: true,
  euler: 2,
  boundaryLoops: 0,
  orientable: true,
  woundAlike: true,
};

export function trianglesOf({ vertices, faces }: Mesh) {
  return faces.map(([a, b, c]) => new Triangle(vertices[a], vertices[b], vertices[c]));
}

export function totalArea(mesh: Mesh) {
  return trianglesOf(mesh).reduce((sum, triangle) => sum + triangle.getArea(), 0);
}

/** Positive when a closed mesh is wound outward. */
export function signedVolume(mesh: Mesh) {
  return trianglesOf(mesh).reduce((sum, { a, b, c }) => sum + a.dot(b.clone().cross(c)) / 6, 0);
}

/** The longest edge over the height above it, in the worst triangle. An equilateral one has 1.15. */
export function worstAspect(mesh: Mesh) {
  return trianglesOf(mesh).reduce((worst, triangle) => {
    const { a, b, c } = triangle;
    const longest = Math.max(a.distanceTo(b), b.distanceTo(c), c.distanceTo(a));
    return Math.max(worst, longest ** 2 / (2 * triangle.getArea()));
  }, 0);
}

export function bvhOf({ vertices, faces }: Mesh) {
  return new MeshBVH(new BufferGeometry().setFromPoints(vertices).setIndex(faces.flat()));
}

/** How often an edge passes through a face with which it shares no vertex. */
export function countPiercings(mesh: Mesh) {
  const bvh = bvhOf(mesh);
  return edgeUses(mesh).flatMap(([{ from, to }]) => {
    const along = mesh.vertices[to].clone().sub(mesh.vertices[from]);
    const ray = new Ray(mesh.vertices[from], along.clone().normalize());
    return bvh
      .raycast(ray, DoubleSide, 0, along.length())
      .filter(({ face }) => ![face.a, face.b, face.c].some((vertex) => vertex === from || vertex === to));
  }).length;
}

/** The shortest way from the middle of a face to another face, along its normal (1) or against it (-1). */
export function leastRoom(mesh: Mesh, direction: 1 | -1) {
  const bvh = bvhOf(mesh);
  return trianglesOf(mesh).reduce((least, triangle) => {
    const normal = triangle.getNormal(new Vector3()).multiplyScalar(direction);
    const hit = bvh.raycastFirst(new Ray(triangle.getMidpoint(new Vector3()), normal), DoubleSide, 1e-3);
    return Math.min(least, hit?.distance ?? Infinity);
  }, Infinity);
}
