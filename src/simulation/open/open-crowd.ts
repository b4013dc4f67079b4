import { Vector3 } from 'three';
import { GrowingMemory } from '../../common/growing-memory.ts';
import { RandomStreams } from '../../common/random.ts';
import { writeVector } from '../../common/vectors.ts';
import { Planner } from '../../route/planner.ts';
import { faceNormal, type Place } from '../../surface/atlas.ts';
import type { ObstacleShape } from '../../surface/obstacle-shape.ts';
import type { Surface } from '../../surface/surface.ts';
import { type Agents, createAgents, STATUS } from '../agents.ts';
import { Engine } from '../engine.ts';
import { Journeys } from '../navigation/journeys.ts';
import { DEFAULT_CROWD_OPTIONS } from '../options.ts';
import { FASTEST_WALK } from '../population/groups.ts';
import type { StageOptions } from '../step/stages.ts';
import { Obstacles } from './obstacles.ts';
import { SizeClasses } from './size-classes.ts';
import { standApart, standAtRandom } from './standing.ts';

const FIRST_CAPACITY = 64;
/** Searches are as thorough as in a crowd of this many. */
const SEARCHING_CROWD = 200;
/** Many are often told to go at once, so routes get the budget of a crowd of this many: a few milliseconds a step. */
const PLANNING_CROWD = 8000;

/** Metres, and metres per second. */
export interface Build {
  radius: number;
  height: number;
  speed: number;
}

/**
 * A crowd that agents join and leave at any time, and that does only as it is told. Each agent has a slot in
 * the arrays. When they run out, or a new size joins, a larger engine takes over the state of the last.
 */
export class OpenCrowd {
  readonly surface: Surface;
  /** Engine steps in each 1/30 s. The engine is tuned for a walk, so to it the fast are slowed by this factor. */
  substeps = 1;
  private readonly options: StageOptions & { seed: number };
  private readonly planner: Planner;
  private readonly obstacles: Obstacles;
  private readonly sizes: SizeClasses;
  private memory = new GrowingMemory();
  private engine: Engine;
  /** By slot: the speed that it was built with. */
  private readonly speeds: number[] = [];
  private readonly freed: number[] = [];
  private hasNewPaces = false;
  private readonly vector = new Vector3();
  private readonly normal = new Vector3();

  constructor(surface: Surface, seed: number, avoidance: StageOptions['avoidance']) {
    this.surface = surface;
    this.planner = new Planner(surface, { ...DEFAULT_CROWD_OPTIONS, agents: SEARCHING_CROWD });
    this.obstacles = new Obstacles(this.planner.roadblocks);
    this.options = { ...DEFAULT_CROWD_OPTIONS, seed, avoidance, obstacles: this.obstacles.shapes };
    this.sizes = new SizeClasses(surface.body);
    this.engine = this.buildEngine(FIRST_CAPACITY);
  }

  /** Another object, with longer arrays, may take its place whenever an agent is added or resized. */
  get agents(): Agents {
    return this.engine.agents;
  }

  /** Stands a new agent at the place, or where there is room. Returns its slot. */
  add(build: Build, place?: Place): number {
    const slot = this.freed.pop() ?? this.speeds.length;
    this.shape(slot, this.makeRoom(slot, build), build);
    const { agents } = this;
    agents.walked[slot] = 0;
    this.stand(slot, place);
    this.halt(slot);
    this.engine.stages.motion.faceRoute(slot);
    return slot;
  }

  remove(slot: number): void {
    this.engine.trips.remove(slot);
    this.freed.push(slot);
    this.hasNewPaces = true;
  }

  resize(slot: number, build: Build): void {
    const sizeClass = this.makeRoom(slot, build);
    const { neighbourLists } = this.engine.stages.perception;
    neighbourLists.leave(slot);
    this.shape(slot, sizeClass, build);
    neighbourLists.enter(slot);
  }

  /** The agent goes on with what it was doing. */
  teleport(slot: number, place: Place): void {
    const { agents, engine } = this;
    engine.stages.perception.neighbourLists.leave(slot);
    this.stand(slot, place);
    engine.stages.motion.level(slot);
    if (agents.status[slot] === STATUS.driven)
      this.aim(slot, this.vector.fromArray(agents.preferredVelocity, 3 * slot));
    else if (agents.status[slot] !== STATUS.travelling) this.halt(slot);
    else if (this.canReach(slot, this.goalOf(slot))) engine.trips.startOver(slot);
    else if (engine.trips.goals.stays(slot)) this.halt(slot);
    else engine.trips.send(slot);
  }

  canReach(slot: number, { face }: Place): boolean {
    const { labels } = this.surface.parts;
    return labels[face] === labels[this.agents.face[slot]];
  }

  /** Sends the agent to a goal, where it rests, or without one from each random goal to the next. */
  send(slot: number, goal?: Place): void {
    this.setPace(slot, this.speeds[slot]);
    this.engine.trips.send(slot, goal);
  }

  /** The result is overwritten by the next call. */
  goalOf(slot: number): Place {
    return this.engine.trips.goals.placeOf(slot);
  }

  isWandering(slot: number): boolean {
    return this.agents.status[slot] === STATUS.travelling && !this.engine.trips.goals.stays(slot);
  }

