import { Box3, Line3, MathUtils, Vector3 } from 'three';
import { smoothMinimum } from '../../geometry/fields.ts';
import { pairsOf } from '../../geometry/grid.ts';
import type { Limb } from './skeleton.ts';

interface Segment {
  axis: Line3;
  startRadius: number;
  endRadius: number;
  /** No part of the segment's bark is further than this from the start of its axis. */
  extent: number;
}

/** The place on a limb's axis whose bark is nearest to some point. */
interface Pith {
  segment?: Segment;
  /** From the point to the bark; negative inside. */
  distance: number;
  radius: number;
}

interface Tube {
  segments: Segment[];
  /** The tube rounds off into others where their distances differ by less than this. */
  blend: number;
  /** Beyond this box the tube changes nothing near the bark. */
  reach: Box3;
}

const WIDEST_BLEND = 2.4;
const onAxis = new Vector3();

/** Limbs as one solid, with a fillet in every crotch. */
export class Wood {
  private readonly tubes: Tube[];

  constructor(limbs: Limb[]) {
    this.tubes = limbs.map(tubeOf);
  }

  /** Signed distance to the bark. It is right only near the bark, and right in sign elsewhere. */
  distanceAt(point: Vector3): number {
    let distance = 2 * WIDEST_BLEND;
    for (const { segments, blend, reach } of this.tubes) {
      if (!reach.containsPoint(point)) continue;
      distance = smoothMinimum(distance, nearestPith(segments, point).distance, blend);
    }
    return distance;
  }

  /** The radius and direction of the limb under a point of the bark. */
  grainAt(point: Vector3): { radius: number; direction: Vector3 } {
    const nearby = this.tubes.filter(({ reach }) => reach.containsPoint(point));
    const { segment, radius } = nearestPith(
      nearby.flatMap(({ segments }) => segments),
      point,
    );
    if (!segment) throw new RangeError(`No limb is near ${point.toArray()}.`);
    return { radius, direction: segment.axis.delta(new Vector3()).normalize() };
  }
}

function tubeOf(limb: Limb): Tube {
  const segments = pairsOf(limb).map(([start, end]) => ({
    axis: new Line3(start.centre, end.centre),
    startRadius: start.radius,
    endRadius: end.radius,
    extent: start.centre.distanceTo(end.centre) + Math.max(start.radius, end.radius),
  }));
  const blend = Math.min(1.3 * limb[0].radius, WIDEST_BLEND);
  const reach = new Box3();
  for (const { centre, radius } of limb)
    reach.union(new Box3(centre.clone(), centre.clone()).expandByScalar(radius));
  return { segments, blend, reach: reach.expandByScalar(blend + 1) };
}

function nearestPith(segments: Segment[], point: Vector3): Pith {
  let nearest: Pith = { distance: Infinity, radius: 0 };
  for (const segment of segments) {
    if (segment.axis.start.distanceTo(point) - segment.extent > nearest.distance) continue;
    const along = segment.axis.closestPointToPointParameter(point, true);
    const radius = MathUtils.lerp(segment.startRadius, segment.endRadius, along);
    const distance = segment.axis.at(along, onAxis).distanceTo(point) - radius;
    if (distance < nearest.distance) nearest = { segment, distance, radius };
  }
  return nearest;
}
