import type { Memory } from '../../common/memory.ts';
import { Perception } from '../../perception/perception.ts';
import { Follower } from '../../route/follow/follower.ts';
import type { Roadblocks } from '../../route/roadblocks.ts';
import type { Searches } from '../../route/search/searches.ts';
import type { Waypoints } from '../../route/waypoints.ts';
import type { Avoidance } from '../../steering/avoidance.ts';
import type { AvoidanceName } from '../../steering/models.ts';
import type { ObstacleShape } from '../../surface/obstacle-shape.ts';
import type { Surface } from '../../surface/surface.ts';
import { type Agents, isPresent, STATUS } from '../agents.ts';
import type { FlatSteering } from '../flat/flat-steering.ts';
import { Watch } from '../measures/watch.ts';
import { Driving } from './driving.ts';
import { Motion } from './motion.ts';
import { ObstacleAvoidance } from './obstacle-avoidance.ts';
import { Steering } from './steering.ts';
import { NOTICE_PERIOD, UpdateRate } from './update-rate.ts';

/** Work that can be split at will, since each item writes only its own entries and reads no new ones of others. */
export const JOB = { search: 0, steer: 1, move: 2, watch: 3 } as const;
export type Job = (typeof JOB)[keyof typeof JOB];

/** Steps between an agent's looks along its route. Agents take turns. */
export const LOOK_PERIOD = 8;

export interface StageOptions {
  lineOfSight: boolean;
  vision: boolean;
  /** A function, and obstacles, cannot be shared with other threads. */
  avoidance: AvoidanceName | Avoidance;
  obstacles?: readonly ObstacleShape[];
}

/** The part of a step that threads share. Each thread has its own, over the same memory. */
export class Stages {
  readonly follower: Follower;
  readonly perception: Perception;
  readonly motion: Motion;
  readonly watch: Watch;
  /** 1 if the agent saw its route when it last looked. */
  readonly seesRoute: Uint8Array;
  private readonly agents: Agents;
  private readonly searches: Searches;
  private readonly steering: Steering;
  private readonly driving: Driving;
  private readonly obstacleAvoidance: ObstacleAvoidance | undefined;
  /** Only RVO chooses a velocity outright. The other models build theirs up step by step. */
  private readonly updateRate: UpdateRate | undefined;

  constructor(
    surface: Surface,
    agents: Agents,
    options: Readonly<StageOptions>,
    {
      waypoints,
      searches,
      roadblocks,
    }: { waypoints: Waypoints; searches: Searches; roadblocks?: Roadblocks },
    memory: Memory,
  ) {
    this.agents = agents;
    this.searches = searches;
    this.follower = new Follower(surface, waypoints, agents, options.lineOfSight, memory, roadblocks);
    this.perception = new Perception(surface, agents, options.vision, memory);
    this.obstacleAvoidance =
      options.obstacles && new ObstacleAvoidance(surface, agents, options.obstacles, this.follower);
    this.steering = new Steering(surface, agents, options.avoidance, memory, this.obstacleAvoidance);
    this.updateRate = options.avoidance === 'rvo' ? new UpdateRate(agents, memory) : undefined;
    this.motion = new Motion(surface, agents);
    this.driving = new Driving(surface, agents, this.motion);
    this.watch = new Watch(agents, this.perception.neighbourLists.grid, memory);
    this.seesRoute = memory.share('sees route', () => new Uint8Array(agents.count).fill(1));
  }

  /** Does the job for the agents, or the slots of searches, from `first` up to `end`. */
  run(job: Job, first: number, end: number, step: number): void {
    if (job === JOB.steer) this.steer(first, end, step);
    else if (job === JOB.move) this.move(first, end, step);
    else if (job === JOB.watch) this.watch.observe(first, end, step);
    else for (let slot = first; slot < end; slot++) this.searches.run(slot);
  }

  /** Those for whom `flat` has planned this step take its velocity instead of the model's. */
  steer(first: number, end: number, step: number, flat?: FlatSteering): void {
    const { agents, perception, steering } = this;
    const updateRate = flat ? undefined : this.updateRate;
    this.obstacleAvoidance?.locateObstacles();
    for (let agent = first; agent < end; agent++) {
      if (!isPresent(agents, agent)) continue;
      const phase = perception.neighbourLists.isAlerted(agent) ? 0 : (step + agent) % NOTICE_PERIOD;
      if (phase > 0 && updateRate?.goesOn(agent, phase)) continue;
      const surroundings = perception.perceive(agent, phase === 0);
      steering.steer(surroundings, 1 + (updateRate?.skipped[agent] ?? 0), flat);
      updateRate?.note(surroundings);
    }
  }

  /** Also settles all that others will read of each agent in the next step. */
  private move(first: number, end: number, step: number): void {
    const { agents, motion, steering, follower } = this;
    const { grid } = this.perception.neighbourLists;
    for (let agent = first; agent < end; agent++) {
      if (!isPresent(agents, agent)) continue;
      const isDriven = agents.status[agent] === STATUS.driven;
      if (isDriven) this.driving.move(agent);
      else motion.move(agent);
      grid.locate(agent);
      steering.showPriority(agent);
      if ((step + agent) % LOOK_PERIOD === 0 && follower.routes.cursors[agent] >= 0) {
        this.seesRoute[agent] = !follower.needsLook(agent) || follower.look(agent) ? 1 : 0;
      }
      if (!isDriven) follower.intend(agent);
    }
  }
}
