import type { Memory } from '../../common/memory.ts';
import type { RandomStreams } from '../../common/random.ts';
import { placeOf } from '../../perception/bodies.ts';
import type { Follower } from '../../route/follow/follower.ts';
import type { Planner } from '../../route/planner.ts';
import type { Place } from '../../surface/atlas.ts';
import { type Agents, STATUS } from '../agents.ts';
import type { Goals } from './goals.ts';
import type { Patience } from './patience.ts';

/** What an agent waits for, least pressing first. It keeps to its old route meanwhile, if it has one. */
export const NEED = { nothing: 0, detour: 1, repair: 2, route: 3 } as const;

/** Seconds of extra walking that an agent accepts to get round a hold-up, on top of its time blocked. */
const LONGEST_DETOUR = 5;
/** Work per agent and step, about a vertex searched: for the routes that agents need, and for detours. */
const NEEDED_WORK = 1.6;
const DETOUR_WORK = 0.4;
/** A smaller crowd gets the budget of this many. */
const LEAST_CROWD = 1000;
/** A search that is not greedy takes so much longer that it gets this many times the budget. */
const THOROUGH_FACTOR = 8;

interface Parts {
  goals: Goals;
  patience: Patience;
  planner: Planner;
  follower: Follower;
  /** Runs the first so many slots of the planner's searches. */
  search: (slots: number) => void;
  memory: Memory;
  /** In place of `LEAST_CROWD`, for the routes that agents need. */
  leastCrowd: number | undefined;
}

/** Plans the routes that agents ask for, in batches, within a budget of work for each step. */
export class PathQueue {
  /** One of `NEED` per agent. */
  readonly needs: Uint8Array;
  private readonly agents: Agents;
  private readonly random: RandomStreams;
  private readonly parts: Parts;
  private readonly onGoalMoved: (agent: number) => void;
  /** The agents in the slots of the next batch. */
  private readonly batch: number[] = [];
  /** By need, where its round of the agents goes on, so that a full budget starves nobody. */
  private readonly turns = [0, 0, 0];
  private nextToFollow = 0;
  /** `goals.changes` when every agent last knew its goal, and the work of detours not yet paid for. */
  private knownChanges = 0;
  private detourDebt = 0;
  private readonly route: number[] = [];
  private readonly place: Place = { face: 0, x: 0, y: 0 };

  /** `onGoalMoved` gives an agent its new goal. Until its turn comes, it keeps to its old route. */
  constructor(agents: Agents, random: RandomStreams, parts: Parts, onGoalMoved: (agent: number) => void) {
    this.agents = agents;
    this.random = random;
    this.parts = parts;
    this.onGoalMoved = onGoalMoved;
    this.needs = parts.memory.share('needs', () => new Uint8Array(agents.count));
  }

  planWithinBudget(): void {
    const { planner, goals, leastCrowd = 0 } = this.parts;
    const crowd =
      Math.max(LEAST_CROWD, this.agents.count) * (planner.searches.isGreedy ? 1 : THOROUGH_FACTOR);
    const limit = planner.work + NEEDED_WORK * Math.max(leastCrowd, crowd);
    // Each round is flushed before the next, which might otherwise queue an agent twice.
    this.serve(NEED.route, limit);
    this.flush();
    if (goals.changes !== this.knownChanges && this.followGoals(limit)) this.knownChanges = goals.changes;
    this.flush();
    this.serve(NEED.repair, limit);
    this.flush();

    const before = planner.work;
    this.detourDebt = Math.max(0, this.detourDebt - DETOUR_WORK * crowd);
    if (this.detourDebt === 0) this.serve(NEED.detour, Math.min(limit, before + DETOUR_WORK * crowd));
    this.flush();
    this.detourDebt += Math.max(0, planner.work - before - DETOUR_WORK * crowd);
  }

  /** Plans for the agent when its batch is full, or flushed. */
  enqueue(agent: number): void {
    const { planner, goals } = this.parts;
    planner.searches.ask(this.batch.length, placeOf(this.agents, agent, this.place), goals.placeOf(agent));
    if (this.batch.push(agent) === planner.searches.slotCount) this.flush();
  }

  flush(): void {
    const { batch } = this;
    if (batch.length === 0) return;
    this.parts.search(batch.length);
    for (let slot = 0; slot < batch.length; slot++) this.adopt(batch[slot], slot);
    batch.length = 0;
  }

  private serve(need: number, limit: number): void {
    const { needs, turns } = this;
    const start = turns[need - 1];
    for (const [from, end] of [
      [start, needs.length],
      [0, start],
    ]) {
      for (
        let agent = needs.indexOf(need, from);
        agent >= 0 && agent < end;
        agent = needs.indexOf(need, agent + 1)
      ) {
        if (this.parts.planner.work >= limit) return;
        turns[need - 1] = agent + 1;
        this.enqueue(agent);
      }
    }
  }

  /** Returns whether it got round to everyone. */
  private followGoals(limit: number): boolean {
    const { count } = this.agents;
    for (let visited = 0; visited < count; visited++) {
      if (this.parts.planner.work >= limit) return false;
      const agent = this.nextToFollow;
      this.nextToFollow = (agent + 1) % count;
      if (!this.parts.goals.hasMoved(agent)) continue;
      this.onGoalMoved(agent);
      this.needs[agent] = NEED.route;
      this.enqueue(agent);
    }
    return true;
  }

  private adopt(agent: number, slot: number): void {
    const { agents, route } = this;
    const { planner, follower, goals } = this.parts;
    const place = placeOf(agents, agent, this.place);
    const goal = goals.placeOf(agent);
    const isOptional = this.needs[agent] === NEED.detour;
    this.needs[agent] = NEED.nothing;
    if (!planner.take(slot, place, goal, this.random.next(agent), route)) {
      agents.status[agent] = STATUS.unreachable;
      follower.routes.drop(agent);
    } else if (!isOptional || this.acceptsDetour(agent, follower.routes.lengthOf(place, route, goal))) {
      planner.bookLastRoute();
      follower.setRoute(agent, route, goal);
    }
    follower.intend(agent);
  }

  private acceptsDetour(agent: number, length: number): boolean {
    const extraSeconds = (length - this.agents.remaining[agent]) / this.agents.preferredSpeed[agent];
    const blockedSeconds = this.parts.patience.blockedSeconds(agent);
    // A route that is no longer most likely leads through the same blockage.
    if (blockedSeconds > 0 && extraSeconds < LONGEST_DETOUR)
      this.parts.planner.doubtLastRoute(blockedSeconds);
    return extraSeconds < LONGEST_DETOUR + blockedSeconds;
  }
}
