import type { Place } from '../../surface/atlas.ts';
import type { Routes } from './routes.ts';

/** Turns routes into preferred velocities. Each behaviour has its own. */
export interface RouteFollower {
  readonly routes: Routes;
  setRoute(agent: number, route: readonly number[], goal: Place): void;
  updatePreferredVelocity(agent: number): void;
  needsLook(agent: number): boolean;
  /** Picks the waypoint to head for. Returns false if the agent needs a new route. */
  look(agent: number): boolean;
  distanceToTarget(agent: number): number;
  seesTarget(agent: number): boolean;
}
