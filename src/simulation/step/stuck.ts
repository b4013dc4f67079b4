// Finds walkers that get nowhere with nobody in their way, as where the faces on the two sides of a crease each
// point to the other. Every step may go just as they prefer, so blockage cannot tell. One that is stuck goes from
// face to face, and ignores walls.

import { magnitude } from '../../common/plane.ts';
import { NEIGHBOUR, type Surroundings } from '../../perception/surroundings.ts';
import { type Agents, STATUS } from '../agents.ts';

// Lengths are in radii of the surface's body.
/** A walker is stuck if it stays within `SPOT` of one point for as long as it would take to walk `VAIN_WALK`. */
const SPOT = 2;
const VAIN_WALK = 10;
/** It stays so until it is this far from the spot. */
const CLEAR = 6;
/** A body within this gap may be what holds it up. */
const NEAR_GAP = 1;

/** Sets `isStuck`, for an agent that has tried to follow its route for so many more seconds. */
export function detectStuck(
  agents: Agents,
  surroundings: Surroundings,
  radius: number,
  seconds: number,
): void {
  const { position, preferredSpeed, status, isStuck, stuckSpot, triedMetres } = agents;
  const { agent } = surroundings;
  const x = position[3 * agent] - stuckSpot[3 * agent];
  const y = position[3 * agent + 1] - stuckSpot[3 * agent + 1];
  const z = position[3 * agent + 2] - stuckSpot[3 * agent + 2];
  const range = (isStuck[agent] ? CLEAR : SPOT) * radius;
  if (x * x + y * y + z * z > range * range || status[agent] !== STATUS.travelling) {
    for (let at = 3 * agent; at < 3 * agent + 3; at++) stuckSpot[at] = position[at];
    triedMetres[agent] = isStuck[agent] = 0;
  } else if (!isStuck[agent]) {
    triedMetres[agent] = isWaiting(agents, surroundings, radius)
      ? 0
      : triedMetres[agent] + preferredSpeed[agent] * seconds;
    if (triedMetres[agent] > VAIN_WALK * radius) isStuck[agent] = 1;
  }
}

/** Whether it waits for its route, or for a body or an obstacle. */
function isWaiting({ remaining }: Agents, surroundings: Surroundings, radius: number): boolean {
  const { agent, neighbours, neighbourCount, isNearObstacle } = surroundings;
  if (isNearObstacle || remaining[agent] === Number.POSITIVE_INFINITY) return true;
  for (let at = 0; at < NEIGHBOUR.stride * neighbourCount; at += NEIGHBOUR.stride) {
    const distance = magnitude(neighbours[at + NEIGHBOUR.x], neighbours[at + NEIGHBOUR.y]);
    if (distance - neighbours[at + NEIGHBOUR.contact] < NEAR_GAP * radius) return true;
  }
  return false;
}
