import { Vector3 } from 'three';
import { magnitude, type Vector2D } from '../../common/plane.ts';
import { readVector } from '../../common/vectors.ts';
import type { Target } from '../../steering/flat-planner.ts';
import { pointInSpace } from '../../surface/atlas.ts';
import { pointInFrame } from '../../surface/patches/patch.ts';
import { contains } from '../../surface/regions/shapes.ts';
import type { Surface } from '../../surface/surface.ts';
import type { Agents } from '../agents.ts';
import type { Navigation } from '../navigation/navigation.ts';
import { LOOK_PERIOD } from '../step/stages.ts';
import type { PatchFloor } from './patch-floor.ts';

/**
 * Body radii from a portal, or a goal's middle, at which the route takes over again. A cell is too coarse
 * to hit a point, and the route knows which way to turn beyond a portal.
 */
const PORTAL_REACH = 2;
const GOAL_REACH = 6;

/** Reads off each agent's route where it is bound on its patch: a portal, a shared goal, or neither. */
export class Bearings {
  private readonly surface: Surface;
  private readonly agents: Agents;
  private readonly navigation: Navigation;
  private readonly labels: Int32Array;
  /** By id. Each holds for the agent's `bearingPatch` and `bearingTrip`. */
  private readonly targets: (Target | undefined)[] = [];
  private readonly feet = new Vector3();
  private readonly inside = new Vector3();
  private readonly beyond = new Vector3();
  private readonly onFrame: Vector2D = { x: 0, y: 0 };

  constructor(navigation: Navigation, labels: Int32Array) {
    this.surface = navigation.stages.surface;
    this.agents = navigation.stages.agents;
    this.navigation = navigation;
    this.labels = labels;
  }

  /** For an agent that has a route and stands on the floor. */
  targetOf(agent: number, floor: PatchFloor, tick: number): Target | undefined {
    const { id, face, trips, bearingPatch, bearingTrip } = this.agents;
    const patch = this.labels[face[agent]];
    if (
      (tick + id[agent]) % LOOK_PERIOD === 0 ||
      bearingPatch[agent] !== patch ||
      bearingTrip[agent] !== trips[agent]
    ) {
      bearingPatch[agent] = patch;
      bearingTrip[agent] = trips[agent];
      this.targets[id[agent]] = this.look(agent, floor);
    }
    return this.targets[id[agent]];
  }

  private look(agent: number, floor: PatchFloor): Target | undefined {
    const { inside, beyond } = this;
    const { routes } = this.navigation.stages.follower;
    inside.copy(readVector(this.agents.position, agent, this.feet));
    for (let ahead = 0; ; ahead++) {
      const face = routes.faceAhead(agent, ahead, beyond);
      if (face < 0) return this.sharedGoalOf(agent, floor);
      if (this.labels[face] !== this.agents.bearingPatch[agent]) return this.exitOf(agent, floor);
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
    const goal = this.navigation.goals.regionOf(agent);
    if (!goal) return undefined;
    const distance = pointInSpace(this.surface, goal.place, this.beyond).distanceTo(feet);
    return distance < GOAL_REACH * agents.radius[agent] || contains(goal.shape, feet)
      ? undefined
      : floor.targetOf(goal);
  }
}
