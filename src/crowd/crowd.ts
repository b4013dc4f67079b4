import { InputError } from '../mesh/input-error.ts';
import { Perception } from '../perception/perception.ts';
import type { RouteInUse } from '../route/follower.ts';
import type { Place } from '../surface/atlas.ts';
import type { Surface } from '../surface/surface.ts';
import { type Agents, createAgents, isPresent, standAt } from './agents.ts';
import { FlatSteering } from './flat/flat-steering.ts';
import { Flocking } from './flocking/flocking.ts';
import { type Group, type Population, requirePace, resolveGroups } from './groups.ts';
import { Journeys } from './journeys.ts';
import { Measures } from './measures.ts';
import { Motion } from './motion.ts';
import {
  type CrowdOptions,
  completeOptions,
  FLAT_PLANNER_NAMES,
  type FlatPlannerName,
  type GivenOptions,
  requireOneOf,
  STEPS_PER_SECOND,
} from './options.ts';
import { enrol, scatter } from './placement.ts';
import { RandomStreams } from './random.ts';
import type { SharedGoal } from './site.ts';
import { Sources } from './sources.ts';
import { Steering } from './steering.ts';
import { Trips } from './trips.ts';

/** One agent of a staged crowd: it walks from `start` to `goal`, and stays there. */
export interface Errand {
  start: Place;
  /** Without one, the agent wanders between random goals. */
  goal?: Place;
  /** Metres per second. */
  pace?: number;
}

/** Agents that walk to goals on a surface. */
export class Crowd {
  readonly surface: Surface;
  readonly options: Readonly<CrowdOptions>;
  readonly agents: Agents;
  /** `agents.group` holds indices into this. */
  readonly groups: readonly Readonly<Group>[];
  readonly measures: Measures;
  readonly flocking: Flocking;
  stepCount = 0;
  private readonly journeys: Journeys;
  private readonly sources: Sources;
  private readonly trips: Trips;
  private readonly perception: Perception;
  private readonly steering: Steering;
  private readonly motion: Motion;
  private flatSteering: FlatSteering | undefined;
  private readonly isPresent = (agent: number): boolean => isPresent(this.agents, agent);
  private readonly welcome = (agent: number): void => {
    this.perception.add(agent);
    this.trips.begin(agent);
    this.motion.faceRoute(agent);
  };

  /**
   * Agents start at random and wander between random goals, unless `cast` gives their groups, or lists
   * their errands one by one. Either sets their number.
   */
  constructor(surface: Surface, options: GivenOptions = {}, cast?: Population | readonly Errand[]) {
    const [population, errands] = cast && 'groups' in cast ? [cast, undefined] : [undefined, cast];
    const size = population?.groups.reduce((sum, { count }) => sum + count, 0) ?? errands?.length;
    this.surface = surface;
    this.options = completeOptions({ ...options, agents: size ?? options.agents });
    const { agents: count, seed, avoidance, vision } = this.options;
    const { groups, goals } = resolveGroups(surface, population ?? { groups: [{ count }] });
    this.groups = groups;
    this.journeys = new Journeys(surface, groups, goals);
    const random = new RandomStreams(count, seed);
    const agents = createAgents(count, surface, random);
    this.agents = agents;
    this.flocking = new Flocking({ surface, agents, groups, goals: this.goals }, seed, population);
    enrol(surface, agents, this.groups);
    if (!errands) scatter(surface, agents, random, this.groups);
    errands?.forEach(({ start, pace }, agent) => {
      standAt(surface, agents, agent, start);
      if (pace === undefined) return;
      requirePace(surface, 'pace', pace);
      agents.pace[agent] = pace;
    });

    const planningStarted = performance.now();
    this.trips = new Trips(surface, agents, random, this.options, this.journeys);
    for (let agent = 0; agent < count; agent++) {
      if (isPresent(agents, agent)) this.trips.begin(agent, errands?.[agent].goal);
    }
    const firstPlanMs = performance.now() - planningStarted;

    this.sources = new Sources(surface, agents, random, this.groups);
    this.steering = new Steering(surface, agents, avoidance);
    this.motion = new Motion(surface, agents);
    for (let agent = 0; agent < count; agent++) this.motion.faceRoute(agent);
    this.perception = new Perception(surface, agents, vision);
    this.perception.refresh(this.isPresent);
    this.measures = new Measures(agents, this.perception.centres, { firstPlanMs, avoidance });
    this.setFlatPlanner(this.options.flatPlanner);
  }

