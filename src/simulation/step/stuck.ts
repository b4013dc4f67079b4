import type { Memory } from '../../common/memory.ts';
import { magnitude } from '../../common/plane.ts';
import { NEIGHBOUR, type Surroundings } from '../../perception/surroundings.ts';
import { type Agents, STATUS } from '../agents.ts';

// Lengths are in radii of the surface's body.
/** A walker is stuck if it stays within the first length of a spot for as long as it takes to walk the second. */
const SPOT = 2;
const VAIN_WALK = 10;
/** It does so until it is this far from the spot. */
const CLEAR = 6;
/** A body within this gap may be what holds it up. */
const COMPANY = 1;

/** The floats per agent: the spot, and the metres that it has meant to walk there. */
const STRIDE = 4;
const MEANT = 3;

/**
 * Finds walkers that get nowhere with nobody in their way, as where the faces on the two sides of a crease each
 * point to the other. Every step may go just as they intend, so blockage cannot tell.
 */
export class StuckDetector {
  private readonly agents: Agents;
  private readonly radius: number;
  private readonly spots: Float64Array;

  constructor(agents: Agents, radius: number, memory: Memory) {
    this.agents = agents;
    this.radius = radius;
    this.spots = memory.share('spots', () => new Float64Array(STRIDE * agents.count));
  }

  /** Sets `isStuck`, for an agent that has tried to follow its route for so many more seconds. */
  watch(surroundings: Surroundings, seconds: number): void {
    const { spots, radius } = this;
    const { position, preferredSpeed, status, isStuck } = this.agents;
    const { agent } = surroundings;
    const at = STRIDE * agent;
    const x = position[3 * agent] - spots[at];
    const y = position[3 * agent + 1] - spots[at + 1];
    const z = position[3 * agent + 2] - spots[at + 2];
    const range = (isStuck[agent] ? CLEAR : SPOT) * radius;
    if (x * x + y * y + z * z > range * range || status[agent] !== STATUS.travelling) this.startAfresh(agent);
    else if (isStuck[agent]) return;
    else if (this.hasExcuse(surroundings)) spots[at + MEANT] = 0;
    else {
      spots[at + MEANT] += preferredSpeed[agent] * seconds;
      if (spots[at + MEANT] > VAIN_WALK * radius) isStuck[agent] = 1;
    }
  }

  private startAfresh(agent: number): void {
    const { spots } = this;
    for (let axis = 0; axis < 3; axis++)
      spots[STRIDE * agent + axis] = this.agents.position[3 * agent + axis];
    spots[STRIDE * agent + MEANT] = 0;
    this.agents.isStuck[agent] = 0;
  }

  /** Whether it waits for its route, or for a body or an obstacle. */
  private hasExcuse({ agent, neighbours, neighbourCount, isNearObstacle }: Surroundings): boolean {
    if (isNearObstacle || this.agents.remaining[agent] === Number.POSITIVE_INFINITY) return true;
    for (let at = 0; at < NEIGHBOUR.stride * neighbourCount; at += NEIGHBOUR.stride) {
      const distance = magnitude(neighbours[at + NEIGHBOUR.x], neighbours[at + NEIGHBOUR.y]);
      if (distance - neighbours[at + NEIGHBOUR.contact] < COMPANY * this.radius) return true;
    }
    return false;
  }
}
