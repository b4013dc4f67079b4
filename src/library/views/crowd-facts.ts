// What the viewer and the command line tell about a crowd, beyond the public class. Nothing here changes it.

import { isPresent, STATUS } from '../../simulation/agents.ts';
import { TROUBLE } from '../../simulation/measures/watch.ts';
import type { SurfaceCrowd } from '../surface-crowd.ts';

/** What the user should know about how the options suit the surface. */
export function notesOn(crowd: SurfaceCrowd): string[] {
  const { simulation } = crowd.live;
  const { flatPlanner, avoidance } = simulation.options;
  return flatPlanner !== 'none' && simulation.flat.floors.length === 0
    ? [`This surface has no flat patch for ${flatPlanner} to plan on, so ${avoidance} steers everyone.`]
    : [];
}

/** Those that have left at the end of their journeys, and those that have no route to their goal. */
export function countLosses(crowd: SurfaceCrowd): { unreachable: number; departures: number } {
  const { agents, navigation } = crowd.live.simulation;
  const unreachable = agents.status.filter((status) => status === STATUS.unreachable).length;
  return { unreachable, departures: navigation.departures };
}

/** Tells of the face under each agent, and whether it is stalled. */
export function visitFaces(crowd: SurfaceCrowd, visit: (face: number, isStalled: boolean) => void): void {
  const { agents } = crowd.live.simulation;
  for (let agent = 0; agent < agents.count; agent++)
    if (isPresent(agents, agent)) visit(agents.face[agent], (agents.troubles[agent] & TROUBLE.stalled) !== 0);
}
