// Isotropic remeshing after Botsch and Kobbelt: split long edges, collapse short ones, flip, relax.
// Edges flip by the Delaunay rule here, not by valence.
import type { Vector3 } from 'three';
import {
  areaVector,
  centroidOf,
  edgesOf,
  type Face,
  type Mesh,
  neighboursOf,
  vertexNormals,
  withoutUnusedVertices,
} from './mesh.ts';

const ROUNDS = 6;
/** Edges are kept between these multiples of the wanted length. */
const SHORTEST = 4 / 5;
const LONGEST = 4 / 3;

/**
 * Gives a closed, oriented manifold near-equilateral triangles and keeps its topology.
 * `project` returns the point of the true surface that is near the given one.
 */
export function remesh(
  mesh: Mesh,
  edgeLengthAt: (point: Vector3) => number,
  project: (point: Vector3) => Vector3,
): Mesh {
  let result = mesh;
  for (let round = 0; round < ROUNDS; round++) {
    const editor = new EdgeEditor(result, result.vertices.map(edgeLengthAt));
    editor.forEachEdge((a, b) => editor.splitIfLong(a, b));
    editor.forEachEdge((a, b) => editor.collapseIfShort(a, b));
    editor.forEachEdge((a, b) => editor.flipIfBlunt(a, b));
    result = relax(editor.toMesh(), project);
  }
  return result;
}

/** Slides each vertex along the surface, towards the middle of its neighbours. */
function relax(mesh: Mesh, project: (point: Vector3) => Vector3): Mesh {
  const normals = vertexNormals(mesh);
  const vertices = neighboursOf(mesh).map((ring, vertex) => {
    const point = mesh.vertices[vertex];
    const pull = centroidOf(ring.map((neighbour) => mesh.vertices[neighbour])).sub(point);
    return project(pull.projectOnPlane(normals[vertex]).add(point));
  });
  return { vertices, faces: mesh.faces };
}

class EdgeEditor {
  private readonly vertices: Vector3[];
  private readonly wantedLengths: number[];
  /** For a face (a, b, c), `fans[a]` maps b to c. */
  private readonly fans: Map<number, number>[];

  constructor(mesh: Mesh, wantedLengths: number[]) {
    this.vertices = [...mesh.vertices];
    this.wantedLengths = wantedLengths;
    this.fans = mesh.vertices.map(() => new Map());
    for (const face of mesh.faces) this.addFace(face);
  }

  /** Visits the edges there are now, but for those that an earlier visit removes. */
  forEachEdge(visit: (a: number, b: number) => void): void {
    const rings = this.fans.map((fan) => [...fan.keys()]);
    for (const [a, ring] of rings.entries()) {
      for (const b of ring) if (a < b && this.fans[a].has(b)) visit(a, b);
    }
  }

  splitIfLong(a: number, b: number): void {
    if (this.stretch(a, b) <= LONGEST) return;
    const [left, right] = this.wings(a, b);
    const middle = this.addMiddle(a, b);
    this.fans[a].delete(b);
    this.fans[b].delete(a);
    this.addFace([middle, b, left]);
    this.addFace([middle, left, a]);
    this.addFace([middle, a, right]);
    this.addFace([middle, right, b]);
  }

  collapseIfShort(a: number, b: number): void {
    if (this.stretch(a, b) >= SHORTEST) return;
    // A third shared neighbour means that the collapse would pinch the surface.
    if ([...this.fans[a].keys()].filter((vertex) => this.fans[b].has(vertex)).length > 2) return;
    const rim = [...this.fans[a], ...this.fans[b]].filter((edge) => !edge.includes(a) && !edge.includes(b));
    const middle = this.addMiddle(a, b);
    if (rim.some(([vertex]) => this.stretch(middle, vertex) > LONGEST)) return;
    const faces = rim.map(([from, to]): Face => [middle, from, to]);
    if (this.folds(faces)) return;
    for (const end of [a, b]) {
      for (const neighbour of this.fans[end].keys()) this.fans[neighbour].delete(end);
      this.fans[end].clear();
    }
    for (const face of faces) this.addFace(face);
  }

  flipIfBlunt(a: number, b: number): void {
    const [left, right] = this.wings(a, b);
    if (this.fans[left].has(right) || this.angleAt(left, a, b) + this.angleAt(right, a, b) <= Math.PI) return;
    this.fans[a].delete(b);
    this.fans[b].delete(a);
    this.addFace([a, right, left]);
    this.addFace([b, left, right]);
  }

  toMesh(): Mesh {
    const faces = this.fans.flatMap((fan, a) =>
      [...fan].filter(([b, c]) => a < b && a < c).map(([b, c]): Face => [a, b, c]),
    );
    return withoutUnusedVertices({ vertices: this.vertices, faces });
  }

  private addFace(face: Face): void {
    for (const [edge, [from, to]] of edgesOf(face).entries()) this.fans[from].set(to, face[(edge + 2) % 3]);
  }

  private addMiddle(a: number, b: number): number {
    this.fans.push(new Map());
    this.wantedLengths.push((this.wantedLengths[a] + this.wantedLengths[b]) / 2);
    return this.vertices.push(this.vertices[a].clone().lerp(this.vertices[b], 0.5)) - 1;
  }

  /** The third corners of the faces to the left and right of an edge. */
  private wings(a: number, b: number): [number, number] {
    const [left, right] = [this.fans[a].get(b), this.fans[b].get(a)];
    if (left === undefined || right === undefined) throw new RangeError('Remeshing needs a closed mesh.');
    return [left, right];
  }

  /** An edge's length over the length wanted there. */
  private stretch(a: number, b: number): number {
    const wanted = (this.wantedLengths[a] + this.wantedLengths[b]) / 2;
    return this.vertices[a].distanceTo(this.vertices[b]) / wanted;
  }

  private angleAt(corner: number, a: number, b: number): number {
    const toward = (vertex: number): Vector3 => this.vertices[vertex].clone().sub(this.vertices[corner]);
    return toward(a).angleTo(toward(b));
  }

  /** Whether any face of a fan looks against the fan as a whole. */
  private folds(faces: Face[]): boolean {
    const normals = faces.map((face) => areaVector(this.vertices, face));
    const mean = centroidOf(normals);
    return normals.some((normal) => normal.dot(mean) <= 0);
  }
}
