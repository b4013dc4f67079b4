import { RULES } from '../../common/rules.ts';
import type { Agents } from '../agents.ts';

/** Takes in the last `seconds` of an agent's trip, and says whether it should now look for another route. */
export function losesPatience(
  { blockage, heldFor, delay }: Agents,
  agent: number,
  isOnRoute: boolean,
  seconds: number,
): boolean {
  heldFor[agent] = Math.max(0, heldFor[agent] + (blockage[agent] > RULES.held ? seconds : -seconds));
  const lostShare = isOnRoute ? blockage[agent] - RULES.toleratedDelay : RULES.astray;
  delay[agent] = Math.max(0, delay[agent] + lostShare * seconds);
  if (delay[agent] < RULES.patience) return false;
  delay[agent] = 0;
  return true;
}
