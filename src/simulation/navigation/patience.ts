// Decides when an agent has been held up, or lost, for long enough to plan again. All in seconds.

import type { Agents } from '../agents.ts';

/** What an agent may lose before it first asks for a new route, and at most between two asks. */
const FIRST_PATIENCE = 1;
const LONGEST_PATIENCE = 6;
/** Losing this share of its time does not try an agent's patience. */
const TOLERATED_DELAY = 0.25;
/** Out of sight of its route for this long, an agent is lost. */
const LOST_SECONDS = 0.7;
/** An agent counts as blocked above this blockage, and only a spell longer than `BRIEF_BLOCKAGE` is reported. */
const BLOCKED = 0.8;
const BRIEF_BLOCKAGE = 4;

export function resetPatience({ delay, blindFor, blockedFor, patience }: Agents, agent: number): void {
  delay[agent] = blindFor[agent] = blockedFor[agent] = 0;
  patience[agent] = FIRST_PATIENCE;
}

/** Takes in how the last `seconds` went, and says whether the agent now asks for a new route. */
export function losesPatience(agents: Agents, agent: number, seesRoute: boolean, seconds: number): boolean {
  const { delay, patience, blindFor, blockedFor, blockage } = agents;
  blockedFor[agent] = Math.max(0, blockedFor[agent] + (blockage[agent] > BLOCKED ? seconds : -seconds));
  blindFor[agent] = seesRoute ? 0 : blindFor[agent] + seconds;
  delay[agent] = Math.max(0, delay[agent] + (blockage[agent] - TOLERATED_DELAY) * seconds);
  if (delay[agent] === 0) patience[agent] = FIRST_PATIENCE;
  if (delay[agent] <= patience[agent] && blindFor[agent] <= LOST_SECONDS) return false;
  delay[agent] = blindFor[agent] = 0;
  // In a queue, most searches only find the same queue.
  patience[agent] = Math.min(LONGEST_PATIENCE, 2 * patience[agent]);
  return true;
}

/** How long the agent has been blocked, or 0 if only briefly. */
export function blockedSeconds({ blockedFor }: Agents, agent: number): number {
  return blockedFor[agent] > BRIEF_BLOCKAGE ? blockedFor[agent] : 0;
}
