import { Vector3 } from 'three';
import { magnitude, type Vector2D } from '../../common/plane.ts';
import { faceNormal, type Place, pointInSpace } from '../atlas.ts';
import type { Surface } from '../surface.ts';
import { Tracer } from './tracer.ts';
import { Unfolding } from './unfolding.ts';

/** On curved ground a walk may end this share of its length to the side of where it aimed. */
const DRIFT = 0.25;

/** Tells whether setting off towards a point and walking straight on really leads to it. */
export class StraightWalk {
  /** Metres of the last walk that was tried. */
  length = 0;
  /** Whether a wall cut that walk short. */
  hasMetWall = false;
  private readonly surface: Surface;
  private readonly unfolding: Unfolding;
  private readonly tracer: Tracer;
  private readonly aim: Vector2D = { x: 0, y: 0 };
  private readonly miss = new Vector3();
  private readonly normal = new Vector3();

  constructor(surface: Surface) {
    this.surface = surface;
    this.unfolding = new Unfolding(surface);
    this.tracer = new Tracer(surface);
  }

  /** `normal` is the surface's unit normal at `target`. */
  reaches(from: Place, target: Vector3, normal: Vector3): boolean {
    const { surface, tracer, aim, miss } = this;
    const slack = surface.body.radius;
    this.unfolding
      .hinge(from.face, normal)
      .apply(miss.subVectors(target, pointInSpace(surface, from, miss)), aim);
    const length = magnitude(aim.x, aim.y);
    this.length = length;
    tracer.start(from, length > 0 ? aim.x : 1, aim.y);
    // The target may itself lie on a wall.
    this.hasMetWall = !tracer.trace(length) && length - tracer.travelled > 0.1 * slack;
    if (this.hasMetWall) return false;
    pointInSpace(surface, tracer, miss).sub(target);
    if (miss.length() > slack + DRIFT * length) return false;
    // Ending above or below the target means another floor, or the far side of a sheet.
    faceNormal(surface, tracer.face, this.normal);
    return this.normal.dot(normal) > 0 && Math.abs(this.normal.add(normal).normalize().dot(miss)) < slack;
  }
}
