import { Vector3 } from 'three';
import { magnitude, type Vector2D } from '../../common/plane.ts';
import { randomAt } from '../../common/random.ts';
import { readVector } from '../../common/vectors.ts';
import { Flock } from '../../steering/flocking/flock.ts';
import { FlockingPlanner } from '../../steering/flocking/flocking-planner.ts';
import type { Scenery } from '../../steering/flocking/options.ts';
import type { FlockingSettings } from '../../steering/flocking/settings.ts';
import { pointInSpace } from '../../surface/atlas.ts';
import { type Frame, pointInFrame } from '../../surface/patches/patch.ts';
import { type Agents, NONE } from '../agents.ts';
import type { Navigation } from '../navigation/navigation.ts';
import type { PatchFloor } from './patch-floor.ts';

/** Metres from a patch's plane within which scenery or a target is on it. */
const LEVEL_TOLERANCE = 1;

/** Brings a crowd's flocking settings, which are in space, to the planner of each flat patch. */
export class Flocking {
  private readonly settings: FlockingSettings;
  private readonly navigation: Navigation;
  private readonly agents: Agents;
  private readonly flock: Flock;
  private knownMembership = -1;
  private readonly vector = new Vector3();
  private readonly target: Vector2D = { x: 0, y: 0 };

  constructor(navigation: Navigation, settings: FlockingSettings) {
    const { agents } = navigation.stages;
    this.settings = settings;
    this.navigation = navigation;
    this.agents = agents;
    // Streams of its own, so that wandering does not change which goals are drawn.
    this.flock = new Flock(settings, agents, (agent) =>
      randomAt(~agents.seed, agents.id[agent], ++agents.flockDraws[agent]),
    );
  }

  /** Call before each step. Gives newcomers a direction to wander in, and the young their parents, in turn. */
  welcome(): void {
    const { count, slotOf, group, parent, flockDraws, wanderAngle, membership } = this.agents;
    if (membership === this.knownMembership) return;
    this.knownMembership = membership;
    const members = this.settings.parentGroups.map((): number[] => []);
    for (const agent of slotOf.subarray(0, count)) {
      members[group[agent]]?.push(agent);
      if (flockDraws[agent] === 0) wanderAngle[agent] = 2 * Math.PI * this.flock.random(agent);
    }
    this.settings.parentGroups.forEach((parentGroup, index) => {
      const parents = members[parentGroup] ?? [];
      for (const [turn, agent] of members[index].entries())
        parent[agent] = parents[turn % parents.length] ?? NONE;
    });
  }

  plannerFor(floor: PatchFloor): FlockingPlanner {
    const { frame } = floor.patch;
    return new FlockingPlanner(floor, this.flock, {
      scenery: this.sceneryOn(frame),
      headingOf: (agent, result) => this.headingOf(agent, frame, result),
      targetOf: (agent) => this.targetOf(agent, frame),
    });
  }

  private sceneryOn(frame: Frame): Scenery[] {
    return this.settings.scenery.flatMap(({ at, ...scenery }) => {
      const point = new Vector3(...at);
      return liesIn(frame, point) ? [{ ...scenery, ...pointInFrame(frame, point, { x: 0, y: 0 }) }] : [];
    });
  }

  private headingOf(agent: number, { xAxis, yAxis }: Frame, result: Vector2D): void {
    const heading = readVector(this.agents.heading, agent, this.vector);
    const length = magnitude(heading.dot(xAxis), heading.dot(yAxis)) || 1;
    result.x = heading.dot(xAxis) / length;
    result.y = heading.dot(yAxis) / length;
  }

  private targetOf(agent: number, frame: Frame): Vector2D | undefined {
    const { goals, stages } = this.navigation;
    const region = goals.journeys[this.agents.journey[agent]]?.flockTarget ?? goals.regionOf(agent);
    if (!region || !liesIn(frame, pointInSpace(stages.surface, region.place, this.vector))) return undefined;
    return pointInFrame(frame, this.vector, this.target);
  }
}

function liesIn({ origin, normal }: Frame, point: Vector3): boolean {
  return Math.abs(normal.dot(point) - normal.dot(origin)) <= LEVEL_TOLERANCE;
}
