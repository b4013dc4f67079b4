import { requireOneOf, requireWhole } from '../common/checks.ts';
import { InputError } from '../common/input-error.ts';
import { OpenCrowd } from '../simulation/open/open-crowd.ts';
import { AVOIDANCE_NAMES, MAXIMUM_AGENTS, MAXIMUM_SEED, STEPS_PER_SECOND } from '../simulation/options.ts';
import { Agent, type Host } from './agent.ts';
import { refuse, requireFunction, requireOptions } from './arguments.ts';
import { type AvoidanceFunction, adaptAvoidance } from './avoidance.ts';
import { buildInMetres, defaultHeight } from './build.ts';
import { Interpolation } from './interpolation.ts';
import { NavSurface } from './nav-surface.ts';
import { Obstacle, type ObstacleOptions } from './obstacle.ts';
import type { PointLike } from './points.ts';

/** The share of a step that rounding may lose, so that two updates of 1/60 s always make one. */
const ROUNDING = 1e-6;

export interface SurfaceCrowdOptions {
  /** A whole number from 0 to 2³² − 1. One seed and the same calls give one run. Default: 1. */
  seed?: number;
  /** One of our models, or your own. Default: `rvo`. */
  avoidance?: 'rvo' | 'social-forces' | 'anticipation' | AvoidanceFunction;
  /** `update` drops the time beyond this many steps, so that a slow frame does not slow the next. Default: 10. */
  maxStepsPerUpdate?: number;
}

/** Lengths are in the world's units. */
export interface AgentOptions {
  /** It stands at the nearest point on the surface. Default: at random, where there is room. */
  position?: PointLike;
  /** From a fifth of the surface's radius to 20 times it. Default: the surface's. */
  radius?: number;
  /** Default: the surface's, in proportion to the radius. */
  height?: number;
  /** Units per second. Default: 5.2 times the surface's radius, which is a walk. */
  speed?: number;
}

/** Agents that walk on a surface, and keep out of each other's way. */
export class SurfaceCrowd {
  readonly surface: NavSurface;
  private host: Host | undefined;
  private readonly maxStepsPerUpdate: number;
  private readonly members = new Set<Agent>();
  /** A copy of `members` that is never changed, so that a loop over it may add and remove. */
  private list: readonly Agent[] | undefined;
  private readonly bySlot: (Agent | undefined)[] = [];
  private readonly obstacles = new Set<Obstacle>();
  private readonly listeners = new Set<(agent: Agent) => void>();
  /** By slot, the arrivals that listeners have heard of. */
  private readonly heard: number[] = [];
  private nextId = 0;
  private stepCount = 0;
  /** Steps' worth of time that has passed and is not yet simulated. */
  private owed = 0;
  private phase: 'at rest' | 'stepping' | 'telling' = 'at rest';

  constructor(surface: NavSurface, options: SurfaceCrowdOptions = {}) {
    if (!(surface instanceof NavSurface))
      refuse('surface', 'what createNavSurface returns, or what loadNavSurface resolves to', surface);
    requireOptions('SurfaceCrowd', options, ['seed', 'avoidance', 'maxStepsPerUpdate']);
    const { seed = 1, avoidance = 'rvo', maxStepsPerUpdate = 10 } = options;
    requireWhole('seed', seed, 0, MAXIMUM_SEED);
    if (maxStepsPerUpdate !== Number.POSITIVE_INFINITY)
      requireWhole('maxStepsPerUpdate', maxStepsPerUpdate, 1, Number.MAX_SAFE_INTEGER);
    if (typeof avoidance !== 'function') requireOneOf('avoidance', avoidance, AVOIDANCE_NAMES);
    const units = {
      scale: surface.ground.scale,
      substeps: (): number => this.live.simulation.substeps,
      agentIn: (slot: number): Agent | undefined => this.bySlot[slot],
    };
    const model = typeof avoidance === 'function' ? adaptAvoidance(avoidance, units) : avoidance;
    const simulation = new OpenCrowd(surface.ground, seed, model);
    const requireAtRest = (): void => void this.writable();
    this.host = { surface, simulation, interpolation: new Interpolation(simulation), requireAtRest };
    this.surface = surface;
    this.maxStepsPerUpdate = maxStepsPerUpdate;
  }

  /** In the order in which they were added. */
  get agents(): readonly Agent[] {
    this.list ??= Object.freeze([...this.members]);
    return this.list;
  }

  /** Simulated seconds so far. */
  get time(): number {
    return this.stepCount / STEPS_PER_SECOND;
  }

