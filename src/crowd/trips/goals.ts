import { Vector3 } from 'three';
import type { Memory } from '../../common/memory.ts';
import type { RandomStreams } from '../../common/random.ts';
import { readVector, writeVector } from '../../common/vectors.ts';
import { axisGap, type Places, placeOf, setPlace } from '../../perception/bodies.ts';
import type { Centres } from '../../perception/centres.ts';
import type { Roadblocks } from '../../route/roadblocks.ts';
import { faceNormal, type Place, pointInSpace } from '../../surface/atlas.ts';
import type { Surface } from '../../surface/surface.ts';
import { StraightWalk } from '../../surface/walk/straight-walk.ts';
import { type Agents, isPresent, OWN_GOAL, STATUS } from '../agents.ts';
import type { ArrivalName } from '../cast/groups.ts';
import { sampleClearPlace } from '../cast/placement.ts';
import { contains } from '../cast/shapes.ts';
import type { Site } from '../cast/site.ts';
import type { Journey, Journeys } from './journeys.ts';

/** Body radii within which a goal is reached, and within which two goals are the same. */
const REACH = 2;
/** The reach of a place in an area, from outside it. It is for areas so small that a step would cross them. */
const REACH_FROM_OUTSIDE = 0.25;
/** In radii of the surface's body: over half of the longest step, so that nobody steps across. */
const EXACT_REACH = 0.2;
/** With this frustration, an obstacle on the goal is met from the next many radii. On curved ground it may overhang. */
const HELD_UP = 0.6;
const HELD_UP_GAP = 8;
/** An agent this many times the contact distance from one that rests at its goal is as near as it can get. */
const HUDDLE = 1.5;
/** An agent that only has to touch an area heads for the nearest of this many places in it: near, yet spread out. */
const AREA_DRAWS = 3;

/** Where each agent is going, and whether it is there. */
export class Goals {
  private readonly surface: Surface;
  private readonly agents: Agents;
  private readonly random: RandomStreams;
  private readonly walk: StraightWalk;
  private readonly places: Places;
  private readonly points: Float64Array;
  private readonly staying: Uint8Array;
  private readonly journeys: readonly Journey[];
  private readonly sites: readonly Site[];
  /** Per agent: the edition of its group's journey that it knows, its leg of that, and its goal's version. */
  private readonly editions: Uint32Array;
  private readonly legs: Uint32Array;
  private readonly versions: Uint32Array;
  private readonly candidate: Place = { face: 0, x: 0, y: 0 };
  private readonly place: Place = { face: 0, x: 0, y: 0 };
  private readonly point = new Vector3();
  private readonly other = new Vector3();
  private readonly normal = new Vector3();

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
    this.walk = new StraightWalk(surface);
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

  isWithinReach(agent: number): boolean {
    const goal = this.agents.goal[agent];
    const isOutside = goal !== OWN_GOAL && this.sites[goal].shape.type !== 'point' && !this.isInArea(agent);
    const feet = readVector(this.agents.position, agent, this.other);
    return this.isNearGoal(agent, feet, isOutside ? REACH_FROM_OUTSIDE : REACH);
  }

  /** Whether the agent stands on its goal, as nearly as a step allows. */
  isRightAt(agent: number): boolean {
    const distance = readVector(this.points, agent, this.point).distanceTo(
      readVector(this.agents.position, agent, this.other),
    );
    return distance <= EXACT_REACH * this.surface.body.radius;
  }

  /** Whether the agent has come up against an obstacle that stands on its goal. */
  meetsRoadblock(agent: number, roadblocks: Roadblocks): boolean {
    if (roadblocks.isEmpty) return false;
    const { position, radius, frustration } = this.agents;
    const gap = frustration[agent] > HELD_UP ? HELD_UP_GAP : 1;
    return roadblocks.keepsFrom(
      readVector(this.points, agent, this.point),
      faceNormal(this.surface, this.places.face[agent], this.normal),
      readVector(position, agent, this.other),
      radius[agent] + gap * this.surface.body.radius,
    );
  }

  /** Whether the agent has come up against others that rest at the same goal. */
  meetsHuddle(agent: number, centres: Centres): boolean {
    const { agents } = this;
    const { found } = centres;
    const count = centres.gatherWithin(agent, agents.radius[agent]);
    for (let index = 0; index < count; index++) {
      const other = found[index];
      if (agents.status[other] !== STATUS.resting) continue;
      const isClose = axisGap(agents, agent, other) < HUDDLE * (agents.radius[agent] + agents.radius[other]);
      if (isClose && this.sharesGoal(agent, other) && this.hasNoWallBetween(agent, other)) return true;
    }
    return false;
  }

  private sharesGoal(agent: number, other: number): boolean {
    const { goal } = this.agents;
    if (goal[agent] !== OWN_GOAL) return goal[agent] === goal[other] && !this.hasMoved(other);
    return this.isNearGoal(agent, readVector(this.points, other, this.other));
  }

  private hasNoWallBetween(agent: number, other: number): boolean {
    const { agents } = this;
    const normal = faceNormal(this.surface, agents.face[other], this.point);
    return this.walk.reaches(
      placeOf(agents, agent, this.place),
      readVector(agents.position, other, this.other),
      normal,
    );
  }

  private isNearGoal(agent: number, point: Vector3, reach = REACH): boolean {
    return readVector(this.points, agent, this.point).distanceTo(point) <= reach * this.agents.radius[agent];
  }
}
