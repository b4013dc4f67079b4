import type { Place } from '../../surface/atlas.ts';
import type { ObstacleShape } from '../../surface/obstacle-shape.ts';
import { NONE, STATUS } from '../agents.ts';
import { ON_ARRIVAL } from './goals.ts';
import type { Navigation } from './navigation.ts';
import { REQUEST } from './path-queue.ts';

/** What a caller's orders, and the obstacles that it puts down, do to agents' goals and routes. */
export class Orders {
  private readonly navigation: Navigation;

  constructor(navigation: Navigation) {
    this.navigation = navigation;
  }

  /** Sends the agent to a place where it will stay, or on the journey with that index, and asks for its route. */
  send(agent: number, to: Place | number): void {
    const { goals } = this.navigation;
    const { agents } = this.navigation.stages;
    if (agents.cursor[agent] < 0) this.navigation.startOver(agent);
    agents.journey[agent] = typeof to === 'number' ? to : NONE;
    if (typeof to === 'number') goals.askJourney(agent, 'first');
    else goals.set(agent, to, ON_ARRIVAL.stay);
    agents.status[agent] = STATUS.travelling;
    agents.isSettling[agent] = 0;
    agents.routeRequest[agent] = REQUEST.command;
  }

  canReach(agent: number, { face }: Place): boolean {
    const { labels } = this.navigation.stages.surface.parts;
    return labels[face] === labels[this.navigation.stages.agents.face[agent]];
  }

  /** Has all whose routes lead through an obstacle plan again. */
  replanRound(shape: ObstacleShape): void {
    const { routeRequest, count } = this.navigation.stages.agents;
    for (let agent = 0; agent < count; agent++)
      if (routeRequest[agent] < REQUEST.repair && this.navigation.isBlocked(agent, shape))
        routeRequest[agent] = REQUEST.repair;
  }
}
