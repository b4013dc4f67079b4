import { Vector3 } from 'three';
import { placeOf } from '../perception/bodies.ts';
import type { Centres } from '../perception/centres.ts';
import { Follower, type RouteInUse } from '../route/follower.ts';
import { Planner } from '../route/planner.ts';
import { type Place, vectorInSpace } from '../surface/atlas.ts';
import { magnitude, type Vector2D } from '../surface/plane.ts';
import type { Surface } from '../surface/surface.ts';
import { writeVector } from '../surface/vectors.ts';
import { type Agents, isPresent, OWN_GOAL, STATUS } from './agents.ts';
import { Goals } from './goals.ts';
import type { Journeys } from './journeys.ts';
import { type CrowdOptions, STEP_SECONDS } from './options.ts';
import { Patience } from './patience.ts';
import type { RandomStreams } from './random.ts';

/** Steps between an agent's looks along its route. Agents take turns. */
const LOOK_PERIOD = 8;
const LOOK_SECONDS = LOOK_PERIOD * STEP_SECONDS;
/** Seconds of extra walking that an agent accepts to get round a hold-up, on top of its time blocked. */
const LONGEST_DETOUR = 5;
/** An agent that is to stay must be this frustrated before it settles for the edge of a huddle. */
const SETTLING_FRUSTRATION = 0.4;
/** Vertices that searches may expand per step: a floor, and a share for each agent. */
const LEAST_WORK = 20_000;
const WORK_PER_AGENT = 20;

/** What an agent is due before this stage ends. With a new goal it has no route, and waits. */
const NEED = { nothing: 0, detour: 1, repair: 2, route: 3, rest: 4 } as const;

/** The route stage: leads agents to their goals by setting their intents. */
export class Trips {
  /** Agents that have left so far. */
  departures = 0;
  private readonly surface: Surface;
  private readonly agents: Agents;
  private readonly random: RandomStreams;
  private readonly goals: Goals;
  private readonly planner: Planner;
  readonly follower: Follower;
  private readonly needs: Uint8Array;
  /** 1 once the agent has reached the goal where it stays. In an area it walks on, to make room. */
  private readonly isSettling: Uint8Array;
  private readonly patience: Patience;
  /** Planning goes round the agents from here, so that a full budget starves nobody. */
  private nextToPlan = 0;
  private readonly route: number[] = [];
  private readonly place: Place = { face: 0, x: 0, y: 0 };
  private readonly aim: Vector2D = { x: 0, y: 0 };
  private readonly intent = new Vector3();

  constructor(
    surface: Surface,
    agents: Agents,
    random: RandomStreams,
    options: CrowdOptions,
    journeys: Journeys,
  ) {
    this.surface = surface;
    this.agents = agents;
    this.random = random;
    this.goals = new Goals(surface, agents, random, journeys);
    this.planner = new Planner(surface, options);
    this.follower = new Follower(surface, this.planner.waypoints, agents.count, options.lineOfSight);
    this.needs = new Uint8Array(agents.count);
    this.isSettling = new Uint8Array(agents.count);
    this.patience = new Patience(agents.count);
  }

  /** Gives the agent its first route: to a goal where it will stay, or else to the first of its group's. */
  begin(agent: number, goal?: Place): void {
    this.goals.begin(agent, goal);
    this.isSettling[agent] = 0;
    this.patience.reset(agent);
    this.plan(agent);
    this.intend(agent);
  }

  update(step: number, centres: Centres): void {
    const { count, status } = this.agents;
    for (let agent = 0; agent < count; agent++) {
      if (!this.hasRoute(agent)) continue;
      const isAtEnd = this.isAtEnd(agent, centres);
      if (!this.isSettling[agent] && (isAtEnd || this.goals.isInArea(agent))) this.arrive(agent);
      if (isAtEnd && this.isSettling[agent]) this.needs[agent] = NEED.rest;
      else if ((step + agent) % LOOK_PERIOD === 0 && this.hasRoute(agent)) this.look(agent);
    }
    if (step % LOOK_PERIOD === 0) this.planner.traffic.fade(LOOK_SECONDS);
    this.planWithinBudget();
    for (let agent = 0; agent < count; agent++) {
      if (!isPresent(this.agents, agent)) continue;
      // Only now, so that a huddle grows by the same agents in whatever order they are visited.
      if (this.needs[agent] === NEED.rest) {
        status[agent] = STATUS.resting;
        this.needs[agent] = NEED.nothing;
      }
      this.intend(agent);
    }
  }

  routeOf(agent: number): RouteInUse {
    return this.follower.routeOf(agent);
  }