  /** Has the agent walk on at the part of a velocity that lies along the ground. */
  drive(slot: number, velocity: Vector3): void {
    const { agents } = this;
    velocity.projectOnPlane(faceNormal(this.surface, agents.face[slot], this.normal));
    this.setPace(slot, Math.max(this.speeds[slot], velocity.length()));
    this.engine.trips.halt(slot, STATUS.driven);
    writeVector(agents.preferredVelocity, slot, velocity.divideScalar(this.substeps));
  }

  halt(slot: number): void {
    this.setPace(slot, this.speeds[slot]);
    this.engine.trips.halt(slot, STATUS.resting);
  }

  addObstacle(shape: ObstacleShape): void {
    this.obstacles.add(shape);
  }

  removeObstacle(shape: ObstacleShape): void {
    this.obstacles.remove(shape);
  }

  /** Takes in where obstacles have been put during the last `seconds`. */
  trackObstacles(seconds: number): void {
    this.obstacles.track(seconds * this.substeps, (shape) => this.engine.trips.replanRound(shape));
  }

  /** Advances by 1/30 s. */
  step(): void {
    if (this.hasNewPaces) this.chooseSubsteps();
    for (let substep = 0; substep < this.substeps; substep++) this.engine.step();
  }

  private shape(slot: number, sizeClass: number, { radius, height, speed }: Build): void {
    const { agents } = this;
    agents.group[slot] = sizeClass;
    agents.radius[slot] = radius;
    agents.height[slot] = Math.max(2 * radius, height);
    this.speeds[slot] = speed;
    const isDriven = agents.status[slot] === STATUS.driven;
    const driven = isDriven
      ? this.substeps * this.vector.fromArray(agents.preferredVelocity, 3 * slot).length()
      : 0;
    this.setPace(slot, Math.max(speed, driven));
  }

  private stand(slot: number, place?: Place): void {
    const { surface, agents, engine } = this;
    const random = engine.random.streamOf(slot);
    if (place) standApart(surface, agents, engine.grid, slot, place, random);
    else standAtRandom(surface, agents, engine.grid, slot, random);
    agents.blockage[slot] = 0;
    agents.velocity.fill(0, 3 * slot, 3 * slot + 3);
    engine.stages.perception.neighbourLists.enter(slot);
  }

  /** Keeps a driven agent's speed on ground that faces another way. */
  private aim(slot: number, preferredVelocity: Vector3): void {
    const speed = preferredVelocity.length();
    const normal = faceNormal(this.surface, this.agents.face[slot], this.normal);
    if (preferredVelocity.projectOnPlane(normal).lengthSq() > 0)
      writeVector(this.agents.preferredVelocity, slot, preferredVelocity.setLength(speed));
    else this.halt(slot);
  }

  private setPace(slot: number, speed: number): void {
    const { preferredSpeed } = this.agents;
    this.hasNewPaces ||= preferredSpeed[slot] !== speed / this.substeps;
    preferredSpeed[slot] = speed / this.substeps;
  }

  private chooseSubsteps(): void {
    const { count, status, preferredSpeed, velocity, preferredVelocity, chosen } = this.agents;
    let fastest = 0;
    for (let slot = 0; slot < count; slot++)
      if (status[slot] !== STATUS.absent) fastest = Math.max(fastest, this.substeps * preferredSpeed[slot]);
    const substeps = Math.max(1, Math.ceil(fastest / (FASTEST_WALK * this.surface.body.speed) - 1e-9));
    const factor = this.substeps / substeps;
    this.substeps = substeps;
    this.hasNewPaces = false;
    if (factor === 1) return;
    for (const speeds of [preferredSpeed, velocity, preferredVelocity, chosen])
      for (let at = 0; at < speeds.length; at++) speeds[at] *= factor;
  }

  /** Returns the build's size class. */
  private makeRoom(slot: number, { radius, height }: Build): number {
    const { count, sizeClasses: figures } = this.agents;
    const sizeClass = this.sizes.classOf(radius, height);
    if (slot < count && sizeClass < figures.length) return sizeClass;
    const { stepCount } = this.engine;
    this.memory = this.memory.successor();
    this.engine = this.buildEngine(slot < count ? count : 2 * count);
    this.engine.stepCount = stepCount;
    return sizeClass;
  }

  private buildEngine(capacity: number): Engine {
    const { surface, planner, memory } = this;
    const figures = [...this.sizes.figures];
    const random = new RandomStreams(capacity, this.options.seed, memory);
    const agents = memory.share('agents', () => {
      // Drawn from other streams, so that growing uses up nobody's own numbers.
      const made = createAgents(capacity, surface, new RandomStreams(capacity, ~this.options.seed));
      return { ...made, sizeClasses: figures, status: made.status.fill(STATUS.absent) };
    });
    const wandering = figures.map(() => ({ legs: [[]], onArrival: 'loop' as const }));
    const options = { ...this.options, walksRightUp: true, leastPlanningCrowd: PLANNING_CROWD };
    const journeys = new Journeys(surface, wandering, []);
    const engine = new Engine(surface, agents, options, { planner, journeys, random, memory });
    engine.locateAll();
    return engine;
  }
}
