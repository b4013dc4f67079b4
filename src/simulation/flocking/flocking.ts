import { Vector3 } from 'three';
import { magnitude, type Vector2D } from '../../common/plane.ts';
import { RandomStreams } from '../../common/random.ts';
import { readVector } from '../../common/vectors.ts';
import { Flock } from '../../steering/flocking/flock.ts';
import { FlockingPlanner } from '../../steering/flocking/flocking-planner.ts';
import type { Scenery } from '../../steering/flocking/options.ts';
import { pointInSpace } from '../../surface/atlas.ts';
import { type Frame, pointInFrame } from '../../surface/patches/patch.ts';
import type { Surface } from '../../surface/surface.ts';
import { type Agents, OWN_GOAL } from '../agents.ts';
import type { PatchFloor } from '../flat/patch-floor.ts';
import type { SharedGoal } from '../population/goal-region.ts';
import type { Group, Population } from '../population/groups.ts';
import { type FlockingSettings, resolveFlocking } from './settings.ts';

/** Metres from a patch's plane within which scenery or a target is on it. */
const LEVEL_TOLERANCE = 1;

interface Cast {
  surface: Surface;
  agents: Agents;
  groups: readonly Group[];
  goals: readonly SharedGoal[];
}

/** Brings a crowd's flocking settings, which are in space, to the planner of each flat patch. */
export class Flocking {
  readonly settings: FlockingSettings;
  /** The latest planner of each floor that has had one. */
  readonly planners = new Map<PatchFloor, FlockingPlanner>();
  private readonly cast: Cast;
  private readonly seed: number;
  private flock: Flock | undefined;
  private readonly vector = new Vector3();
  private readonly target: Vector2D = { x: 0, y: 0 };

  constructor(cast: Cast, seed: number, population?: Population) {
    this.settings = resolveFlocking(cast.groups, population);
    this.cast = cast;
    this.seed = seed;
  }

  plannerFor(floor: PatchFloor): FlockingPlanner {
    const { frame } = floor.patch;
    this.flock ??= this.gatherFlock();
    const planner = new FlockingPlanner(floor, this.flock, {
      scenery: this.sceneryOn(frame),
      headingOf: (agent, result) => this.headingOf(agent, frame, result),
      targetOf: (agent) => this.targetOf(agent, frame),
    });
    this.planners.set(floor, planner);
    return planner;
  }

  private gatherFlock(): Flock {
    const { agents, groups } = this.cast;
    const { kinds, parentLayers, parentGroups } = this.settings;
    // Streams of its own, so that wandering does not change which goals are drawn.
    const random = new RandomStreams(agents.count, ~this.seed);
    const flock = new Flock(kinds, parentLayers, agents, (agent) => random.next(agent));
    groups.forEach(({ first, count }, group) => {
      const elders: Group | undefined = groups[parentGroups[group]];
      if (!elders?.count) return;
      for (let young = 0; young < count; young++)
        flock.parents[first + young] = elders.first + (young % elders.count);
    });
    return flock;
  }

  private sceneryOn(frame: Frame): Scenery[] {
    return this.settings.scenery.flatMap(({ at, ...scenery }) => {
      const point = new Vector3(...at);
      return liesIn(frame, point) ? [{ ...scenery, ...pointInFrame(frame, point, { x: 0, y: 0 }) }] : [];
    });
  }

  private headingOf(agent: number, { xAxis, yAxis }: Frame, result: Vector2D): void {
    const heading = readVector(this.cast.agents.heading, agent, this.vector);
    const length = magnitude(heading.dot(xAxis), heading.dot(yAxis)) || 1;
    result.x = heading.dot(xAxis) / length;
    result.y = heading.dot(yAxis) / length;
  }

  private targetOf(agent: number, frame: Frame): Vector2D | undefined {
    const { surface, agents, groups, goals } = this.cast;
    const goal = agents.goal[agent];
    const site = groups[agents.group[agent]].target ?? (goal === OWN_GOAL ? undefined : goals[goal]);
    if (!site || !liesIn(frame, pointInSpace(surface, site.place, this.vector))) return undefined;
    return pointInFrame(frame, this.vector, this.target);
  }
}

function liesIn({ origin, normal }: Frame, point: Vector3): boolean {
  return Math.abs(normal.dot(point) - normal.dot(origin)) <= LEVEL_TOLERANCE;
}
