import type { Vector3 } from 'three';
import { isPresent } from '../simulation/agents.ts';
import type { Crowd } from '../simulation/crowd.ts';

/**
 * Where each field starts among one agent's floats. A pose is all that drawing needs of an agent.
 * `still` is the seconds spent at one spot while having a goal, and `entry` counts the times that it
 * has entered, but is 0 while it is absent.
 */
export const POSE = {
  position: 0,
  up: 3,
  heading: 6,
  walked: 9,
  speed: 10,
  still: 11,
  entry: 12,
  stride: 13,
} as const;

export type Point = readonly [x: number, y: number, z: number];

/** Feet are given relative to `origin`, so that a mesh far from zero keeps its detail in 32 bits. */
export function packPoses({ agents, measures }: Crowd, origin: Point): Float32Array {
  const poses = new Float32Array(agents.count * POSE.stride);
  for (let agent = 0; agent < agents.count; agent++) {
    const start = agent * POSE.stride;
    let squaredSpeed = 0;
    for (let axis = 0; axis < 3; axis++) {
      poses[start + POSE.position + axis] = agents.position[3 * agent + axis] - origin[axis];
      poses[start + POSE.up + axis] = agents.up[3 * agent + axis];
      poses[start + POSE.heading + axis] = agents.heading[3 * agent + axis];
      squaredSpeed += agents.velocity[3 * agent + axis] ** 2;
    }
    poses[start + POSE.walked] = agents.walked[agent];
    poses[start + POSE.speed] = Math.sqrt(squaredSpeed);
    poses[start + POSE.still] = measures.secondsStill(agent);
    poses[start + POSE.entry] = isPresent(agents, agent) ? agents.entries[agent] : 0;
  }
  return poses;
}

/**
 * Moves `poses` a fraction of the way to `target`. The shader makes the directions unit again.
 * An agent that enters or leaves does so at once, and does not fly there.
 */
export function blendPoses(poses: Float32Array, target: Float32Array, fraction: number): void {
  for (let start = 0; start < poses.length; start += POSE.stride) {
    const share = poses[start + POSE.entry] === target[start + POSE.entry] ? fraction : 1;
    for (let index = start; index < start + POSE.stride; index++) {
      poses[index] += (target[index] - poses[index]) * share;
    }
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
