import { distanceBetween, faceOf, type HalfEdgeMesh, nextOf, previousOf, WALL } from './half-edges.ts';

/** A half-edge mesh whose edges can be split and flipped. */
export class EditableMesh {
  readonly positions: number[];
  readonly corners: number[];
  readonly twins: number[];
  /** For each face, the face of the original mesh that it was cut from. */
  readonly sources: number[];

  constructor(mesh: HalfEdgeMesh) {
    // Loops are several times quicker than `Array.from`, and separate ones keep the indices as integers.
    this.positions = [];
    this.corners = [];
    this.twins = [];
    for (let at = 0; at < mesh.positions.length; at++) this.positions.push(mesh.positions[at]);
    for (let at = 0; at < mesh.corners.length; at++) this.corners.push(mesh.corners[at]);
    for (let at = 0; at < mesh.twins.length; at++) this.twins.push(mesh.twins[at]);
    this.sources = [];
    for (let face = 0; face < mesh.corners.length / 3; face++) this.sources.push(face);
  }

  length(halfEdge: number): number {
    return distanceBetween(this.positions, this.corners[halfEdge], this.corners[nextOf(halfEdge)]);
  }

  longestEdge(face: number): number {
    const longer = this.length(3 * face + 1) > this.length(3 * face) ? 3 * face + 1 : 3 * face;
    return this.length(3 * face + 2) > this.length(longer) ? 3 * face + 2 : longer;
  }

  /** Adds a face with walls all round, and returns its first half-edge. */
  addFace(first: number, second: number, third: number): number {
    this.twins.push(WALL, WALL, WALL);
    this.sources.push(this.sources.length);
    return this.corners.push(first, second, third) - 3;
  }

  /** Makes three faces of one, round a new vertex. */
  insert(face: number, point: [x: number, y: number, z: number]): void {
    const { corners, twins } = this;
    const middle = this.positions.push(...point) / 3 - 1;
    const [first, second, third] = [3 * face, corners.length, corners.length + 3];
    const [a, b, c] = corners.slice(first, first + 3);
    corners.push(b, c, middle, c, a, middle);
    corners[first + 2] = middle;
    twins.push(WALL, WALL, WALL, WALL, WALL, WALL);
    this.sources.push(this.sources[face], this.sources[face]);
    this.link(second, twins[first + 1]);
    this.link(third, twins[first + 2]);
    this.link(first + 1, second + 2);
    this.link(second + 1, third + 2);
    this.link(third + 1, first + 2);
  }

  /** Cuts the edge at `share` of its length, and the faces on its two sides with it. */
  split(halfEdge: number, share: number): void {
    const { positions, corners } = this;
    const middle = positions.length / 3;
    const [start, end] = [corners[halfEdge], corners[nextOf(halfEdge)]];
    for (let axis = 0; axis < 3; axis++) {
      positions.push((1 - share) * positions[3 * start + axis] + share * positions[3 * end + axis]);
    }
    const twin = this.twins[halfEdge];
    const secondHalf = this.splitFace(halfEdge, middle);
    if (twin === WALL) return;
    this.link(halfEdge, this.splitFace(twin, middle));
    this.link(secondHalf, twin);
  }

  /** Swaps the edge for the other diagonal of the two faces beside it. */
  flip(halfEdge: number): void {
    const { corners, twins } = this;
    const twin = twins[halfEdge];
    const [before, twinBefore] = [previousOf(halfEdge), previousOf(twin)];
    corners[halfEdge] = corners[twinBefore];
    corners[twin] = corners[before];
    // The two faces may share a second edge, whose half-edges move too.
    const moved = (outer: number): number =>
      outer === before ? twin : outer === twinBefore ? halfEdge : outer;
    const [outer, twinOuter] = [moved(twins[before]), moved(twins[twinBefore])];
    this.link(halfEdge, twinOuter);
    this.link(twin, outer);
    this.link(before, twinBefore);
  }

  finish(): HalfEdgeMesh {
    return {
      positions: new Float64Array(this.positions),
      corners: new Int32Array(this.corners),
      twins: new Int32Array(this.twins),
    };
  }

  /** Ends the half-edge at `middle`, and returns its second half, which lies in a new face. */
  private splitFace(halfEdge: number, middle: number): number {
    const { corners, twins } = this;
    const after = nextOf(halfEdge);
    const added = corners.length;
    corners.push(middle, corners[after], corners[previousOf(halfEdge)]);
    twins.push(WALL, WALL, WALL);
    this.sources.push(this.sources[faceOf(halfEdge)]);
    corners[after] = middle;
    this.link(added + 1, twins[after]);
    this.link(added + 2, after);
    return added;
  }

  link(halfEdge: number, twin: number): void {
    this.twins[halfEdge] = twin;
    if (twin !== WALL) this.twins[twin] = halfEdge;
  }
}
