import { Vector3 } from 'three';
import { square } from '../../common/exact-math.ts';
import type { DistanceField } from './distance-field.ts';

const NONE = -1;
/** Cells. A triangle with a longer edge is, as a rule, the nearest one to some node. */
const SMALL = 1.5;
/** Where more triangles than this crowd round one node, any of them is as good as the nearest. */
const MOST_PER_NODE = 8;

/**
 * Finds the model's nearest point to a point close by, from the triangles that the field knows there.
 * Unlike a tree of boxes, that is as quick among long slivers as anywhere.
 */
export class Proximity {
  /** Of the last search: the triangle, its unit normal, and the nearest point in metres. */
  triangle = NONE;
  readonly normal = new Vector3();
  readonly point = new Vector3();
  private readonly field: DistanceField;
  private readonly origin: Vector3;
  private readonly cell: number;
  /** The small triangles, chained by the node nearest to a corner. */
  private readonly firsts: Int32Array;
  private readonly nexts: Int32Array;
  /** The search in which each triangle was last measured. */
  private readonly stamps: Int32Array;
  private stamp = 0;
  private least = 0;
  private readonly local = new Vector3();

  /** The field's origin and its cell, in metres. */
  constructor(field: DistanceField, origin: Vector3, cell: number) {
    const { positions, triangles, grid } = field;
    this.field = field;
    this.origin = origin;
    this.cell = cell;
    this.firsts = new Int32Array(grid.size).fill(NONE);
    this.nexts = new Int32Array(triangles.length / 3);
    this.stamps = this.nexts.slice();
    const [corner, other] = [new Vector3(), new Vector3()];
    for (let triangle = 0; triangle < this.nexts.length; triangle++) {
      corner.fromArray(positions, 3 * triangles[3 * triangle]);
      const reaches = (k: number): number =>
        other.fromArray(positions, 3 * triangles[3 * triangle + k]).distanceTo(corner);
      if (Math.max(reaches(1), reaches(2)) > SMALL) continue;
      const { x, y, z } = corner.round();
      const node = grid.nodeAt(x, y, z);
      this.nexts[triangle] = this.firsts[node];
      this.firsts[node] = triangle;
    }
  }

  /**
   * Metres from the point to the model. Infinite, with the last results left as they were, if it is far.
   * The search settles for any point within `enough` metres.
   */
  distanceFrom(point: Vector3, enough = 0): number {
    const { field, firsts, nexts } = this;
    const { x, y, z } = this.local.subVectors(point, this.origin).divideScalar(this.cell);
    const settling = square(enough / this.cell);
    this.stamp++;
    this.least = Number.POSITIVE_INFINITY;
    for (let corner = 0; corner < 8 && this.least > settling; corner++) {
      const node = field.grid.nodeAt(
        Math.floor(x) + (corner & 1),
        Math.floor(y) + ((corner >> 1) & 1),
        Math.floor(z) + (corner >> 2),
      );
      this.offer(field.nearest[node], point);
      let triangle = node < firsts.length ? firsts[node] : NONE;
      for (let count = 0; triangle !== NONE && count < MOST_PER_NODE; count++, triangle = nexts[triangle])
        this.offer(triangle, point);
    }
    return this.cell * Math.sqrt(this.least);
  }

  private offer(triangle: number, point: Vector3): void {
    if (triangle === NONE || this.stamps[triangle] === this.stamp) return;
    this.stamps[triangle] = this.stamp;
    const gauge = this.field.gauge.take(triangle);
    const squared = gauge.squaredDistance(this.local.x, this.local.y, this.local.z);
    if (squared >= this.least) return;
    this.least = squared;
    this.triangle = triangle;
    this.normal.copy(gauge.normal);
    this.point.copy(point).addScaledVector(gauge.offset, -this.cell);
  }
}
