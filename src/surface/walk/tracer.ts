import { magnitude } from '../../common/plane.ts';
import { type Atlas, EDGE, type Place } from '../atlas.ts';
import { faceOf, WALL } from '../half-edges.ts';

/** Crossings stay this share of an edge away from its ends, so a line passes a vertex on one side. */
const VERTEX_MARGIN = 1e-9;
/** A line that circles a needle's tip gets nowhere; it ends after this many faces. */
const MAXIMUM_CROSSINGS = 20_000;
/** Walls that one slide may run along before it counts as cornered. */
const MAXIMUM_SLIDES = 4;
const NONE = -1;

/** A point that walks straight lines over the surface, unfolding each face it enters. */
export class Tracer implements Place {
  face = 0;
  x = 0;
  y = 0;
  /** Unit direction of travel, in the current face. */
  directionX = 1;
  directionY = 0;
  /** Metres covered by the last `trace`. */
  travelled = 0;
  /** The half-edge that the point stands on, which it cannot be about to leave by. */
  private underfoot = NONE;
  private exitDistance = 0;
  private readonly atlas: Atlas;

  constructor(atlas: Atlas) {
    this.atlas = atlas;
  }

  /** Stands at the place, facing along a vector of its face that is not zero. */
  start(place: Place, towardsX: number, towardsY: number): this {
    const length = magnitude(towardsX, towardsY);
    this.face = place.face;
    this.x = place.x;
    this.y = place.y;
    this.directionX = towardsX / length;
    this.directionY = towardsY / length;
    this.underfoot = NONE;
    return this;
  }

  /**
   * Walks `distance` metres, and says whether it got that far before a wall.
   * `onEdge` hears of each half-edge reached, the wall included.
   */
  trace(distance: number, onEdge?: (halfEdge: number) => void): boolean {
    this.travelled = 0;
    for (let crossings = 0; crossings < MAXIMUM_CROSSINGS; crossings++) {
      const exit = this.findExit();
      const remaining = distance - this.travelled;
      if (this.exitDistance >= remaining) {
        this.advance(remaining);
        this.underfoot = NONE;
        return true;
      }
      this.advance(this.exitDistance);
      onEdge?.(exit);
      if (this.atlas.twins[exit] === WALL) {
        this.underfoot = exit;
        return false;
      }
      this.cross(exit);
    }
    return false;
  }

  /** Walks like `trace`, but slides along walls. Returns the share of its speed that they leave it. */
  slide(distance: number): number {
    const { edges } = this.atlas;
    let remaining = distance;
    let share = 1;
    for (let slides = 0; slides < MAXIMUM_SLIDES; slides++) {
      if (this.trace(remaining)) return share;
      const wall = EDGE.stride * this.underfoot;
      const along = this.directionX * edges[wall + EDGE.alongX] + this.directionY * edges[wall + EDGE.alongY];
      const sign = along < 0 ? -1 : 1;
      this.directionX = sign * edges[wall + EDGE.alongX];
      this.directionY = sign * edges[wall + EDGE.alongY];
      share *= sign * along;
      remaining = (remaining - this.travelled) * sign * along;
    }
    return 0;
  }

  private advance(distance: number): void {
    this.x += distance * this.directionX;
    this.y += distance * this.directionY;
    this.travelled += distance;
  }

  private findExit(): number {
    const { edges } = this.atlas;
    let exit = NONE;
    let nearest = Number.POSITIVE_INFINITY;
    for (let halfEdge = 3 * this.face; halfEdge < 3 * this.face + 3; halfEdge++) {
      const at = EDGE.stride * halfEdge;
      const alongX = edges[at + EDGE.alongX];
      const alongY = edges[at + EDGE.alongY];
      const approach = this.directionX * alongY - this.directionY * alongX;
      if (approach <= 0 || halfEdge === this.underfoot) continue;
      const depth = (this.y - edges[at + EDGE.y]) * alongX - (this.x - edges[at + EDGE.x]) * alongY;
      const distance = Math.max(0, depth) / approach;
      if (distance < nearest) {
        nearest = distance;
        exit = halfEdge;
      }
    }
    this.exitDistance = nearest;
    return exit;
  }

  /** Steps from a point on the half-edge onto the same point of its twin. */
  private cross(halfEdge: number): void {
    const { edges, twins } = this.atlas;
    const from = EDGE.stride * halfEdge;
    const to = EDGE.stride * twins[halfEdge];
    const fromX = edges[from + EDGE.alongX];
    const fromY = edges[from + EDGE.alongY];
    const toX = edges[to + EDGE.alongX];
    const toY = edges[to + EDGE.alongY];
    const length = edges[to + EDGE.length];
    const passed = (this.x - edges[from + EDGE.x]) * fromX + (this.y - edges[from + EDGE.y]) * fromY;
    const position = Math.min(
      Math.max(length - passed, VERTEX_MARGIN * length),
      (1 - VERTEX_MARGIN) * length,
    );
    const along = this.directionX * fromX + this.directionY * fromY;
    const across = this.directionX * fromY - this.directionY * fromX;
    this.x = edges[to + EDGE.x] + position * toX;
    this.y = edges[to + EDGE.y] + position * toY;
    this.directionX = -along * toX - across * toY;
    this.directionY = -along * toY + across * toX;
    this.underfoot = twins[halfEdge];
    this.face = faceOf(this.underfoot);
  }
}
