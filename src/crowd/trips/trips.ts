import type { RandomStreams } from '../../common/random.ts';
import type { Follower } from '../../route/follow/follower.ts';
import type { Routes } from '../../route/follow/routes.ts';
import type { Planner } from '../../route/planner.ts';
import type { Place } from '../../surface/atlas.ts';
import type { Surface } from '../../surface/surface.ts';
import { type Agents, OWN_GOAL, STATUS } from '../agents.ts';
import { STEP_SECONDS } from '../options.ts';
import { LOOK_PERIOD, type Stages } from '../step/stages.ts';
import { Goals } from './goals.ts';
import type { Journeys } from './journeys.ts';
import { Patience } from './patience.ts';
import { NEED, Planning } from './planning.ts';

const LOOK_SECONDS = LOOK_PERIOD * STEP_SECONDS;
/** An agent that is to stay must be this frustrated before it settles for the edge of a huddle. */
const SETTLING_FRUSTRATION = 0.4;
/** Less frustration than this adds nothing to the tolls. */
const SLIGHT_FRUSTRATION = 0.02;
/** Radii of route left, above which a goal is surely out of reach. */
const APPROACH = 8;

/** The route stage: sees who has arrived or lost patience, and has their next routes planned. */
export class Trips {
  /** Agents that have left so far. */
  departures = 0;
  readonly planning: Planning;
  private readonly agents: Agents;
  private readonly goals: Goals;
  private readonly planner: Planner;
  private readonly stages: Stages;
  private readonly follower: Follower;
  private readonly routes: Routes;
  /** 1 once the agent has reached the goal where it stays. In an area it walks on, to make room. */
  private readonly isSettling: Uint8Array;
  private readonly patience: Patience;
  private readonly stopping: number[] = [];

  /** `search` runs the first so many slots of the planner's searches. */
  constructor(
    surface: Surface,
    agents: Agents,
    random: RandomStreams,
    journeys: Journeys,
    { planner, stages, search }: { planner: Planner; stages: Stages; search: (slots: number) => void },
  ) {
    this.agents = agents;
    this.goals = new Goals(surface, agents, random, journeys);
    this.planner = planner;
    this.stages = stages;
    this.follower = stages.follower;
    this.routes = stages.follower.routes;
    this.isSettling = new Uint8Array(agents.count);
    this.patience = new Patience(agents.count);
    const { goals, patience, follower } = this;
    this.planning = new Planning(agents, random, { goals, patience, planner, follower, search }, (agent) =>
      this.followGoal(agent),
    );
  }

  /** Gives the agent its first goal: one where it will stay, or else its group's. `planning.flush` must follow. */
  begin(agent: number, goal?: Place): void {
    this.goals.begin(agent, goal);
    this.isSettling[agent] = 0;
    this.patience.reset(agent);
    this.planning.needs[agent] = NEED.route;
    this.planning.enqueue(agent);
  }

  update(step: number): void {
    const { count, status, remaining, radius, goal, frustration } = this.agents;
    const { cursors } = this.routes;
    for (let agent = 0; agent < count; agent++) {
      const mayArrive =
        remaining[agent] < APPROACH * radius[agent] ||
        goal[agent] !== OWN_GOAL ||
        frustration[agent] > SETTLING_FRUSTRATION;
      if (mayArrive && cursors[agent] >= 0) this.checkArrival(agent);
    }
    // Only now, so that a huddle grows by the same agents in whatever order they are visited.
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
    this.planning.planWithinBudget();
  }

  private checkArrival(agent: number): void {
    const isAtEnd = this.isAtEnd(agent);
    if (!this.isSettling[agent] && (isAtEnd || this.goals.isInArea(agent))) this.arrive(agent);
    if (isAtEnd && this.isSettling[agent]) this.stopping.push(agent);
  }

  /** Whether the agent has come to the end of its route, or as near as those who rest there allow. */
  private isAtEnd(agent: number): boolean {
    const { goals } = this;
    if (goals.hasMoved(agent)) return false;
    // Being near in space is not enough: the goal may be on the other side of a sheet.
    if (this.routes.headsForGoal(agent) && goals.isWithinReach(agent)) return true;
    return (
      goals.stays(agent) &&
      this.agents.frustration[agent] > SETTLING_FRUSTRATION &&
      goals.meetsHuddle(agent, this.stages.perception.noticing.centres)
    );
  }

  private arrive(agent: number): void {
    const { agents, goals } = this;
    agents.arrivals[agent]++;
    if (goals.stays(agent)) this.isSettling[agent] = 1;
    else if (goals.leaves(agent)) this.leave(agent);
    else {
      goals.advance(agent);
      this.stop(agent, NEED.route);
    }
  }

  private leave(agent: number): void {
    this.agents.status[agent] = STATUS.absent;
    this.agents.goal[agent] = OWN_GOAL;
    this.departures++;
    this.stages.perception.noticing.alertNeighbours(agent);
    this.stop(agent, NEED.nothing);
  }

  private stop(agent: number, need: number): void {
    this.planning.needs[agent] = need;
    this.routes.drop(agent);
    this.follower.intend(agent);
  }

  private tryPatience(agent: number): void {
    const { face, frustration, isAstray } = this.agents;
    // One that a flat planner has led out of sight of its route would only be pulled to and fro by going back.
    const seesRoute = isAstray[agent] ? this.follower.seesTarget(agent) : this.stages.seesRoute[agent] === 1;
    if (frustration[agent] > SLIGHT_FRUSTRATION)
      this.planner.traffic.addDelay(face[agent], frustration[agent] * LOOK_SECONDS);
    if (this.patience.runsOut(agent, frustration[agent], seesRoute && !isAstray[agent], LOOK_SECONDS)) {
      this.planning.needs[agent] = seesRoute ? NEED.detour : NEED.repair;
    }
  }

  private followGoal(agent: number): void {
    const { goals } = this;
    goals.follow(agent);
    if (!goals.stays(agent) || !goals.isInArea(agent)) this.isSettling[agent] = 0;
    this.agents.status[agent] = STATUS.travelling;
  }
}
