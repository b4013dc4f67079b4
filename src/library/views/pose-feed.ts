import { type Matrix4, Vector3, type Vector3Like } from 'three';
import type { BodyName } from '../../common/body.ts';
import { POSE } from '../poses.ts';
import type { SurfaceCrowd } from '../surface-crowd.ts';

/** What never changes in how a crowd looks, as plain data. */
export interface CrowdLooks {
  groups: { body: BodyName; colour?: string }[];
  /** The surface's body in the world's units, and metres per unit. */
  fit: { radius: number; height: number; scale: number };
  /** The point of the simulation's space from which poses are measured. */
  origin: Vector3Like;
}

/** All that drawing reads of a crowd, whether it runs on this thread or in a worker. */
export interface PoseFeed {
  readonly looks: CrowdLooks;
  /** From the simulation's space to the world as it now stands. */
  matrix(): Matrix4;
  /** Everyone's pose as it is to be shown now. The array is reused. */
  poses(): Float32Array;
}

export function feedOf(
  crowd: SurfaceCrowd,
  origin: Vector3Like = new Vector3().fromArray(crowd.surface.ground.positions),
): PoseFeed {
  const { radius, height, scale, placement } = crowd.surface;
  const groups = crowd.isDisposed ? [] : crowd.live.simulation.groups;
  let poses = new Float32Array(0);
  return {
    looks: {
      groups: groups.map(({ bodyName, colour }) => ({ body: bodyName, colour })),
      fit: { radius, height, scale },
      origin,
    },
    matrix: () => placement.matrix,
    poses(): Float32Array {
      const length = crowd.isDisposed ? 0 : POSE.stride * crowd.live.poses.count;
      if (poses.length !== length) poses = new Float32Array(length);
      if (length > 0) crowd.live.poses.readAll(origin, poses);
      return poses;
    },
  };
}
