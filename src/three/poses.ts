import { type Matrix4, Vector3 } from 'three';
import { POSE } from '../library/poses.ts';

const [feet, up, forward, left] = Array.from({ length: 4 }, () => new Vector3());

export function readPose(
  poses: Float32Array,
  agent: number,
  field: 'position' | 'up' | 'heading',
  result: Vector3,
): Vector3 {
  return result.fromArray(poses, agent * POSE.stride + POSE[field]);
}

/** Writes the matrix that stands a model, which has y up and faces along z, in a pose. */
export function poseMatrix(poses: Float32Array, agent: number, result: Matrix4): Matrix4 {
  readPose(poses, agent, 'up', up).normalize();
  left.crossVectors(up, readPose(poses, agent, 'heading', forward)).normalize();
  result.makeBasis(left, up, forward.crossVectors(left, up));
  return result.setPosition(readPose(poses, agent, 'position', feet));
}
