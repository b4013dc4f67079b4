import { Vector3 } from 'three';
import type { Memory } from '../../common/memory.ts';
import type { RandomStreams } from '../../common/random.ts';
import { readVector, writeVector } from '../../common/vectors.ts';
import { type Places, placeOf, setPlace } from '../../perception/bodies.ts';
import { type Place, pointInSpace } from '../../surface/atlas.ts';
import { contains } from '../../surface/regions/shapes.ts';
import type { Surface } from '../../surface/surface.ts';
import { type Agents, isPresent, OWN_GOAL } from '../agents.ts';
import type { GoalRegion } from '../population/goal-region.ts';
import type { ArrivalName } from '../population/groups.ts';
import { sampleClearPlace } from '../population/placement.ts';
import type { Journey, Journeys } from './journeys.ts';

/** An agent that only has to touch an area heads for the nearest of this many places in it: near, yet spread out. */
const AREA_DRAWS = 3;

/** Where each agent is going. */
export class Goals {
  /** x, y, z per agent. */
  readonly points: Float64Array;
  private readonly surface: Surface;
  private readonly agents: Agents;
  private readonly random: RandomStreams;
  private readonly places: Places;
  private readonly staying: Uint8Array;
  private readonly journeys: readonly Journey[];
  private readonly sites: readonly GoalRegion[];
  /** Per agent: the edition of its group's journey that it knows, its leg of that, and its goal's version. */
  private readonly editions: Uint32Array;
  private readonly legs: Uint32Array;
  private readonly versions: Uint32Array;
  private readonly candidate: Place = { face: 0, x: 0, y: 0 };
  private readonly place: Place = { face: 0, x: 0, y: 0 };
  private readonly point = new Vector3();
  private readonly other = new Vector3();

  constructor(
    surface: Surface,
    agents: Agents,
    random: RandomStreams,
    { current, goals }: Journeys,
    memory: Memory,
  ) {
    this.surface = surface;
    this.agents = agents;
    this.random = random;
    this.places = memory.share('goal places', () => ({
      face: new Int32Array(agents.count),
      local: new Float64Array(2 * agents.count),
    }));
    this.points = memory.share('goal points', () => new Float64Array(3 * agents.count));
    this.staying = memory.share('staying', () => new Uint8Array(agents.count));
    this.journeys = current;
    this.sites = goals;
    this.editions = memory.share('editions', () => new Uint32Array(agents.count));
    this.legs = memory.share('legs', () => new Uint32Array(agents.count));
    this.versions = memory.share('goal versions', () => new Uint32Array(agents.count));
  }

  /** Gives the agent a goal of its own where it will stay, or else the first of its group's. */
  begin(agent: number, goal?: Place): void {
    if (goal) this.set(agent, goal);
    else this.startLeg(agent, 0);
    if (goal) this.staying[agent] = 1;
  }

  advance(agent: number): void {
    this.startLeg(agent, (this.legs[agent] + 1) % this.journeyOf(agent).legs.length);
  }

  /** Rises whenever a goal moves or a group is redirected. */
  get changes(): number {
    let changes = 0;
    for (const { version } of this.sites) changes += version;
    for (const { edition } of this.journeys) changes += edition;
    return changes;
  }

  /** Whether the agent's goal has moved, or been replaced, since it chose its place there. */
  hasMoved(agent: number): boolean {
    if (this.isRedirected(agent)) return isPresent(this.agents, agent);
    const goal = this.agents.goal[agent];
    return goal !== OWN_GOAL && this.sites[goal].version !== this.versions[agent];
  }

  /** Chooses a place in the goal as it now lies. */
  follow(agent: number): void {
    if (this.isRedirected(agent)) this.startLeg(agent, 0);
    else {
      this.approach(agent, this.agents.goal[agent], Number.POSITIVE_INFINITY);
      this.set(agent, this.place);
    }
  }

  private isRedirected(agent: number): boolean {
    return this.editions[agent] !== this.journeyOf(agent).edition;
  }

  private journeyOf(agent: number): Journey {
    return this.journeys[this.agents.group[agent]];
  }

  private startLeg(agent: number, leg: number): void {
    const { legs, edition } = this.journeyOf(agent);
    this.editions[agent] = edition;
    this.legs[agent] = leg;
    this.staying[agent] = this.ending(agent) === 'stay' ? 1 : 0;
    this.agents.goal[agent] = OWN_GOAL;
    // If no clear place turns up, the last one drawn is still a place of this part.
    if (legs[leg].length === 0)
      sampleClearPlace(this.surface, this.partOf(agent), this.random.streamOf(agent), this.place);
    let nearest = Number.POSITIVE_INFINITY;
    for (const goal of legs[leg]) nearest = this.approach(agent, goal, nearest);
    this.set(agent, this.place);
  }

  /**
   * Takes the goal, with a place in it in `place`, unless that is over `nearest` metres away. Returns the
   * lesser distance. A goal in another part is infinitely far, and planning finds it unreachable.
   */
  private approach(agent: number, goal: number, nearest: number): number {
    const { agents, candidate } = this;
    const site = this.sites[goal];
    const feet = readVector(agents.position, agent, this.other);
    let least = nearest;
    // Those who stay spread over the whole area.
    for (let draws = this.stays(agent) ? 1 : AREA_DRAWS; draws > 0; draws--) {
      const distance = site.sample(this.partOf(agent), this.random.streamOf(agent), candidate)
        ? pointInSpace(this.surface, candidate, this.point).distanceTo(feet)
        : Number.POSITIVE_INFINITY;
      if (distance > least) continue;
      least = distance;
      Object.assign(this.place, candidate);
      agents.goal[agent] = goal;
      this.versions[agent] = site.version;
    }
    return least;
  }

  private set(agent: number, goal: Place): void {
    setPlace(this.places, agent, goal);
    writeVector(this.points, agent, pointInSpace(this.surface, goal, this.point));
    this.agents.trips[agent]++;
  }

  private partOf(agent: number): number {
    return this.surface.parts.labels[this.agents.face[agent]];
  }

  /** What follows the agent's present goal. Before the last one, the journey goes on as in a loop. */
  private ending(agent: number): ArrivalName {
    const { legs, onArrival } = this.journeyOf(agent);
    return this.legs[agent] === legs.length - 1 ? onArrival : 'loop';
  }

  /** The result is overwritten by the next call. */
  placeOf(agent: number): Place {
    return placeOf(this.places, agent, this.place);
  }

  stays(agent: number): boolean {
    return this.staying[agent] === 1;
  }

  leaves(agent: number): boolean {
    return !this.isRedirected(agent) && this.ending(agent) === 'leave';
  }

  isInArea(agent: number): boolean {
    const { goal, position } = this.agents;
    return (
      goal[agent] !== OWN_GOAL &&
      contains(this.sites[goal[agent]].shape, readVector(position, agent, this.other))
    );
  }

  /** Whether its goal is an area that it has yet to enter. */
  isOutsideArea(agent: number): boolean {
    const goal = this.agents.goal[agent];
    return goal !== OWN_GOAL && this.sites[goal].shape.type !== 'point' && !this.isInArea(agent);
  }
}
