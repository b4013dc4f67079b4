import type { Vector3 } from 'three';
import type { Triple } from '../common/vectors.ts';
import { blendPose, POSE } from '../library/poses.ts';

export { POSE };
export type Point = Triple;

const pose = new Float32Array(POSE.stride);

/** Moves `poses` a fraction of the way to `target`. */
export function blendPoses(poses: Float32Array, target: Float32Array, fraction: number): void {
  for (let start = 0; start < poses.length; start += POSE.stride) {
    for (let field = 0; field < POSE.stride; field++) pose[field] = target[start + field];
    blendPose(poses, start, pose, 0, fraction);
    poses.set(pose, start);
  }
}

export function readPose(
  poses: Float32Array,
  agent: number,
  field: 'position' | 'up' | 'heading',
  result: Vector3,
): Vector3 {
  return result.fromArray(poses, agent * POSE.stride + POSE[field]);
}
