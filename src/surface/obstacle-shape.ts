import { Quaternion, Vector3 } from 'three';
import { acos, square } from '../common/exact-math.ts';
import { magnitude } from '../common/plane.ts';

/** Metres. What rises no higher above the feet is stepped over, or lies on the other side of the ground. */
const SOLE = 0.05;
/** Metres between the spots at which a line is tested, where it runs close. */
const SPOT_SPACING = 0.15;
const TINY = 1e-9;

const local = new Vector3();
const onAxis = new Vector3();
const spot = new Vector3();
const unused = new Vector3();

/** A solid in space: a box, swollen by a radius. A ball is a box of no size. Lengths are in metres. */
export class ObstacleShape {
  readonly centre = new Vector3();
  readonly orientation = new Quaternion();
  /** Of the centre, per second, and in radians per second about its direction. */
  readonly velocity = new Vector3();
  readonly spin = new Vector3();
  readonly halfSize: Vector3;
  readonly rounding: number;
  /** The radius of a ball that holds it. */
  readonly reach: number;
  private readonly axes = [new Vector3(1, 0, 0), new Vector3(0, 1, 0), new Vector3(0, 0, 1)];

  constructor(halfSize: Vector3, rounding: number) {
    this.halfSize = halfSize;
    this.rounding = rounding;
    this.reach = halfSize.length() + rounding;
  }

  place(centre: Vector3, orientation: Quaternion): this {
    this.centre.copy(centre);
    this.orientation.copy(orientation);
    this.axes.forEach((axis, index) => {
      axis.set(0, 0, 0).setComponent(index, 1).applyQuaternion(orientation);
    });
    return this;
  }

  /** A copy that stays where this one is now. */
  snapshot(): ObstacleShape {
    return new ObstacleShape(this.halfSize, this.rounding).place(this.centre, this.orientation);
  }

  /** How far any point of it may have moved since the snapshot. */
  driftFrom({ centre, orientation }: ObstacleShape): number {
    const turn = 2 * acos(Math.min(1, Math.abs(orientation.dot(this.orientation))));
    return centre.distanceTo(this.centre) + turn * this.halfSize.length();
  }

  velocityAt(point: Vector3, result: Vector3): Vector3 {
    return result.crossVectors(this.spin, local.subVectors(point, this.centre)).add(this.velocity);
  }

  /** One of the box's eight corners. */
  corner(index: number, result: Vector3): Vector3 {
    result.copy(this.centre);
    for (let axis = 0; axis < 3; axis++)
      result.addScaledVector(
        this.axes[axis],
        ((index >> axis) & 1 ? 1 : -1) * this.halfSize.getComponent(axis),
      );
    return result;
  }

  /** Through space. */
  distanceTo(point: Vector3): number {
    return this.nearestInBox(point, onAxis).distanceTo(point) - this.rounding;
  }

  /**
   * The distance along the ground from a body's axis to the solid: negative inside it, and infinite if the
   * body passes over or under. `towards` gets the unit direction in which the distance falls.
   */
  distanceFrom(feet: Vector3, up: Vector3, height: number, towards = unused): number {
    const middle = this.centre.dot(up) - feet.dot(up);
    const span = this.spanAlong(up);
    if (middle + span < SOLE || middle - span > height) return Number.POSITIVE_INFINITY;
    // The nearest points of the axis and the box, each found from the other in turn.
    towards.copy(this.centre);
    for (let round = 0; round < 2; round++) {
      const level = Math.min(height, Math.max(0, towards.dot(up) - feet.dot(up)));
      this.nearestInBox(onAxis.copy(feet).addScaledVector(up, level), towards);
    }
    const rise = Math.abs(towards.sub(onAxis).dot(up));
    const run = towards.projectOnPlane(up).length();
    if (run < TINY) return rise > this.rounding + TINY ? Number.POSITIVE_INFINITY : -this.wayOut(up, towards);
    towards.divideScalar(run);
    return rise < this.rounding
      ? run - Math.sqrt(square(this.rounding) - square(rise))
      : magnitude(run, rise - this.rounding);
  }

  /** Whether a body that walks straight from one spot to another comes within `clearance` of the solid. */
  blocks(from: Vector3, to: Vector3, up: Vector3, height: number, clearance: number): boolean {
    const length = from.distanceTo(to);
    for (let along = 0; ; ) {
      spot.lerpVectors(from, to, Math.min(1, along / (length || 1)));
      const surelyFree = this.distanceTo(spot) - height - clearance;
      if (surelyFree < 0 && this.distanceFrom(spot, up, height) < clearance) return true;
      if (along >= length) return false;
      along += Math.max(SPOT_SPACING, surelyFree);
    }
  }

  private spanAlong(direction: Vector3): number {
    let span = this.rounding;
    for (let axis = 0; axis < 3; axis++)
      span += this.halfSize.getComponent(axis) * Math.abs(this.axes[axis].dot(direction));
    return span;
  }

  private nearestInBox(point: Vector3, result: Vector3): Vector3 {
    local.subVectors(point, this.centre);
    result.copy(this.centre);
    for (let axis = 0; axis < 3; axis++) {
      const half = this.halfSize.getComponent(axis);
      result.addScaledVector(this.axes[axis], Math.min(half, Math.max(-half, local.dot(this.axes[axis]))));
    }
    return result;
  }

  /** The shortest way along the ground out of the solid, from `onAxis`. `towards` gets its opposite direction. */
  private wayOut(up: Vector3, towards: Vector3): number {
    local.subVectors(onAxis, this.centre);
    let least = Number.POSITIVE_INFINITY;
    for (let axis = 0; axis < 3; axis++) {
      const along = local.dot(this.axes[axis]);
      const levelness = Math.sqrt(Math.max(0, 1 - square(this.axes[axis].dot(up))));
      const depth = (this.halfSize.getComponent(axis) + this.rounding - Math.abs(along)) / levelness;
      if (!(depth < least)) continue;
      least = depth;
      towards.copy(this.axes[axis]).multiplyScalar(along > 0 ? -1 : 1);
    }
    towards.projectOnPlane(up).normalize();
    return least;
  }
}
