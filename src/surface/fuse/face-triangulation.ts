// A constrained triangulation of one face: points go in by Lawson's flips, and required edges by those of
// Sloan, "A fast algorithm for generating constrained Delaunay triangulations" (1993).
import { incircle, orient2d } from 'robust-predicates';
import { square } from '../../common/exact-math.ts';
import type { Vector2D } from '../../common/plane.ts';
import { EditableMesh } from '../editable-mesh.ts';
import { faceOf, nextOf, previousOf, WALL } from '../half-edges.ts';

/** Vertices 0, 1 and 2 are the corners (0, 0), (1, 0) and (0, 1). Others are numbered as they are added. */
export class FaceTriangulation {
  readonly mesh = new EditableMesh({
    positions: Float64Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0),
    corners: Int32Array.of(0, 1, 2),
    twins: Int32Array.of(WALL, WALL, WALL),
  });
  /** A half-edge that leaves each vertex. */
  private readonly spokes = [0, 1, 2];
  private readonly required = new Set<string>();

  /** Adds a point on the side that starts at `corner`. Those of one side must come furthest first. */
  addOnSide(corner: number, { x, y }: Vector2D): number {
    const { mesh } = this;
    const side = this.spokesOf(corner).find((spoke) => mesh.twins[spoke] === WALL) ?? WALL;
    const vertex = mesh.split(side, 0.5);
    mesh.positions.set([x, y], 3 * vertex);
    this.settle([faceOf(side), mesh.faceCount - 1]);
    return vertex;
  }

  addInside({ x, y }: Vector2D): number {
    const { mesh } = this;
    const face = this.locate(x, y);
    const vertex = mesh.insert(face);
    mesh.positions.set([x, y], 3 * vertex);
    this.settle([face, mesh.faceCount - 2, mesh.faceCount - 1]);
    return vertex;
  }

  /** Makes two vertices the ends of an edge, unless that would cross one that is required already. */
  require(start: number, end: number): void {
    const { corners, twins } = this.mesh;
    const crossing = this.edgesAcross(start, end);
    if (crossing.some(([from, to]) => this.required.has(edgeName(from, to)))) return;
    // Each round flips at least one edge, unless rounding has put three points in a line.
    const limit = 4 * square(crossing.length) + 16;
    for (let at = 0; at < crossing.length && at < limit; at++) {
      const halfEdge = this.edgeBetween(...crossing[at]);
      const diagonal: [number, number] = [
        corners[previousOf(halfEdge)],
        corners[previousOf(twins[halfEdge])],
      ];
      if (!this.separates(...diagonal, ...crossing[at])) {
        crossing.push(crossing[at]);
        continue;
      }
      this.flip(halfEdge);
      if (this.separates(start, end, ...diagonal)) crossing.push(diagonal);
    }
    this.required.add(edgeName(start, end));
  }

  /** The half-edge from one vertex to another, or `WALL` if there is none. */
  edgeBetween(start: number, end: number): number {
    return this.spokesOf(start).find((spoke) => this.mesh.corners[nextOf(spoke)] === end) ?? WALL;
  }

  private spokesOf(vertex: number): number[] {
    const { twins } = this.mesh;
    const first = this.spokes[vertex];
    const found = [first];
    let spoke = twins[previousOf(first)];
    for (; spoke !== WALL && spoke !== first; spoke = twins[previousOf(spoke)]) found.push(spoke);
    if (spoke === first) return found;
    for (let back = twins[first]; back !== WALL; back = twins[nextOf(back)]) found.push(nextOf(back));
    return found;
  }

  /** The ends of each edge that the line between two vertices crosses. */
  private edgesAcross(start: number, end: number): [number, number][] {
    const { corners, twins } = this.mesh;
    const leadsOn = (halfEdge: number): boolean =>
      this.turn(start, end, corners[halfEdge]) < 0 && this.turn(start, end, corners[nextOf(halfEdge)]) > 0;
    const crossed: [number, number][] = [];
    let halfEdge = this.spokesOf(start).map(nextOf).find(leadsOn);
    while (halfEdge !== undefined && twins[halfEdge] !== WALL) {
      crossed.push([corners[halfEdge], corners[nextOf(halfEdge)]]);
      halfEdge = [nextOf(twins[halfEdge]), previousOf(twins[halfEdge])].find(leadsOn);
    }
    return crossed;
  }

  /** Walks towards the point from the newest face, which ends in a Delaunay triangulation. */
  private locate(x: number, y: number): number {
    const { twins, corners, faceCount } = this.mesh;
    let face = faceCount - 1;
    for (let steps = 0; steps < twins.length; steps++) {
      const exit = [3 * face, 3 * face + 1, 3 * face + 2].find(
        (halfEdge) =>
          twins[halfEdge] !== WALL && this.sideOf(corners[halfEdge], corners[nextOf(halfEdge)], x, y) < 0,
      );
      if (exit === undefined) break;
      face = faceOf(twins[exit]);
    }
    return face;
  }

  /** Flips edges, from these faces outward, until the triangulation is Delaunay again. */
  private settle(faces: number[]): void {
    const { corners, twins, positions } = this.mesh;
    for (const face of faces) this.noteSpokes(face);
    const pending = faces.flatMap((face) => [3 * face, 3 * face + 1, 3 * face + 2]);
    for (let halfEdge = pending.pop(); halfEdge !== undefined; halfEdge = pending.pop()) {
      const twin = twins[halfEdge];
      if (twin === WALL) continue;
      const [a, b, c, d] = [halfEdge, twin, previousOf(halfEdge), previousOf(twin)].map((at) => corners[at]);
      // biome-ignore format: a point to a pair
      const isInside = incircle(
        positions[3 * a], positions[3 * a + 1], positions[3 * b], positions[3 * b + 1],
        positions[3 * c], positions[3 * c + 1], positions[3 * d], positions[3 * d + 1],
      ) > 0;
      if (!isInside || !this.separates(c, d, a, b)) continue;
      this.flip(halfEdge);
      pending.push(halfEdge, twin, nextOf(halfEdge), nextOf(twin));
    }
  }

  private flip(halfEdge: number): void {
    const faces = [faceOf(halfEdge), faceOf(this.mesh.twins[halfEdge])];
    this.mesh.flip(halfEdge);
    for (const face of faces) this.noteSpokes(face);
  }

  private noteSpokes(face: number): void {
    for (let spoke = 3 * face; spoke < 3 * face + 3; spoke++) this.spokes[this.mesh.corners[spoke]] = spoke;
  }

  /** Whether the line through two vertices has the other two on opposite sides. */
  private separates(start: number, end: number, first: number, second: number): boolean {
    return Math.sign(this.turn(start, end, first)) * Math.sign(this.turn(start, end, second)) < 0;
  }

  private turn(start: number, end: number, vertex: number): number {
    return this.sideOf(start, end, this.mesh.positions[3 * vertex], this.mesh.positions[3 * vertex + 1]);
  }

  /** Positive on the left. The library's y axis points down, so its sign is the opposite. */
  private sideOf(start: number, end: number, x: number, y: number): number {
    const { positions } = this.mesh;
    return -orient2d(
      positions[3 * start],
      positions[3 * start + 1],
      positions[3 * end],
      positions[3 * end + 1],
      x,
      y,
    );
  }
}

function edgeName(first: number, second: number): string {
  return `${Math.min(first, second)} ${Math.max(first, second)}`;
}
