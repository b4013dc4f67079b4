import { grown } from '../common/growth.ts';
import { distanceBetween, faceOf, type HalfEdgeMesh, link, nextOf, previousOf, WALL } from './half-edges.ts';

/** A half-edge mesh whose edges can be split and flipped. Its arrays are replaced whenever it grows. */
export class EditableMesh {
  positions: Float64Array;
  corners: Int32Array;
  twins: Int32Array;
  /** For each face, the face of the original mesh that it was cut from. */
  sources: Int32Array;
  /** The arrays may be longer than these counts. */
  vertexCount: number;
  faceCount: number;

  constructor(mesh: HalfEdgeMesh) {
    this.vertexCount = mesh.positions.length / 3;
    this.faceCount = mesh.corners.length / 3;
    this.positions = mesh.positions.slice();
    this.corners = mesh.corners.slice();
    this.twins = mesh.twins.slice();
    this.sources = new Int32Array(this.faceCount);
    for (let face = 0; face < this.faceCount; face++) this.sources[face] = face;
  }

  length(halfEdge: number): number {
    return distanceBetween(this.positions, this.corners[halfEdge], this.corners[nextOf(halfEdge)]);
  }

  longestEdge(face: number): number {
    const longer = this.length(3 * face + 1) > this.length(3 * face) ? 3 * face + 1 : 3 * face;
    return this.length(3 * face + 2) > this.length(longer) ? 3 * face + 2 : longer;
  }

  /** Adds a face with walls all round, and returns its first half-edge. */
  addFace(first: number, second: number, third: number, source: number): number {
    const added = 3 * this.faceCount++;
    if (added === this.corners.length) {
      this.corners = grown(this.corners, 2 * added);
      this.twins = grown(this.twins, 2 * added);
      this.sources = grown(this.sources, (2 * added) / 3);
    }
    this.corners[added] = first;
    this.corners[added + 1] = second;
    this.corners[added + 2] = third;
    this.twins.fill(WALL, added, added + 3);
    this.sources[faceOf(added)] = source;
    return added;
  }

  /** Makes three faces of one, round a new vertex, which it returns. The caller gives that its position. */
  insert(face: number): number {
    const middle = this.addVertex();
    const first = 3 * face;
    const [a, b, c] = this.corners.subarray(first, first + 3);
    const second = this.addFace(b, c, middle, this.sources[face]);
    const third = this.addFace(c, a, middle, this.sources[face]);
    this.corners[first + 2] = middle;
    this.link(second, this.twins[first + 1]);
    this.link(third, this.twins[first + 2]);
    this.link(first + 1, second + 2);
    this.link(second + 1, third + 2);
    this.link(third + 1, first + 2);
    return middle;
  }

  /** Cuts the edge at `share` of its length, and the faces on its two sides with it. Returns the new vertex. */
  split(halfEdge: number, share: number): number {
    const middle = this.addVertex();
    const { positions } = this;
    const start = this.corners[halfEdge];
    const end = this.corners[nextOf(halfEdge)];
    for (let axis = 0; axis < 3; axis++) {
      positions[3 * middle + axis] =
        (1 - share) * positions[3 * start + axis] + share * positions[3 * end + axis];
    }
    const twin = this.twins[halfEdge];
    const secondHalf = this.splitFace(halfEdge, middle);
    if (twin === WALL) return middle;
    this.link(halfEdge, this.splitFace(twin, middle));
    this.link(secondHalf, twin);
    return middle;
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

  /** The mesh as it stands, sharing its arrays. */
  finish(): HalfEdgeMesh {
    return {
      positions: this.positions.subarray(0, 3 * this.vertexCount),
      corners: this.corners.subarray(0, 3 * this.faceCount),
      twins: this.twins.subarray(0, 3 * this.faceCount),
    };
  }

  private addVertex(): number {
    const { length } = this.positions;
    if (3 * this.vertexCount === length) this.positions = grown(this.positions, 2 * length);
    return this.vertexCount++;
  }

  /** Ends the half-edge at `middle`, and returns its second half, which lies in a new face. */
  private splitFace(halfEdge: number, middle: number): number {
    const after = nextOf(halfEdge);
    const added = this.addFace(
      middle,
      this.corners[after],
      this.corners[previousOf(halfEdge)],
      this.sources[faceOf(halfEdge)],
    );
    this.corners[after] = middle;
    this.link(added + 1, this.twins[after]);
    this.link(added + 2, after);
    return added;
  }

  link(halfEdge: number, twin: number): void {
    link(this.twins, halfEdge, twin);
  }
}
