import { Vector3 } from 'three';
import { magnitude, type Vector2D } from '../../common/plane.ts';
import { readVector } from '../../common/vectors.ts';
import type { Target } from '../../steering/flat-planner.ts';
import { pointInSpace } from '../../surface/atlas.ts';
import { pointInFrame } from '../../surface/patches/patch.ts';
import { contains } from '../../surface/regions/shapes.ts';
import type { Surface } from '../../surface/surface.ts';
import { type Agents, OWN_GOAL } from '../agents.ts';
import type { SharedGoal } from '../population/goal-region.ts';
import type { PatchFloor } from './patch-floor.ts';

/** Steps between an agent's looks at where its route leaves the patch. Agents take turns. */
const LOOK_PERIOD = 8;
/**
 * Body radii from a portal, or a goal's middle, at which the route takes over again. A cell is too coarse
 * to hit a point, and the route knows which way to turn beyond a portal.
 */
const PORTAL_REACH = 2;
const GOAL_REACH = 6;

/** What the flat planners need to know of everyone's journeys. */
export interface Routes {
  readonly goals: readonly SharedGoal[];
  /** Writes the point that is so many ahead on the agent's route and returns its face, or -1 past the goal. */
  faceAhead(agent: number, ahead: number, point: Vector3): number;
}

/** Reads off each agent's route where it is bound on its patch: a portal, a shared goal, or neither. */
export class Bearings {
  private readonly surface: Surface;
  private readonly agents: Agents;
  private readonly routes: Routes;
  private readonly labels: Int32Array;
  private readonly targets: (Target | undefined)[];
  /** The patch and the trip for which each target holds. */
  private readonly patches: Int32Array;
  private readonly trips: Uint32Array;
  private readonly feet = new Vector3();
  private readonly inside = new Vector3();
  private readonly beyond = new Vector3();
  private readonly onFrame: Vector2D = { x: 0, y: 0 };

  constructor(surface: Surface, agents: Agents, routes: Routes, labels: Int32Array) {
    this.surface = surface;
    this.agents = agents;
    this.routes = routes;
    this.labels = labels;
    this.targets = new Array(agents.count).fill(undefined);
    this.patches = new Int32Array(agents.count);
    this.trips = new Uint32Array(agents.count);
  }

  /** For an agent that has a route and stands on the floor. */
  targetOf(agent: number, floor: PatchFloor, step: number): Target | undefined {
    const { face, trips } = this.agents;
    const patch = this.labels[face[agent]];
    if (
      (step + agent) % LOOK_PERIOD === 0 ||
      this.patches[agent] !== patch ||
      this.trips[agent] !== trips[agent]
    ) {
      this.patches[agent] = patch;
      this.trips[agent] = trips[agent];
      this.targets[agent] = this.look(agent, floor);
    }
    return this.targets[agent];
  }

  /** For an agent that is off the patches, or has no route. */
  forget(agent: number): void {
    this.patches[agent] = -1;
  }

  private look(agent: number, floor: PatchFloor): Target | undefined {
    const { routes, inside, beyond } = this;
    inside.copy(readVector(this.agents.position, agent, this.feet));
    for (let ahead = 0; ; ahead++) {
      const face = routes.faceAhead(agent, ahead, beyond);
      if (face < 0) return this.sharedGoalOf(agent, floor);
      if (this.labels[face] !== this.patches[agent]) return this.exitOf(agent, floor);
      inside.copy(beyond);
    }
  }

  private exitOf(agent: number, floor: PatchFloor): Target | undefined {
    const exit = floor.exitBetween(this.inside, this.beyond);
    const { x, y } = pointInFrame(floor.patch.frame, this.feet, this.onFrame);
    const reach = PORTAL_REACH * this.agents.radius[agent];
    return exit?.seeds.some((seed) => magnitude(seed.x - x, seed.y - y) < reach) ? undefined : exit;
  }

  private sharedGoalOf(agent: number, floor: PatchFloor): Target | undefined {
    const { agents, feet } = this;
    if (agents.goal[agent] === OWN_GOAL) return undefined;
    const goal = this.routes.goals[agents.goal[agent]];
    const distance = pointInSpace(this.surface, goal.place, this.beyond).distanceTo(feet);
    return distance < GOAL_REACH * agents.radius[agent] || contains(goal.shape, feet)
      ? undefined
      : floor.targetOf(goal);
  }
}