  private hasRoute(agent: number): boolean {
    return this.agents.status[agent] === STATUS.travelling && this.needs[agent] !== NEED.route;
  }

  /** Whether the agent has come to the end of its route, or as near as those who rest there allow. */
  private isAtEnd(agent: number, centres: Centres): boolean {
    const { goals } = this;
    if (goals.hasMoved(agent)) return false;
    // Being near in space is not enough: the goal may be on the other side of a sheet.
    if (this.follower.headsForGoal(agent) && goals.isWithinReach(agent)) return true;
    return (
      goals.stays(agent) &&
      this.agents.frustration[agent] > SETTLING_FRUSTRATION &&
      goals.meetsHuddle(agent, centres)
    );
  }

  private arrive(agent: number): void {
    const { agents, goals } = this;
    agents.arrivals[agent]++;
    if (goals.stays(agent)) this.isSettling[agent] = 1;
    else if (goals.leaves(agent)) this.leave(agent);
    else {
      this.needs[agent] = NEED.route;
      goals.advance(agent);
    }
  }

  private leave(agent: number): void {
    this.agents.status[agent] = STATUS.absent;
    this.agents.goal[agent] = OWN_GOAL;
    this.needs[agent] = NEED.nothing;
    this.departures++;
  }

  private look(agent: number): void {
    const { face, frustration, isAstray } = this.agents;
    const isOnRoute = this.follower.look(agent, placeOf(this.agents, agent, this.place));
    this.planner.traffic.addDelay(face[agent], frustration[agent] * LOOK_SECONDS);
    if (this.patience.runsOut(agent, frustration[agent], isOnRoute && !isAstray[agent], LOOK_SECONDS)) {
      this.needs[agent] = isOnRoute ? NEED.detour : NEED.repair;
    }
  }

  private planWithinBudget(): void {
    const { count } = this.agents;
    const { planner } = this;
    const limit = planner.work + Math.max(LEAST_WORK, WORK_PER_AGENT * count);
    for (let visited = 0; visited < count && planner.work < limit; visited++) {
      const need = this.needs[this.nextToPlan];
      if (this.goals.hasMoved(this.nextToPlan)) this.followGoal(this.nextToPlan);
      else if (need !== NEED.nothing && need !== NEED.rest) this.plan(this.nextToPlan);
      this.nextToPlan = (this.nextToPlan + 1) % count;
    }
  }

  /** Until its turn comes, an agent whose goal has moved keeps to its old route. */
  private followGoal(agent: number): void {
    const { agents, goals } = this;
    goals.follow(agent);
    if (!goals.stays(agent) || !goals.isInArea(agent)) this.isSettling[agent] = 0;
    agents.status[agent] = STATUS.travelling;
    this.needs[agent] = NEED.route;
    this.plan(agent);
  }

  private plan(agent: number): void {
    const place = placeOf(this.agents, agent, this.place);
    const goal = this.goals.placeOf(agent);
    const { agents, planner, follower, route } = this;
    const isOptional = this.needs[agent] === NEED.detour;
    this.needs[agent] = NEED.nothing;
    if (!planner.plan(place, goal, this.random.next(agent), route)) {
      agents.status[agent] = STATUS.unreachable;
      return;
    }
    if (isOptional && !this.acceptsDetour(agent, follower.lengthOf(place, route, goal))) return;
    planner.bookLastRoute();
    follower.setRoute(agent, route, goal);
    follower.look(agent, place);
  }

  private acceptsDetour(agent: number, length: number): boolean {
    const extraSeconds = (length - this.agents.remaining[agent]) / this.agents.pace[agent];
    const blockage = this.patience.blockage(agent);
    // A route that is no longer most likely leads through the same blockage.
    if (blockage > 0 && extraSeconds < LONGEST_DETOUR) this.planner.doubtLastRoute(blockage);
    return extraSeconds < LONGEST_DETOUR + blockage;
  }

  private intend(agent: number): void {
    const { agents, aim, intent } = this;
    if (this.hasRoute(agent)) {
      this.follower.aim(agent, placeOf(agents, agent, this.place), aim);
      agents.remaining[agent] = this.follower.remaining;
      const scale = agents.pace[agent] / Math.max(magnitude(aim.x, aim.y), 1e-9);
      vectorInSpace(this.surface, agents.face[agent], scale * aim.x, scale * aim.y, intent);
    } else {
      agents.remaining[agent] = Number.POSITIVE_INFINITY;
      intent.set(0, 0, 0);
    }
    writeVector(agents.intent, agent, intent);
  }
}
