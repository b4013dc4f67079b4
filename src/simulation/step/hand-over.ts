import { magnitude, type Vector2D } from '../../common/plane.ts';
import type { Surroundings } from '../../perception/surroundings.ts';
import { keepSolid } from '../../steering/limits.ts';
import type { Agents } from '../agents.ts';
import { STEP_SECONDS, STEPS_PER_SECOND } from '../options.ts';

/** For so many steps after a hand-over, velocity changes by at most `ACCELERATION` preferred speeds a second. */
export const EASING_STEPS = 0.5 * STEPS_PER_SECOND;
const ACCELERATION = 4;
/**
 * A planner has no social rules to undo a knot, so an agent whose blockage passes `BLOCKED` takes the ordinary
 * steering. Once it is below `FREED`, it keeps that steering for as many steps as it has been blocked on this trip,
 * or a field could lead it back to the same knot for ever.
 */
const BLOCKED = 0.8;
const FREED = 0.5;

/** Whether a flat planner may have the agent in this step. */
export function mayBePlanned(agents: Agents, agent: number): boolean {
  const { trips, handOverTrip, blockedSteps, withheldSteps, blockage } = agents;
  if (handOverTrip[agent] !== trips[agent]) blockedSteps[agent] = withheldSteps[agent] = 0;
  handOverTrip[agent] = trips[agent];
  if (blockage[agent] > BLOCKED) withheldSteps[agent] = ++blockedSteps[agent];
  else if (blockage[agent] < FREED && withheldSteps[agent] > 0) withheldSteps[agent]--;
  return withheldSteps[agent] === 0;
}

/** Passes an agent between a flat planner and the ordinary steering without a jolt. Walls and bodies come first. */
export function easeHandOver(agents: Agents, surroundings: Surroundings, velocity: Vector2D): void {
  const { isPlanned, wasPlanned, easingSteps, preferredSpeed } = agents;
  const { agent, velocityX, velocityY } = surroundings;
  if (isPlanned[agent] !== wasPlanned[agent]) easingSteps[agent] = EASING_STEPS;
  wasPlanned[agent] = isPlanned[agent];
  if (easingSteps[agent] === 0) return;
  easingSteps[agent]--;
  const changeX = velocity.x - velocityX;
  const changeY = velocity.y - velocityY;
  const share = (ACCELERATION * preferredSpeed[agent] * STEP_SECONDS) / magnitude(changeX, changeY);
  if (share < 1) keepSolid(surroundings, velocityX + share * changeX, velocityY + share * changeY, velocity);
}
