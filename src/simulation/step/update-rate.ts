// A velocity that is good for a second is good for two steps. So an agent with room round it steers in every other
// step, and one that is alone only when it refreshes its neighbour list or its route turns.

import { magnitude } from '../../common/plane.ts';
import { STATE } from '../../common/states.ts';
import { NEIGHBOUR, type Surroundings } from '../../perception/surroundings.ts';
import type { Agents } from '../agents.ts';
import { accelerationOf } from './inertia.ts';
import { substepSeconds } from './substeps.ts';

/** In radii: two steps at full speed towards each other do not close this gap. */
const SAFE_GAP = 1.1;
/** With more blockage than this, every step counts. */
const CALM = 0.3;
/** A lone agent steers again once its velocity differs from its preferred velocity by this share of its preferred speed. */
const DRIFT = 0.1;

/** One that uses more than this share of its acceleration is not done with that. */
const STEADY = 0.3;

const ROOM = { tight: 0, ample: 1, alone: 2 } as const;

/** Whether the agent skips steering in this step. It never does when its neighbour list is fresh. */
export function keepsVelocity(agents: Agents, agent: number): boolean {
  const room = agents.room[agent];
  const age = agents.listAge[agent];
  if (age === 0 || agents.state[agent] === STATE.yielding) return false;
  const skips = room === ROOM.alone ? isOnCourse(agents, agent) : room === ROOM.ample && age % 2 === 1;
  if (skips) agents.skippedSteps[agent]++;
  return skips;
}

/** Takes in the surroundings in which an agent has just steered. */
export function noteRoom(agents: Agents, surroundings: Surroundings): void {
  const { agent, neighbours, neighbourCount, wallCount, radius, blockage, isNearObstacle } = surroundings;
  let room: number = neighbourCount + wallCount === 0 ? ROOM.alone : ROOM.ample;
  const change = magnitude(
    agents.chosen[2 * agent] - surroundings.velocityX,
    agents.chosen[2 * agent + 1] - surroundings.velocityY,
  );
  if (
    blockage > CALM ||
    isNearObstacle ||
    change > STEADY * accelerationOf(agents, agent) * substepSeconds(agents, agent)
  )
    room = ROOM.tight;
  for (let at = 0; at < NEIGHBOUR.stride * neighbourCount && room !== ROOM.tight; at += NEIGHBOUR.stride) {
    const distance = magnitude(neighbours[at + NEIGHBOUR.x], neighbours[at + NEIGHBOUR.y]);
    if (distance < neighbours[at + NEIGHBOUR.contact] + SAFE_GAP * radius) room = ROOM.tight;
  }
  agents.room[agent] = room;
  agents.skippedSteps[agent] = 0;
}

function isOnCourse({ velocity, preferredVelocity, preferredSpeed }: Agents, agent: number): boolean {
  const x = velocity[3 * agent] - preferredVelocity[3 * agent];
  const y = velocity[3 * agent + 1] - preferredVelocity[3 * agent + 1];
  const z = velocity[3 * agent + 2] - preferredVelocity[3 * agent + 2];
  return x * x + y * y + z * z < DRIFT * DRIFT * preferredSpeed[agent] * preferredSpeed[agent];
}
