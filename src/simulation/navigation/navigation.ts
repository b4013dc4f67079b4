import { Vector3 } from 'three';
import type { Memory } from '../../common/memory.ts';
import type { RandomStreams } from '../../common/random.ts';
import { readVector } from '../../common/vectors.ts';
import { placeOf } from '../../perception/bodies.ts';
import type { Follower } from '../../route/follow/follower.ts';
import type { Routes } from '../../route/follow/routes.ts';
import type { Planner } from '../../route/planner.ts';
import type { Place } from '../../surface/atlas.ts';
import type { ObstacleShape } from '../../surface/obstacle-shape.ts';
import type { Surface } from '../../surface/surface.ts';
import { type Agents, OWN_GOAL, STATUS } from '../agents.ts';
import { STEP_SECONDS } from '../options.ts';
import { LOOK_PERIOD, type Stages } from '../step/stages.ts';
import { Arrival } from './arrival.ts';
import { Goals } from './goals.ts';
import type { Journeys } from './journeys.ts';
import { MakingWay } from './making-way.ts';
import { NEED, PathQueue } from './path-queue.ts';
import { Patience } from './patience.ts';

const LOOK_SECONDS = LOOK_PERIOD * STEP_SECONDS;
/** Less blockage than this adds nothing to the congestion costs. */
const SLIGHT_BLOCKAGE = 0.02;

export interface TripOptions {
  /** Whether an agent that is to stay goes on to the very spot, where nothing hinders it. */
  walksRightUp?: boolean;
  /** A smaller crowd gets the budget of this many for its routes. */
  leastPlanningCrowd?: number;
}

interface Parts {
  planner: Planner;
  journeys: Journeys;
  random: RandomStreams;
  memory: Memory;
  stages: Stages;
  /** Runs the first so many slots of the planner's searches. */
  search: (slots: number) => void;
}

/** The route stage: sees who has arrived or lost patience, and has their next routes planned. */
export class Navigation {
  /** Agents that have left so far. */
  departures = 0;
  readonly pathQueue: PathQueue;
  readonly goals: Goals;
  private readonly agents: Agents;
  private readonly arrival: Arrival;
  private readonly makingWay: MakingWay;
  private readonly planner: Planner;
  private readonly stages: Stages;
  private readonly follower: Follower;
  private readonly routes: Routes;
  /** 1 once the agent has reached the goal where it stays. In an area it walks on, to make room. */
  private readonly isSettling: Uint8Array;
  private readonly patience: Patience;
  private readonly stopping: number[] = [];
  private readonly feet = new Vector3();
  private readonly place: Place = { face: 0, x: 0, y: 0 };

  constructor(surface: Surface, agents: Agents, options: Readonly<TripOptions>, parts: Parts) {
    const { planner, journeys, random, memory, stages, search } = parts;
    this.agents = agents;
    this.goals = new Goals(surface, agents, random, journeys, memory);
    this.planner = planner;
    this.stages = stages;
    this.follower = stages.follower;
    this.routes = stages.follower.routes;
    this.isSettling = memory.share('settling', () => new Uint8Array(agents.count));
    this.patience = new Patience(agents.count, memory);
    const { goals, patience, follower, routes } = this;
    const { walksRightUp = false, leastPlanningCrowd: leastCrowd } = options;
    const { grid } = stages.perception.neighbourLists;
    const { roadblocks } = planner;
    this.arrival = new Arrival(surface, agents, { goals, routes, grid, roadblocks, walksRightUp });
    this.makingWay = new MakingWay(surface, agents, grid);
    this.pathQueue = new PathQueue(
      agents,
      random,
      { goals, patience, planner, follower, search, memory, leastCrowd },
      (agent) => this.followGoal(agent),
    );
  }

  /** `send`, without waiting for a step's budget. `pathQueue.flush` must follow. */
  begin(agent: number, goal?: Place): void {
    this.send(agent, goal);
    this.pathQueue.enqueue(agent);
  }

  /** Gives the agent a goal where it will stay, or else its group's first. */
  send(agent: number, goal?: Place): void {
    if (this.routes.cursors[agent] < 0) this.startOver(agent);
    this.goals.begin(agent, goal);
    this.agents.status[agent] = STATUS.travelling;
    this.isSettling[agent] = 0;
    this.pathQueue.needs[agent] = NEED.route;
  }

  /** The agent forgets its route and its troubles, and stands until it has a new one. */
  startOver(agent: number): void {
    this.patience.reset(agent);
    this.stop(agent, NEED.route);
  }