  /** The flat patches, their fields and their discomfort. The patches are found on first use. */
  get flat(): FlatSteering {
    const { follower } = this.trips;
    this.flatSteering ??= new FlatSteering(
      this.surface,
      this.agents,
      { goals: this.goals, faceAhead: follower.faceAhead.bind(follower) },
      this.options,
      this.flocking,
    );
    return this.flatSteering;
  }

  /** What the user should know about how the options suit the surface. */
  get notes(): string[] {
    const { flatPlanner, avoidance } = this.options;
    return flatPlanner !== 'none' && this.flat.patches.list.length === 0
      ? [`This surface has no flat patch for ${flatPlanner} to plan on, so ${avoidance} steers everyone.`]
      : [];
  }

  /** The places that groups are bound for. `agents.goal` holds indices into this. `sendTo` may add one. */
  get goals(): readonly SharedGoal[] {
    return this.journeys.goals;
  }

  /** Agents that have left so far. */
  get departures(): number {
    return this.trips.departures;
  }

  /** Simulated seconds so far. */
  get time(): number {
    return this.stepCount / STEPS_PER_SECOND;
  }

  /** Moves a goal. Its agents, resting ones too, get new routes as the steps' budgets allow. */
  moveGoal(id: number, place: Place): void {
    requireIndex('goal', id, this.goals);
    requirePlace(this.surface, place);
    this.journeys.goals[id].moveTo(place);
  }

  /** Sends one group, or all, to gather at a place instead of their own goals. Returns that goal's id. */
  sendTo(place: Place, group?: number): number {
    if (group !== undefined) requireIndex('group', group, this.groups);
    requirePlace(this.surface, place);
    return this.journeys.sendTo(place, group);
  }

  /** Undoes `sendTo`: one group, or all, start again on their own goals. */
  resume(group?: number): void {
    if (group !== undefined) requireIndex('group', group, this.groups);
    this.journeys.resume(group);
  }

  /** A copy of the route that a travelling agent follows. */
  routeOf(agent: number): RouteInUse {
    return this.trips.routeOf(agent);
  }

  /** Takes effect from the next step. Painted discomfort stays. */
  setFlatPlanner(name: FlatPlannerName): void {
    requireOneOf('flatPlanner', name, FLAT_PLANNER_NAMES);
    Object.assign(this.options, { flatPlanner: name });
    if (name !== 'none' || this.flatSteering) this.flat.dropPlanners();
  }

  /** Advances by 1/30 s. Nobody moves until everyone has steered, so nobody gains by going first. */
  step(): void {
    const { trips, perception, steering, motion, flatSteering: flat } = this;
    const { count } = this.agents;
    const started = performance.now();
    const { departures } = trips;
    trips.update(this.stepCount++, perception.centres);
    if (trips.departures > departures) perception.refresh(this.isPresent);
    flat?.plan(this.stepCount);
    steering.steerAll(perception, flat);
    for (let agent = 0; agent < count; agent++) if (isPresent(this.agents, agent)) motion.move(agent);
    perception.refresh(this.isPresent);
    this.sources.admit(perception.centres, this.welcome);
    this.measures.record(performance.now() - started, this.options.flatPlanner, flat?.steeredCount);
  }
}

function requireIndex(kind: string, index: number, list: readonly unknown[]): void {
  if (!list[index]) throw new InputError(`There is no ${kind} ${index}; this crowd has ${list.length}.`);
}

function requirePlace({ faceCount }: Surface, { face, x, y }: Place): void {
  if (!(Number.isInteger(face) && face >= 0 && face < faceCount && Number.isFinite(x + y)))
    throw new InputError(`(${x}, ${y}) in face ${face} is not a place on the surface.`);
}
