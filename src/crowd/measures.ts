import { axisGap } from '../perception/bodies.ts';
import type { SpatialHash } from '../perception/spatial-hash.ts';
import { type Agents, STATUS } from './agents.ts';
import { STEP_SECONDS, STEPS_PER_SECOND } from './options.ts';

export const STALL_SECONDS = 5;
export const OVERDUE_SECONDS = 15;
const STALL_STEPS = STALL_SECONDS * STEPS_PER_SECOND;
const OVERDUE_STEPS = OVERDUE_SECONDS * STEPS_PER_SECOND;
/** Bodies collide when their axes are nearer than this share of the sum of their radii. */
const CONTACT_SHARE = 0.9;

interface Rates {
  /** Agents that have stayed within two radii of one spot for 5 s while having a goal. */
  stalledPercent: number;
  /** Agents that overlap another, in 3D, whatever vision says. */
  collisionPercent: number;
  /** Agents whose remaining route has not reached a new minimum for 15 s of this trip. */
  overduePercent: number;
  /** Metres per second. */
  meanSpeed: number;
}

/** The latest step. */
export interface CurrentMeasures extends Rates {
  /** Goals reached so far. */
  arrivals: number;
  stepMs: number;
}

/** The run so far. Each rate is a mean over the steps at which it can be other than zero. */
export interface MeasureSummary extends Rates {
  arrivals: number;
  /** Arrivals per 100,000 agent-steps. */
  arrivalFrequency: number;
  /** The median of the means over each simulated second, without measuring. */
  msPerStep: number;
  firstPlanMs: number;
  /** Percent of agent-steps, by the name of what steered them. */
  steeredBy: Record<string, number>;
}

/** The measure stage. It only reads the crowd. */
export class Measures {
  private readonly agents: Agents;
  private readonly centres: SpatialHash;
  private readonly run: { firstPlanMs: number; avoidance: string };
  /** Per agent: the spot that it has stayed near, and since which step. */
  private readonly anchors: Float64Array;
  private readonly anchoredAt: Uint32Array;
  /** Per agent: the trip being watched, its least remaining route, and the step that reached it. */
  private readonly trips: Uint32Array;
  private readonly leastRemaining: Float64Array;
  private readonly improvedAt: Uint32Array;
  private readonly lastPosition: Float64Array;
  private readonly latest: CurrentMeasures = { ...noRates(), arrivals: 0, stepMs: 0 };
  private readonly totals = noRates();
  private readonly msBySecond: number[] = [];
  private steps = 0;

  constructor(agents: Agents, centres: SpatialHash, run: { firstPlanMs: number; avoidance: string }) {
    this.agents = agents;
    this.centres = centres;
    this.run = run;
    this.anchors = agents.position.slice();
    this.anchoredAt = new Uint32Array(agents.count);
    this.trips = agents.trips.slice();
    this.leastRemaining = agents.remaining.slice();
    this.improvedAt = new Uint32Array(agents.count);
    this.lastPosition = agents.position.slice();
  }

  /** Takes in the step that has just been made. */
  record(stepMs: number): void {
    const { agents, latest, totals } = this;
    const second = Math.floor(this.steps++ / STEPS_PER_SECOND);
    this.msBySecond[second] = (this.msBySecond[second] ?? 0) + stepMs;
    let [stalled, colliding, overdue, moved, arrivals] = [0, 0, 0, 0, 0];
    for (let agent = 0; agent < agents.count; agent++) {
      if (this.isStalled(agent)) stalled++;
      if (this.isColliding(agent)) colliding++;
      if (this.isOverdue(agent)) overdue++;
      moved += this.distanceFrom(this.lastPosition, agent);
      arrivals += agents.arrivals[agent];
    }
    this.lastPosition.set(agents.position);
    latest.stalledPercent = (100 * stalled) / agents.count;
    latest.collisionPercent = (100 * colliding) / agents.count;
    latest.overduePercent = (100 * overdue) / agents.count;
    latest.meanSpeed = moved / agents.count / STEP_SECONDS;
    latest.arrivals = arrivals;
    latest.stepMs = stepMs;
    totals.stalledPercent += latest.stalledPercent;
    totals.collisionPercent += latest.collisionPercent;
    totals.overduePercent += latest.overduePercent;
    totals.meanSpeed += latest.meanSpeed;
  }

  current(): CurrentMeasures {
    return { ...this.latest };
  }

  summary(): MeasureSummary {
    const { totals, steps, latest } = this;
    const meanFrom = (firstStep: number, total: number): number => total / Math.max(1, steps - firstStep + 1);
    const means = this.msBySecond
      .map((total, second) => total / Math.min(STEPS_PER_SECOND, steps - second * STEPS_PER_SECOND))
      .sort((first, second) => first - second);
    return {
      stalledPercent: meanFrom(STALL_STEPS, totals.stalledPercent),
      collisionPercent: meanFrom(1, totals.collisionPercent),
      overduePercent: meanFrom(OVERDUE_STEPS, totals.overduePercent),
      meanSpeed: meanFrom(1, totals.meanSpeed),
      arrivals: latest.arrivals,
      arrivalFrequency: meanFrom(1, (100_000 * latest.arrivals) / this.agents.count),
      msPerStep: steps === 0 ? 0 : (means[(means.length - 1) >> 1] + means[means.length >> 1]) / 2,
      firstPlanMs: this.run.firstPlanMs,
      steeredBy: { [this.run.avoidance]: 100 },
    };
  }

  private isStalled(agent: number): boolean {
    const { position, radius, status } = this.agents;
    if (status[agent] !== STATUS.travelling || this.distanceFrom(this.anchors, agent) > 2 * radius[agent]) {
      for (let at = 3 * agent; at < 3 * agent + 3; at++) this.anchors[at] = position[at];
      this.anchoredAt[agent] = this.steps;
    }
    return this.steps - this.anchoredAt[agent] >= STALL_STEPS;
  }

  private isColliding(agent: number): boolean {
    const { agents, centres } = this;
    const { found } = centres;
    const count = centres.gatherAround(agent, agents.height[agent]);
    for (let index = 0; index < count; index++) {
      const other = found[index];
      const contact = CONTACT_SHARE * (agents.radius[agent] + agents.radius[other]);
      if (other !== agent && axisGap(agents, agent, other) < contact) return true;
    }
    return false;
  }

  private isOverdue(agent: number): boolean {
    const { trips, remaining, status } = this.agents;
    const isNewTrip = trips[agent] !== this.trips[agent];
    if (isNewTrip || status[agent] !== STATUS.travelling || remaining[agent] < this.leastRemaining[agent]) {
      this.trips[agent] = trips[agent];
      this.leastRemaining[agent] = remaining[agent];
      this.improvedAt[agent] = this.steps;
    }
    return this.steps - this.improvedAt[agent] >= OVERDUE_STEPS;
  }

  private distanceFrom(points: Float64Array, agent: number): number {
    const { position } = this.agents;
    const at = 3 * agent;
    return Math.sqrt(
      (position[at] - points[at]) ** 2 +
        (position[at + 1] - points[at + 1]) ** 2 +
        (position[at + 2] - points[at + 2]) ** 2,
    );
  }
}

function noRates(): Rates {
  return { stalledPercent: 0, collisionPercent: 0, overduePercent: 0, meanSpeed: 0 };
}
