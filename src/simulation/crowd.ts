import { requireOneOf } from '../common/checks.ts';
import { InputError } from '../common/input-error.ts';
import { Memory } from '../common/memory.ts';
import { RandomStreams } from '../common/random.ts';
import type { RouteInUse } from '../route/follow/routes.ts';
import { Planner } from '../route/planner.ts';
import type { Place } from '../surface/atlas.ts';
import type { Surface } from '../surface/surface.ts';
import { type Agents, createAgents, isPresent, standAt } from './agents.ts';
import { Engine } from './engine.ts';
import { FlatSteering } from './flat/flat-steering.ts';
import { Flocking } from './flocking/flocking.ts';
import { Measures } from './measures/measures.ts';
import { Journeys } from './navigation/journeys.ts';
import {
  type CrowdOptions,
  completeOptions,
  FLAT_PLANNER_NAMES,
  type FlatPlannerName,
  type GivenOptions,
  STEPS_PER_SECOND,
} from './options.ts';
import type { SharedGoal } from './population/goal-region.ts';
import { type Group, type Population, requirePace, resolveGroups } from './population/groups.ts';
import { enrol, scatter } from './population/placement.ts';
import { Sources } from './population/sources.ts';
import { JOB } from './step/stages.ts';
import { shareBlueprint } from './threads/serve.ts';
import type { Team } from './threads/team.ts';

/** One agent of a staged crowd: it walks from `start` to `goal`, and stays there. */
interface Spawn {
  start: Place;
  /** Without one, the agent wanders between random goals. */
  goal?: Place;
  /** Metres per second. */
  preferredSpeed?: number;
}

/** The crowd of a scene: its groups, their goals and sources, and its measures. */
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
  private readonly journeys: Journeys;
  private readonly sources: Sources;
  private readonly engine: Engine;
  private flatSteering: FlatSteering | undefined;
  private readonly admit = (): void => this.sources.admit(this.engine.grid, this.welcome);
  private readonly welcome = (agent: number): void => {
    const { stages, trips } = this.engine;
    stages.perception.neighbourLists.enter(agent);
    trips.begin(agent);
    trips.pathQueue.flush();
    stages.motion.faceRoute(agent);
  };

  /**
   * Agents start at random and wander between random goals, unless `cast` gives their groups, or lists
   * their errands one by one. Either sets their number. A `team` shares the work, and changes no result.
   */
  constructor(
    surface: Surface,
    options: GivenOptions = {},
    cast?: Population | readonly Spawn[],
    team?: Team,
  ) {
    const [population, spawns] = cast && 'groups' in cast ? [cast, undefined] : [undefined, cast];
    const size = population?.groups.reduce((sum, { count }) => sum + count, 0) ?? spawns?.length;
    this.surface = surface;
    this.options = completeOptions({ ...options, agents: size ?? options.agents });
    const { agents: count, seed, avoidance } = this.options;
    const { groups, goals } = resolveGroups(surface, population ?? { groups: [{ count }] });
    this.groups = groups;
    this.journeys = new Journeys(surface, groups, goals);
    const random = new RandomStreams(count, seed);
    const memory = new Memory(team && {});
    const agents = memory.share('agents', () => createAgents(count, surface, random));
    this.agents = agents;
    this.flocking = new Flocking({ surface, agents, groups, goals: this.goals }, seed, population);
    enrol(surface, agents, this.groups);
    if (!spawns) scatter(surface, agents, random, this.groups);
    spawns?.forEach(({ start, preferredSpeed }, agent) => {
      standAt(surface, agents, agent, start);
      if (preferredSpeed === undefined) return;
      requirePace(surface, 'preferredSpeed', preferredSpeed);
      agents.preferredSpeed[agent] = preferredSpeed;
    });

    const mappingStarted = performance.now();
    const planner = new Planner(surface, this.options, memory);
    this.engine = new Engine(surface, agents, this.options, {
      planner,
      journeys: this.journeys,
      random,
      memory,
      team,
    });
    const { stages, trips } = this.engine;
    if (team) shareBlueprint(memory, surface, this.options);
    this.mappingMs = performance.now() - mappingStarted;

    const planningStarted = performance.now();
    for (let agent = 0; agent < count; agent++) {
      if (isPresent(agents, agent)) trips.begin(agent, spawns?.[agent].goal);
    }
    trips.pathQueue.flush();
    const firstPlanMs = performance.now() - planningStarted;

    this.sources = new Sources(surface, agents, random, this.groups);
    for (let agent = 0; agent < count; agent++) stages.motion.faceRoute(agent);
    this.engine.locateAll();
    this.measures = new Measures(agents, stages.watch, { firstPlanMs, avoidance });
    this.setFlatPlanner(this.options.flatPlanner);
  }

  /** The flat patches, their fields and their discomfort. The patches are found on first use. */
  get flat(): FlatSteering {
    const { routes } = this.engine.stages.follower;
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
    return this.engine.trips.departures;
  }

  /** Wall time so far in each stage of the step, in milliseconds. */
  get stageMs(): Readonly<Engine['stageMs']> {
    return this.engine.stageMs;
  }

  get stepCount(): number {
    return this.engine.stepCount;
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
    return this.engine.stages.follower.routes.copyOf(agent);
  }

  /** Takes effect from the next step. Painted discomfort stays. */
  setFlatPlanner(name: FlatPlannerName): void {
    requireOneOf('flatPlanner', name, FLAT_PLANNER_NAMES);
    Object.assign(this.options, { flatPlanner: name });
    if (name !== 'none' || this.flatSteering) this.flat.dropPlanners();
  }

  /** Advances by 1/30 s, and measures the result. */
  step(): void {
    const { engine } = this;
    const flat = this.flatSteering?.isActive ? this.flatSteering : undefined;
    engine.step(flat, this.admit);
    engine.run(JOB.watch, this.agents.count);
    this.measures.record(engine.stepMs, this.options.flatPlanner, flat?.steeredCount);
  }
}

function requireIndex(kind: string, index: number, list: readonly unknown[]): void {
  if (!list[index]) throw new InputError(`There is no ${kind} ${index}; this crowd has ${list.length}.`);
}

function requirePlace({ faceCount }: Surface, { face, x, y }: Place): void {
  if (!(Number.isInteger(face) && face >= 0 && face < faceCount && Number.isFinite(x + y)))
    throw new InputError(`(${x}, ${y}) in face ${face} is not a place on the surface.`);
}
