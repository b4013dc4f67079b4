import { requireOneOf } from '../common/checks.ts';
import { InputError } from '../common/input-error.ts';
import { Memory } from '../common/memory.ts';
import { RandomStreams } from '../common/random.ts';
import type { RouteInUse } from '../route/follow/routes.ts';
import { Planner } from '../route/planner.ts';
import type { Place } from '../surface/atlas.ts';
import type { Surface } from '../surface/surface.ts';
import { type Agents, createAgents, isPresent, standAt } from './agents.ts';
import { type Group, type Population, requirePace, resolveGroups } from './cast/groups.ts';
import { enrol, scatter } from './cast/placement.ts';
import type { SharedGoal } from './cast/site.ts';
import { Sources } from './cast/sources.ts';
import { FlatSteering } from './flat/flat-steering.ts';
import { Flocking } from './flocking/flocking.ts';
import { Measures } from './measures/measures.ts';
import {
  type CrowdOptions,
  completeOptions,
  FLAT_PLANNER_NAMES,
  type FlatPlannerName,
  type GivenOptions,
  STEPS_PER_SECOND,
} from './options.ts';
import { JOB, type Job, Stages } from './step/stages.ts';
import { shareBlueprint } from './threads/serve.ts';
import type { Team } from './threads/team.ts';
import { Journeys } from './trips/journeys.ts';
import { Trips } from './trips/trips.ts';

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
  /** Wall time to build the tables that all searches on this surface use, in milliseconds. */
  readonly mappingMs: number;
  /** Wall time so far in each stage of the step, in milliseconds. */
  readonly stageMs = { route: 0, flat: 0, steer: 0, move: 0, file: 0 };
  stepCount = 0;
  private readonly journeys: Journeys;
  private readonly sources: Sources;
  private readonly trips: Trips;
  private readonly stages: Stages;
  private readonly team: Team | undefined;
  private readonly memory: Memory;
  private lapStarted = 0;
  private flatSteering: FlatSteering | undefined;
  private readonly welcome = (agent: number): void => {
    const { perception, motion } = this.stages;
    perception.noticing.centres.add(agent);
    perception.noticing.alertNeighbours(agent);
    this.trips.begin(agent);
    this.trips.planning.flush();
    motion.faceRoute(agent);
  };

  /**
   * Agents start at random and wander between random goals, unless `cast` gives their groups, or lists
   * their errands one by one. Either sets their number. A `team` shares the work, and changes no result.
   */
  constructor(
    surface: Surface,
    options: GivenOptions = {},
    cast?: Population | readonly Errand[],
    team?: Team,
  ) {
    const [population, errands] = cast && 'groups' in cast ? [cast, undefined] : [undefined, cast];
    const size = population?.groups.reduce((sum, { count }) => sum + count, 0) ?? errands?.length;
    this.surface = surface;
    this.options = completeOptions({ ...options, agents: size ?? options.agents });
    const { agents: count, seed, avoidance } = this.options;
    const { groups, goals } = resolveGroups(surface, population ?? { groups: [{ count }] });
    this.groups = groups;
    this.journeys = new Journeys(surface, groups, goals);
    const random = new RandomStreams(count, seed);
    this.team = team;
    this.memory = new Memory(team && {});
    const agents = this.memory.share('agents', () => createAgents(count, surface, random));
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

    const mappingStarted = performance.now();
    const planner = new Planner(surface, this.options, this.memory);
    this.stages = new Stages(surface, agents, this.options, planner, this.memory);
    if (team) shareBlueprint(this.memory, surface, this.options);
    const search = (slots: number): void => this.run(JOB.search, slots);
    this.trips = new Trips(surface, agents, random, this.journeys, { planner, stages: this.stages, search });
    this.mappingMs = performance.now() - mappingStarted;

    const planningStarted = performance.now();
    for (let agent = 0; agent < count; agent++) {
      if (isPresent(agents, agent)) this.trips.begin(agent, errands?.[agent].goal);
    }
    this.trips.planning.flush();
    const firstPlanMs = performance.now() - planningStarted;

    this.sources = new Sources(surface, agents, random, this.groups);
    for (let agent = 0; agent < count; agent++) this.stages.motion.faceRoute(agent);
    this.stages.perception.noticing.centres.refresh((agent) => isPresent(agents, agent));
    this.measures = new Measures(agents, this.stages.watch, { firstPlanMs, avoidance });
    this.setFlatPlanner(this.options.flatPlanner);
  }

  /** The flat patches, their fields and their discomfort. The patches are found on first use. */
  get flat(): FlatSteering {
    const { routes } = this.stages.follower;
    this.flatSteering ??= new FlatSteering(
      this.surface,
      this.agents,
      { goals: this.goals, faceAhead: routes.faceAhead.bind(routes) },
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

  /** Starts every journey again, so that each agent draws a new goal as the steps' budgets allow. */
  renewGoals(): void {
    this.journeys.restart();
  }

  /** A copy of the route that a travelling agent follows. */
  routeOf(agent: number): RouteInUse {
    return this.stages.follower.routes.copyOf(agent);
  }

  /** Takes effect from the next step. Painted discomfort stays. */
  setFlatPlanner(name: FlatPlannerName): void {
    requireOneOf('flatPlanner', name, FLAT_PLANNER_NAMES);
    Object.assign(this.options, { flatPlanner: name });
    if (name !== 'none' || this.flatSteering) this.flat.dropPlanners();
  }

  /** Advances by 1/30 s. Nobody moves until everyone has steered, so nobody gains by going first. */
  step(): void {
    const { trips, stages } = this;
    const flat = this.flatSteering?.isActive ? this.flatSteering : undefined;
    const { count } = this.agents;
    const started = performance.now();
    this.lapStarted = started;
    const { departures } = trips;
    trips.update(this.stepCount++);
    if (trips.departures > departures) this.fileCentres();
    this.lap('route');
    flat?.plan(this.stepCount);
    this.lap('flat');
    // Flat planners keep their state to this thread.
    if (flat) stages.steer(0, count, this.stepCount, flat);
    else this.run(JOB.steer, count);
    this.lap('steer');
    this.run(JOB.move, count);
    this.lap('move');
    this.fileCentres();
    this.sources.admit(stages.perception.noticing.centres, this.welcome);
    this.lap('file');
    const stepMs = this.lapStarted - started;
    this.run(JOB.watch, count);
    this.measures.record(stepMs, this.options.flatPlanner, flat?.steeredCount);
  }

  private run(job: Job, itemCount: number): void {
    if (this.team && itemCount > 1) this.team.run(this.memory, this.stages, job, itemCount, this.stepCount);
    else this.stages.run(job, 0, itemCount, this.stepCount);
  }

  private fileCentres(): void {
    const { agents } = this;
    const { centres } = this.stages.perception.noticing;
    centres.clear();
    for (let agent = 0; agent < agents.count; agent++) if (isPresent(agents, agent)) centres.file(agent);
  }

  private lap(stage: keyof Crowd['stageMs']): void {
    const now = performance.now();
    this.stageMs[stage] += now - this.lapStarted;
    this.lapStarted = now;
  }
}

function requireIndex(kind: string, index: number, list: readonly unknown[]): void {
  if (!list[index]) throw new InputError(`There is no ${kind} ${index}; this crowd has ${list.length}.`);
}

function requirePlace({ faceCount }: Surface, { face, x, y }: Place): void {
  if (!(Number.isInteger(face) && face >= 0 && face < faceCount && Number.isFinite(x + y)))
    throw new InputError(`(${x}, ${y}) in face ${face} is not a place on the surface.`);
}
