import { magnitude, type Vector2D } from '../../common/plane.ts';
import type { Surroundings } from '../../perception/surroundings.ts';
import { keepSolid } from '../../steering/limits.ts';
import type { Agents } from '../agents.ts';
import { STEP_SECONDS, STEPS_PER_SECOND } from '../options.ts';

/** Steps after a change of steering in which velocity changes by at most this many preferred speeds a second. */
export const EASING_STEPS = 0.5 * STEPS_PER_SECOND;
const ACCELERATION = 4;
/**
 * A planner has no social rules to undo a knot, so an agent that is this blocked takes the ordinary steering.
 * Once as calm as the next, it keeps that for as long as it has been stuck on this trip, or a field could
 * lead it back to the same blockage for ever.
 */
const STUCK = 0.8;
const FREED = 0.5;

/** Passes agents between a flat planner and the ordinary steering without a jolt. */
export class HandOver {
  private readonly agents: Agents;
  private readonly wasPlanned: Uint8Array;
  /** Per agent: the trip being watched, the steps stuck on it, and the calm steps yet to be walked. */
  private readonly trips: Uint32Array;
  private readonly stuckFor: Uint32Array;
  private readonly withheldFor: Uint32Array;
  private readonly stepsLeft: Uint8Array;

  constructor(agents: Agents) {
    this.agents = agents;
    this.wasPlanned = new Uint8Array(agents.count);
    this.trips = new Uint32Array(agents.count);
    this.stuckFor = new Uint32Array(agents.count);
    this.withheldFor = new Uint32Array(agents.count);
    this.stepsLeft = new Uint8Array(agents.count);
  }

  /** Whether a planner may have the agent in this step. */
  allows(agent: number): boolean {
    const { agents, trips, stuckFor, withheldFor } = this;
    if (trips[agent] !== agents.trips[agent]) stuckFor[agent] = withheldFor[agent] = 0;
    trips[agent] = agents.trips[agent];
    if (agents.blockage[agent] > STUCK) withheldFor[agent] = ++stuckFor[agent];
    else if (agents.blockage[agent] < FREED && withheldFor[agent] > 0) withheldFor[agent]--;
    return withheldFor[agent] === 0;
  }

  /** Holds back the velocity chosen for an agent that has lately changed hands. Walls and bodies come first. */
  ease(agent: number, isPlanned: boolean, surroundings: Surroundings, velocity: Vector2D): void {
    const { wasPlanned, stepsLeft } = this;
    if (isPlanned !== (wasPlanned[agent] === 1)) stepsLeft[agent] = EASING_STEPS;
    wasPlanned[agent] = isPlanned ? 1 : 0;
    if (stepsLeft[agent] === 0) return;
    stepsLeft[agent]--;
    const { velocityX, velocityY } = surroundings;
    const changeX = velocity.x - velocityX;
    const changeY = velocity.y - velocityY;
    const share =
      (ACCELERATION * this.agents.preferredSpeed[agent] * STEP_SECONDS) / magnitude(changeX, changeY);
    if (share < 1)
      keepSolid(surroundings, velocityX + share * changeX, velocityY + share * changeY, velocity);
  }
}
