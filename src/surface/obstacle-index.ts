import type { Vector3 } from 'three';
import { pow } from '../common/exact-math.ts';
import { SpatialHash } from '../common/spatial-hash.ts';
import type { ObstacleShape } from './obstacle-shape.ts';

/** Metres: the range that the hash answers quickest. */
const USUAL_RANGE = 5;
/** One that reaches further than this many times the mean is kept out of the hash, or every query would be wide. */
const OUTSIZED = 3;

/** Finds the obstacles near a point, among thousands of any size. */
export class ObstacleIndex {
  private readonly seconds: number;
  private hash = new SpatialHash(0, USUAL_RANGE);
  private all: readonly ObstacleShape[] = [];
  private readonly outsized: ObstacleShape[] = [];
  /** Of those in the hash. */
  private furthestReach = 0;
  private readonly found: ObstacleShape[] = [];

  /** A moving obstacle also reaches as far as it goes in `seconds`. */
  constructor(seconds = 0) {
    this.seconds = seconds;
  }

  /** Call again once the list has changed, or any of them has moved. */
  fill(shapes: readonly ObstacleShape[]): void {
    if (this.hash.found.length < shapes.length) this.hash = new SpatialHash(2 * shapes.length, USUAL_RANGE);
    this.hash.clear();
    this.all = shapes;
    this.outsized.length = this.furthestReach = 0;
    const limit = (OUTSIZED * shapes.reduce((sum, shape) => sum + this.reachOf(shape), 0)) / shapes.length;
    shapes.forEach((shape, index) => {
      const reach = this.reachOf(shape);
      if (reach > limit) this.outsized.push(shape);
      else {
        this.hash.insert(index, shape.centre.x, shape.centre.y, shape.centre.z);
        this.furthestReach = Math.max(this.furthestReach, reach);
      }
    });
  }

  /** All that reach to within `range` metres of the point, and some that do not. The next call overwrites it. */
  near({ x, y, z }: Vector3, range: number): readonly ObstacleShape[] {
    const { hash, all, found } = this;
    const wider = range + this.furthestReach;
    const cells = pow(1 + wider / USUAL_RANGE, 3);
    if (cells >= all.length) return all;
    const count = hash.gather(x, y, z, wider);
    found.length = 0;
    for (let index = 0; index < count; index++) found.push(all[hash.found[index]]);
    for (const shape of this.outsized) found.push(shape);
    return found;
  }

  private reachOf({ reach, velocity }: ObstacleShape): number {
    return reach + this.seconds * velocity.length();
  }
}
