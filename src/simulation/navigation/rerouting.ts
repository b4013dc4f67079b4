import { Vector3 } from 'three';
import { readVector } from '../../common/vectors.ts';
import type { ObstacleShape } from '../../surface/obstacle-shape.ts';
import { NONE, ROUTE_END, STATUS } from '../agents.ts';
import type { Navigation } from './navigation.ts';
import { REQUEST } from './path-queue.ts';

/** Body radii that a new route must be able to save, to be worth a search. */
const LEAST_SAVING = 4;

const [feet, goal] = [new Vector3(), new Vector3()];

/** Once an obstacle stands: all whose routes lead through it plan again, and those with a choice of goal choose again. */
export function replanRound(navigation: Navigation, shape: ObstacleShape): void {
  const { goals, ends } = navigation;
  const { count, status, journey, routeRequest } = navigation.stages.agents;
  for (let agent = 0; agent < count; agent++) {
    if (status[agent] !== STATUS.travelling) continue;
    const isCovered = ends.ground.isCovered(agent, goals.placeOf(agent)) && ends.ground.nearest === shape;
    if (isCovered && journey[agent] !== NONE && !goals.isOutdated(agent)) {
      goals.askJourney(agent, 'moved');
      routeRequest[agent] = Math.max(routeRequest[agent], REQUEST.route);
    } else if (routeRequest[agent] < REQUEST.repair && (isCovered || navigation.isBlocked(agent, shape)))
      routeRequest[agent] = REQUEST.repair;
  }
}

/** Once an obstacle no longer stands: all who may gain by that plan again, those who wait first. */
export function replanThrough({ stages }: Navigation, shape: ObstacleShape): void {
  const { count, status, routeEnd, routeRequest, remaining, point, goalPoint } = stages.agents;
  for (let agent = 0; agent < count; agent++) {
    if (status[agent] !== STATUS.travelling) continue;
    readVector(point, agent, feet);
    readVector(goalPoint, agent, goal);
    // No way over the ground that it has left can be shorter.
    const shortest = Math.max(feet.distanceTo(goal), shape.distanceTo(feet) + shape.distanceTo(goal));
    if (routeEnd[agent] !== ROUTE_END.goal) routeRequest[agent] = REQUEST.command;
    else if (remaining[agent] > shortest + LEAST_SAVING * stages.surface.body.radius)
      routeRequest[agent] = Math.max(routeRequest[agent], REQUEST.repair);
  }
}
