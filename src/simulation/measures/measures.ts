import { type Agents, isPresent, STATUS } from '../agents.ts';
import { type FlatPlannerName, STEP_SECONDS, STEPS_PER_SECOND } from '../options.ts';
import { OVERDUE_STEPS, STALL_STEPS, TROUBLE, type Watch } from './watch.ts';

/** Among the agents that are present. */
interface Rates {
  /** Agents that have stayed within two radii of one spot for 5 s while having a goal. */
  stalledPercent: number;
  /** Agents that overlap another or its planted leg, in 3D, whatever vision says. */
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
  /** Agents on the surface. */
  present: number;
  stepMs: number;
}

/** The run so far. Each rate is a mean over the agent-steps at which it can be other than zero. */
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

/** Sums up what the watch saw of each agent. */
export class Measures {
  private readonly agents: Agents;
  private readonly watch: Watch;
  private readonly run: { firstPlanMs: number; avoidance: string };
  private readonly latest: CurrentMeasures = {
    ...noRates(),
    arrivals: 0,
    present: 0,
    stepMs: 0,
  };
  private readonly totals = noRates();
  /** The steps that count towards each total, each as the share of the agents that was present. */
  private readonly weights = { all: 0, stalled: 0, overdue: 0 };
  private readonly msBySecond: number[] = [];
  /** Agent-steps by flat planner, in all and in the latest step. */
  private readonly planned = new Map<string, number>();
  private readonly plannedLately = new Map<string, number>();
  private agentSteps = 0;
  private steps = 0;

  constructor(agents: Agents, watch: Watch, run: { firstPlanMs: number; avoidance: string }) {
    this.agents = agents;
    this.watch = watch;
    this.run = run;
    watch.begin();
    this.latest.present = agents.status.filter((status) => status !== STATUS.absent).length;
  }

  /** Takes in the step that has just been made and observed, in which `planner` steered `planned` agents. */
  record(stepMs: number, planner: FlatPlannerName = 'none', planned = 0): void {
    const { agents, watch, latest } = this;
    const second = Math.floor(this.steps++ / STEPS_PER_SECOND);
    this.msBySecond[second] = (this.msBySecond[second] ?? 0) + stepMs;
    let [stalled, colliding, overdue, moved, arrivals, present] = [0, 0, 0, 0, 0, 0];
    for (let agent = 0; agent < agents.count; agent++) {
      arrivals += agents.arrivals[agent];
      if (!isPresent(agents, agent)) continue;
      present++;
      const troubles = watch.troubles[agent];
      if (troubles & TROUBLE.stalled) stalled++;
      if (troubles & TROUBLE.colliding) colliding++;
      if (troubles & TROUBLE.overdue) overdue++;
      moved += watch.moved[agent];
    }
    const among = Math.max(1, present);
    latest.stalledPercent = (100 * stalled) / among;
    latest.collisionPercent = (100 * colliding) / among;
    latest.overduePercent = (100 * overdue) / among;
    latest.meanSpeed = moved / among / STEP_SECONDS;
    latest.arrivals = arrivals;
    latest.present = present;
    latest.stepMs = stepMs;
    this.addToTotals(present / agents.count);
    this.agentSteps += present;
    this.plannedLately.clear();
    if (planner === 'none') return;
    this.plannedLately.set(planner, planned);
    this.planned.set(planner, (this.planned.get(planner) ?? 0) + planned);
  }

  current(): CurrentMeasures {
    return { ...this.latest };
  }

  /** Percent of the agents in the latest step, by the name of what steered them. */
  steeredNow(): Record<string, number> {
    return this.sharesOf(this.plannedLately, this.latest.present);
  }

  /** How long the agent has stayed near one spot while having a goal. */
  secondsStill(agent: number): number {
    return (this.steps - this.watch.anchoredAt[agent]) * STEP_SECONDS;
  }

  summary(): MeasureSummary {
    const { totals, weights, steps, latest } = this;
    const mean = (total: number, weight: number): number => (weight > 0 ? total / weight : 0);
    const means = this.msBySecond
      .map((total, second) => total / Math.min(STEPS_PER_SECOND, steps - second * STEPS_PER_SECOND))
      .sort((first, second) => first - second);
    return {
      stalledPercent: mean(totals.stalledPercent, weights.stalled),
      collisionPercent: mean(totals.collisionPercent, weights.all),
      overduePercent: mean(totals.overduePercent, weights.overdue),
      meanSpeed: mean(totals.meanSpeed, weights.all),
      arrivals: latest.arrivals,
      arrivalFrequency: mean((100_000 * latest.arrivals) / this.agents.count, weights.all),
      msPerStep: steps === 0 ? 0 : (means[(means.length - 1) >> 1] + means[means.length >> 1]) / 2,
      firstPlanMs: this.run.firstPlanMs,
      steeredBy: this.sharesOf(this.planned, this.agentSteps),
    };
  }

  /** The avoidance model has whatever no flat planner had. */
  private sharesOf(planned: Map<string, number>, total: number): Record<string, number> {
    const shares = [...planned].map(([name, count]) => [name, (100 * count) / Math.max(1, total)] as const);
    const rest = shares.reduce((left, [, share]) => left - share, 100);
    return { ...Object.fromEntries(shares), [this.run.avoidance]: rest };
  }

  private addToTotals(weight: number): void {
    const { latest, totals, weights, steps } = this;
    totals.stalledPercent += weight * latest.stalledPercent;
    totals.collisionPercent += weight * latest.collisionPercent;
    totals.overduePercent += weight * latest.overduePercent;
    totals.meanSpeed += weight * latest.meanSpeed;
    weights.all += weight;
    if (steps >= STALL_STEPS) weights.stalled += weight;
    if (steps >= OVERDUE_STEPS) weights.overdue += weight;
  }
}

function noRates(): Rates {
  return { stalledPercent: 0, collisionPercent: 0, overduePercent: 0, meanSpeed: 0 };
}
