import { type Atlas, FRAME } from '../surface/atlas.ts';
import type { Bodies } from './bodies.ts';
import { NEIGHBOUR, type Surroundings } from './surroundings.ts';

/** Two stand level if their normals and up vectors agree this well, and their feet to `LEVEL_STEP` radii in height. */
const LEVEL_COSINE = 0.99999;
const LEVEL_STEP = 0.1;

/** Whether two stand square on one plane. On floors most neighbours do, and need no unfolding. */
export function standLevel({ frames }: Atlas, bodies: Bodies, agent: number, other: number): boolean {
  const { position, up, face, radius } = bodies;
  const near = FRAME.stride * face[agent] + FRAME.normal;
  const far = FRAME.stride * face[other] + FRAME.normal;
  let agreement = 0;
  let step = 0;
  for (let axis = 0; axis < 3; axis++) {
    agreement += frames[near + axis] * (frames[far + axis] + up[3 * agent + axis] + up[3 * other + axis]);
    step += frames[near + axis] * (position[3 * other + axis] - position[3 * agent + axis]);
  }
  return agreement > 3 * LEVEL_COSINE && Math.abs(step) < LEVEL_STEP * radius[agent];
}

/** Adds a neighbour that stands level with the agent. There must be room for it. */
export function addLevel(
  { frames }: Atlas,
  bodies: Bodies,
  agent: number,
  other: number,
  result: Surroundings,
): void {
  const { position, velocity, preferredVelocity, face, radius, precedence } = bodies;
  const { neighbours } = result;
  const frame = FRAME.stride * face[agent];
  const from = 3 * agent;
  const to = 3 * other;
  result.others[result.neighbourCount] = other;
  const at = NEIGHBOUR.stride * result.neighbourCount++;
  for (let side = 0; side < 2; side++) {
    const x = frames[frame + FRAME.xAxis + 3 * side];
    const y = frames[frame + FRAME.xAxis + 3 * side + 1];
    const z = frames[frame + FRAME.xAxis + 3 * side + 2];
    neighbours[at + NEIGHBOUR.x + side] =
      x * (position[to] - position[from]) +
      y * (position[to + 1] - position[from + 1]) +
      z * (position[to + 2] - position[from + 2]);
    neighbours[at + NEIGHBOUR.velocityX + side] =
      x * velocity[to] + y * velocity[to + 1] + z * velocity[to + 2];
    neighbours[at + NEIGHBOUR.preferredX + side] =
      x * preferredVelocity[to] + y * preferredVelocity[to + 1] + z * preferredVelocity[to + 2];
  }
  neighbours[at + NEIGHBOUR.contact] = radius[agent] + radius[other];
  neighbours[at + NEIGHBOUR.priority] = precedence[other];
}
