import { type Color, Triangle, Vector3 } from 'three';
import type { TriangleMesh } from '../../../src/mesh/triangle-mesh.ts';

/** Three vertex indices, anticlockwise seen from the front. */
export type Face = [number, number, number];

export interface Mesh {
  vertices: Vector3[];
  faces: Face[];
}

export interface PaintedMesh extends Mesh {
  /** One per vertex. */
  colors: Color[];
}

/** A signed distance, or near enough to one: negative inside, positive outside. */
export type Field = (point: Vector3) => number;

/** Corners that round to the same multiple of this are one vertex. */
const WELD_DISTANCE = 1e-5;

/** Builds a mesh from convex polygons, welding corners that coincide. */
export function meshFromPolygons(polygons: Vector3[][]): Mesh {
  const mesh: Mesh = { vertices: [], faces: [] };
  const indices = new Map<string, number>();
  const indexOf = (point: Vector3): number => {
    const key = point.clone().divideScalar(WELD_DISTANCE).round().toArray().join();
    const index = indices.get(key) ?? mesh.vertices.push(point.clone()) - 1;
    indices.set(key, index);
    return index;
  };
  for (const polygon of polygons) {
    const corners = polygon.map(indexOf);
    for (let corner = 2; corner < corners.length; corner++) {
      const face: Face = [corners[0], corners[corner - 1], corners[corner]];
      // Welding flattens one half of a quad at a pole.
      if (new Set(face).size === 3) mesh.faces.push(face);
    }
  }
  return mesh;
}

/** As if it had been read from a file. */
export function toTriangleMesh({ vertices, faces }: Mesh): TriangleMesh {
  return {
    positions: Float64Array.from(vertices.flatMap((point) => point.toArray())),
    triangles: Uint32Array.from(faces.flat()),
  };
}

export function withoutUnusedVertices(mesh: Mesh): Mesh {
  const used = [...new Set(mesh.faces.flat())];
  const renumbered = new Map(used.map((vertex, index) => [vertex, index]));
  return {
    vertices: used.map((vertex) => mesh.vertices[vertex]),
    faces: mesh.faces.map((face) => face.map((vertex) => renumbered.get(vertex)) as Face),
  };
}

/** The same triangles, facing the other way. */
export function insideOut({ vertices, faces }: Mesh): Mesh {
  return { vertices, faces: faces.map(([a, b, c]) => [a, c, b]) };
}

export function edgesOf([a, b, c]: Face): [number, number][] {
  return [
    [a, b],
    [b, c],
    [c, a],
  ];
}

/** The same for both directions of an edge. Holds for up to 2²⁶ vertices. */
export function edgeKey(a: number, b: number): number {
  return Math.min(a, b) * 2 ** 26 + Math.max(a, b);
}

function triangleOf(vertices: Vector3[], [a, b, c]: Face): Triangle {
  return new Triangle(vertices[a], vertices[b], vertices[c]);
}

export function areaOf({ vertices, faces }: Mesh): number {
  return faces.reduce((sum, face) => sum + triangleOf(vertices, face).getArea(), 0);
}

export function neighboursOf(mesh: Mesh): number[][] {
  const neighbours = mesh.vertices.map(() => new Set<number>());
  for (const [a, b] of mesh.faces.flatMap(edgesOf)) {
    neighbours[a].add(b);
    neighbours[b].add(a);
  }
  return neighbours.map((ring) => [...ring]);
}

export function centroidOf(points: Vector3[]): Vector3 {
  return points.reduce((sum, point) => sum.add(point), new Vector3()).divideScalar(points.length);
}

/** The face's normal, as long as the face is large. */
export function areaVector(vertices: Vector3[], [a, b, c]: Face): Vector3 {
  const side = vertices[b].clone().sub(vertices[a]);
  return side.cross(vertices[c].clone().sub(vertices[a])).multiplyScalar(0.5);
}

export function vertexNormals({ vertices, faces }: Mesh): Vector3[] {
  const normals = vertices.map(() => new Vector3());
  for (const face of faces) {
    const normal = areaVector(vertices, face);
    for (const vertex of face) normals[vertex].add(normal);
  }
  return normals.map((normal) => normal.normalize());
}

export function paint(mesh: Mesh, colorAt: (point: Vector3, vertex: number) => Color): PaintedMesh {
  return { ...mesh, colors: mesh.vertices.map(colorAt) };
}

/** Puts meshes side by side in one, without welding them. */
export function merge(parts: PaintedMesh[]): PaintedMesh {
  const merged: PaintedMesh = { vertices: [], faces: [], colors: [] };
  for (const part of parts) {
    const offset = merged.vertices.length;
    for (const [a, b, c] of part.faces) merged.faces.push([a + offset, b + offset, c + offset]);
    for (const point of part.vertices) merged.vertices.push(point);
    for (const color of part.colors) merged.colors.push(color);
  }
  return merged;
}
