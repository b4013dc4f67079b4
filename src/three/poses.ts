import type { Crowd } from '../crowd/crowd.ts';

/** Where each field starts among one agent's floats. A pose is all that drawing needs of an agent. */
export const POSE_OFFSETS = { position: 0, up: 3, heading: 6, walked: 9 } as const;
export const POSE_STRIDE = 10;

export type Point = readonly [x: number, y: number, z: number];

/** Feet are given relative to `origin`, so that a mesh far from zero keeps its detail in 32 bits. */
export function packPoses(
  agents: Pick<Crowd['agents'], 'count' | keyof typeof POSE_OFFSETS>,
  origin: Point,
): Float32Array {
  const poses = new Float32Array(agents.count * POSE_STRIDE);
  for (let agent = 0; agent < agents.count; agent++) {
    const start = agent * POSE_STRIDE;
    for (let axis = 0; axis < 3; axis++) {
      poses[start + POSE_OFFSETS.position + axis] = agents.position[3 * agent + axis] - origin[axis];
      poses[start + POSE_OFFSETS.up + axis] = agents.up[3 * agent + axis];
      poses[start + POSE_OFFSETS.heading + axis] = agents.heading[3 * agent + axis];
    }
    poses[start + POSE_OFFSETS.walked] = agents.walked[agent];
  }
  return poses;
}

/** Moves `poses` a fraction of the way to `target`. The shader makes the directions unit again. */
export function blendPoses(poses: Float32Array, target: Float32Array, fraction: number): void {
  for (let index = 0; index < poses.length; index++) {
    poses[index] += (target[index] - poses[index]) * fraction;
  }
}