  /** The agent stands until it is told what to do. */
  addAgent(options: AgentOptions = {}): Agent {
    const host = this.writable();
    const { surface, simulation, interpolation } = host;
    requireOptions('addAgent', options, ['position', 'radius', 'height', 'speed']);
    if (this.members.size === MAXIMUM_AGENTS)
      throw new InputError(`A crowd holds at most ${MAXIMUM_AGENTS} agents.`);
    const {
      position,
      radius = surface.radius,
      speed = surface.ground.body.speed / surface.ground.scale,
    } = options;
    const { height = defaultHeight(surface, radius) } = options;
    const build = { radius, height, speed };
    const slot = simulation.add(
      buildInMetres(surface, build),
      position === undefined ? undefined : surface.locate('position', position),
    );
    interpolation.settle(slot);
    const agent = new Agent(host, this.nextId++, slot, build);
    this.members.add(agent);
    this.bySlot[slot] = agent;
    this.heard[slot] = simulation.agents.arrivals[slot];
    this.list = undefined;
    return agent;
  }

  removeAgent(agent: Agent): void {
    const { simulation } = this.writable();
    if (!(agent instanceof Agent)) refuse('agent', 'what addAgent returned', agent);
    if (!this.members.delete(agent))
      throw new InputError(
        `Agent ${agent.id} ${agent.isRemoved ? 'has already been removed' : 'is in another crowd'}.`,
      );
    simulation.remove(agent.slot);
    agent.leave();
    this.bySlot[agent.slot] = undefined;
    this.list = undefined;
  }

  addObstacle(options: ObstacleOptions): Obstacle {
    const host = this.writable();
    const obstacle = new Obstacle(host, options);
    host.simulation.addObstacle(obstacle.shape);
    this.obstacles.add(obstacle);
    return obstacle;
  }

  removeObstacle(obstacle: Obstacle): void {
    const { simulation } = this.writable();
    if (!(obstacle instanceof Obstacle)) refuse('obstacle', 'what addObstacle returned', obstacle);
    if (!this.obstacles.delete(obstacle))
      throw new InputError(
        `This obstacle ${obstacle.isRemoved ? 'has already been removed' : 'is in another crowd'}.`,
      );
    simulation.removeObstacle(obstacle.shape);
    obstacle.leave();
  }

  /**
   * Hears of each agent that reaches its goal, or gets as near as walls, obstacles and those who rest there
   * allow. It is called between steps, and may change anything. Returns a function that ends the listening.
   */
  on(event: 'arrive', listener: (agent: Agent) => void): () => void {
    this.writable();
    requireOneOf('event', event, ['arrive']);
    requireFunction('listener', listener);
    this.listeners.add(listener);
    return (): void => void this.listeners.delete(listener);
  }

  /** Lets time pass, in fixed steps of 1/30 s. Agents are then shown between their last two, so they glide. */
  update(seconds: number): void {
    if (typeof seconds !== 'number' || !(seconds >= 0 && seconds < Number.POSITIVE_INFINITY))
      refuse('seconds', 'a finite number of 0 or more', seconds);
    const { interpolation } = this.beginAdvance(seconds);
    if (seconds === 0) return;
    this.owed += seconds * STEPS_PER_SECOND;
    const due = Math.floor(this.owed + ROUNDING);
    this.owed = Math.max(0, this.owed - due);
    for (let steps = Math.min(due, this.maxStepsPerUpdate); steps > 0 && this.host; steps--)
      this.takeStep(this.host);
    interpolation.share = this.owed;
  }

  /** Takes one step of 1/30 s and shows agents at its end, for a loop that has a fixed step of its own. */
  step(): void {
    this.takeStep(this.beginAdvance(1 / STEPS_PER_SECOND));
  }

  /** Removes all agents, obstacles and listeners, and lets go of the crowd's memory. The surface stays usable. */
  dispose(): void {
    if (this.host) this.writable();
    for (const member of [...this.members, ...this.obstacles]) member.leave();
    for (const set of [this.members, this.obstacles, this.listeners]) set.clear();
    this.bySlot.length = 0;
    this.list = undefined;
    this.host = undefined;
  }

  /** @internal */
  get live(): Host {
    if (!this.host) throw new InputError('This crowd has been disposed.');
    return this.host;
  }

  private writable(): Host {
    if (this.phase === 'stepping')
      throw new InputError('An avoidance function may read the crowd, but not change it.');
    return this.live;
  }

  private beginAdvance(seconds: number): Host {
    const host = this.writable();
    if (this.phase === 'telling') throw new InputError('A listener may not call update or step.');
    if (seconds > 0) host.simulation.trackObstacles(seconds);
    return host;
  }

  private takeStep({ simulation, interpolation }: Host): void {
    interpolation.remember();
    interpolation.share = 1;
    try {
      this.phase = 'stepping';
      simulation.step();
      this.stepCount++;
      this.phase = 'telling';
      this.tellArrivals(simulation);
    } finally {
      this.phase = 'at rest';
    }
  }

  /** If a listener throws, the agents after that one are told of in the next step. */
  private tellArrivals(simulation: OpenCrowd): void {
    const { bySlot, heard } = this;
    for (let slot = 0; slot < bySlot.length; slot++) {
      const agent = bySlot[slot];
      if (!agent || heard[slot] === simulation.agents.arrivals[slot]) continue;
      heard[slot] = simulation.agents.arrivals[slot];
      for (const listener of [...this.listeners]) if (!agent.isRemoved) listener(agent);
    }
  }
}