  /** Ends the agent's trip where it is. */
  halt(agent: number, status: typeof STATUS.resting | typeof STATUS.driven): void {
    // Otherwise those who are bound for its old goal would take it for the edge of their arrived cluster.
    this.goals.begin(agent, placeOf(this.agents, agent, this.place));
    this.agents.status[agent] = status;
    this.stop(agent, NEED.nothing);
  }

  remove(agent: number): void {
    this.agents.status[agent] = STATUS.absent;
    this.agents.goal[agent] = OWN_GOAL;
    this.departures++;
    this.stages.perception.neighbourLists.leave(agent);
    this.stop(agent, NEED.nothing);
  }

  /** Has all whose routes lead through an obstacle plan again. */
  replanRound(shape: ObstacleShape): void {
    const { needs } = this.pathQueue;
    for (let agent = 0; agent < needs.length; agent++)
      if (needs[agent] < NEED.repair && this.isBlocked(agent, shape)) needs[agent] = NEED.repair;
  }

  update(step: number): void {
    const { count, status } = this.agents;
    const { cursors } = this.routes;
    for (let agent = 0; agent < count; agent++)
      if (this.arrival.isPossible(agent) && cursors[agent] >= 0) this.checkArrival(agent);
    // Only now, so that an arrived cluster grows by the same agents in whatever order they are visited.
    for (let agent = this.stopping.pop(); agent !== undefined; agent = this.stopping.pop()) {
      status[agent] = STATUS.resting;
      this.stop(agent, NEED.nothing);
    }
    // These have looked along their routes at the end of the last step.
    for (
      let agent = (LOOK_PERIOD - (step % LOOK_PERIOD)) % LOOK_PERIOD;
      agent < count;
      agent += LOOK_PERIOD
    ) {
      if (cursors[agent] >= 0) this.tryPatience(agent);
    }
    this.planner.traffic.fade(LOOK_SECONDS, step % LOOK_PERIOD, LOOK_PERIOD);
    this.pathQueue.planWithinBudget();
    this.makingWay.update();
  }

  private checkArrival(agent: number): void {
    const isAtEnd = this.arrival.isAtEnd(agent);
    if (!this.isSettling[agent] && (isAtEnd || this.goals.isInArea(agent))) this.arrive(agent);
    if (isAtEnd && this.isSettling[agent]) this.stopping.push(agent);
  }

  private arrive(agent: number): void {
    const { agents, goals } = this;
    agents.arrivals[agent]++;
    if (goals.stays(agent)) this.isSettling[agent] = 1;
    else if (goals.leaves(agent)) this.remove(agent);
    else {
      goals.advance(agent);
      this.stop(agent, NEED.route);
    }
  }

  private stop(agent: number, need: number): void {
    this.pathQueue.needs[agent] = need;
    this.routes.drop(agent);
    this.follower.intend(agent);
  }

  private tryPatience(agent: number): void {
    const { face, blockage, isOffRoute } = this.agents;
    // One that a flat planner has led out of sight of its route would only be pulled to and fro by going back.
    const seesRoute = isOffRoute[agent]
      ? this.follower.seesTarget(agent)
      : this.stages.seesRoute[agent] === 1;
    if (blockage[agent] > SLIGHT_BLOCKAGE)
      this.planner.traffic.addDelay(face[agent], blockage[agent] * LOOK_SECONDS);
    const runsOut = this.patience.runsOut(
      agent,
      blockage[agent],
      seesRoute && !isOffRoute[agent],
      LOOK_SECONDS,
    );
    const { needs } = this.pathQueue;
    if (!runsOut || needs[agent] === NEED.route) return;
    needs[agent] = seesRoute && !this.isBlocked(agent) ? NEED.detour : NEED.repair;
  }

  /** Whether the rest of the agent's route leads through the obstacle, or through any that stands. */
  private isBlocked(agent: number, shape?: ObstacleShape): boolean {
    const { roadblocks } = this.planner;
    if (roadblocks.isEmpty) return false;
    return this.routes.someStretch(
      agent,
      readVector(this.agents.position, agent, this.feet),
      (from, to, up) => (shape ? roadblocks.isInWay(shape, from, to, up) : roadblocks.blocks(from, to, up)),
    );
  }

  private followGoal(agent: number): void {
    const { goals } = this;
    goals.follow(agent);
    if (!goals.stays(agent) || !goals.isInArea(agent)) this.isSettling[agent] = 0;
    this.agents.status[agent] = STATUS.travelling;
  }
}
