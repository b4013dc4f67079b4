import { type Atlas, EDGE, type Place } from '../surface/atlas.ts';
import { faceOf, WALL } from '../surface/half-edges.ts';
import type { Vector2D } from '../surface/plane.ts';

/** The search gives up after this many faces. */
const MAXIMUM_FACES = 256;

/**
 * Leads face by face to a nearby face. It serves where aiming straight cannot: round the rim of a thin
 * plate, or over a fold too sharp to unfold.
 */
export class FaceWalk {
  private readonly atlas: Atlas;
  private readonly queue = new Int32Array(MAXIMUM_FACES + 3);
  private readonly isQueued: Uint8Array;

  constructor(atlas: Atlas) {
    this.atlas = atlas;
    this.isQueued = new Uint8Array(atlas.faceCount);
  }

  /** Writes the offset to the middle of the edge to leave by. Leaves it alone if the face is ours, or far. */
  aim(from: Place, face: number, result: Vector2D): void {
    const exit = from.face === face ? WALL : this.findExit(from.face, face);
    if (exit === WALL) return;
    const { edges } = this.atlas;
    const at = EDGE.stride * exit;
    const half = edges[at + EDGE.length] / 2;
    // A little beyond the edge, so that a walker standing on its middle still has a direction.
    const beyond = half / 100;
    result.x =
      edges[at + EDGE.x] + half * edges[at + EDGE.alongX] + beyond * edges[at + EDGE.alongY] - from.x;
    result.y =
      edges[at + EDGE.y] + half * edges[at + EDGE.alongY] - beyond * edges[at + EDGE.alongX] - from.y;
  }

  /** Spreads breadth first from the far face, until it enters ours. */
  private findExit(own: number, far: number): number {
    const { queue, isQueued } = this;
    let exit = WALL;
    let count = 1;
    queue[0] = far;
    isQueued[far] = 1;
    for (let next = 0; next < count && count < MAXIMUM_FACES && exit === WALL; next++) {
      for (let halfEdge = 3 * queue[next]; halfEdge < 3 * queue[next] + 3; halfEdge++) {
        const twin = this.atlas.twins[halfEdge];
        if (twin === WALL || isQueued[faceOf(twin)]) continue;
        if (faceOf(twin) === own) exit = twin;
        isQueued[faceOf(twin)] = 1;
        queue[count++] = faceOf(twin);
      }
    }
    for (let at = 0; at < count; at++) isQueued[queue[at]] = 0;
    return exit;
  }
}
