import type { Stages } from '../step/stages.ts';
import { REQUEST } from './path-queue.ts';

/** Under `paper` a route is planned once. Only a flat planner, which leads agents away from theirs, earns a new one. */
export function replanIfLedAway({ agents, follower }: Stages, agent: number): void {
  const { isOffRoute, routeRequest } = agents;
  if (isOffRoute[agent] && routeRequest[agent] < REQUEST.repair && !follower.seesTarget(agent))
    routeRequest[agent] = REQUEST.repair;
}
