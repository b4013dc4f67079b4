import { Line3, Vector3 } from 'three';
import type { Body } from '../../src/common/body.ts';

const STALL_SECONDS = 5;
/** Bodies collide when their axes are nearer than this share of the sum of their radii. */
const CONTACT_SHARE = 0.9;

/** All that the scorer knows of an agent, whichever engine moves it. */
export interface Walker {
  feet: Vector3;
  up: Vector3;
  goal: Vector3;
}

export interface Score {
  stalledPercent: number;
  collisionPercent: number;
  arrivals: number;
}

interface Watch {
  walker: Walker;
  /** The spot that it has stayed near, and since which step. */
  anchor: Vector3;
  anchoredAt: number;
  /** The latest goal that was counted, so that an engine that is slow to replace one gains nothing. */
  reached: Vector3;
  axis: Line3;
  centre: Vector3;
  collidedAt: number;
}

/** Judges a crowd of one body size, in which everyone always has a goal. It uses none of the simulator's measures. */
export class Scorer {
  private readonly body: Body;
  private readonly stallSteps: number;
  private readonly watches: Watch[];
  private readonly watchesByX: Watch[];
  private readonly totals = { steps: 0, stalled: 0, colliding: 0, arrivals: 0 };

  /** The walkers stand at their starts, and are changed in place from then on. */
  constructor(walkers: readonly Walker[], body: Body, stepsPerSecond: number) {
    this.body = body;
    this.stallSteps = STALL_SECONDS * stepsPerSecond;
    this.watches = walkers.map((walker) => ({
      walker,
      anchor: walker.feet.clone(),
      anchoredAt: 0,
      reached: new Vector3().setScalar(Number.NaN),
      axis: new Line3(),
      centre: new Vector3(),
      collidedAt: 0,
    }));
    this.watchesByX = [...this.watches];
  }

  /** Takes in one step. Returns the agents that reached their goals in it. */
  record(): number[] {
    const { totals } = this;
    const reach = 2 * this.body.radius;
    const arrived: number[] = [];
    totals.steps++;
    this.watches.forEach((watch, agent) => {
      const { feet, goal } = watch.walker;
      if (feet.distanceTo(watch.anchor) > reach) {
        watch.anchor.copy(feet);
        watch.anchoredAt = totals.steps;
      }
      if (totals.steps - watch.anchoredAt >= this.stallSteps) totals.stalled++;
      if (feet.distanceTo(goal) <= reach && !goal.equals(watch.reached)) {
        watch.reached.copy(goal);
        arrived.push(agent);
      }
    });
    totals.arrivals += arrived.length;
    totals.colliding += this.countColliding();
    return arrived;
  }

  score(): Score {
    const { steps, stalled, colliding, arrivals } = this.totals;
    const percent = (total: number, over: number): number =>
      over > 0 ? (100 * total) / over / this.watches.length : 0;
    return {
      stalledPercent: percent(stalled, steps - this.stallSteps + 1),
      collisionPercent: percent(colliding, steps),
      arrivals,
    };
  }

  /** Sweeps along X. The order barely changes between steps, so sorting is cheap. */
  private countColliding(): number {
    const { radius, height } = this.body;
    const { steps } = this.totals;
    for (const { walker, axis, centre } of this.watches) {
      axis.start.copy(walker.feet).addScaledVector(walker.up, radius);
      axis.end.copy(walker.feet).addScaledVector(walker.up, height - radius);
      axis.getCenter(centre);
    }
    const sorted = this.watchesByX.sort((first, second) => first.centre.x - second.centre.x);
    const contact = CONTACT_SHARE * 2 * radius;
    const range = height - 2 * radius + contact;
    sorted.forEach((first, index) => {
      for (let next = index + 1; next < sorted.length; next++) {
        const second = sorted[next];
        if (second.centre.x - first.centre.x > range) break;
        if (first.centre.distanceToSquared(second.centre) > range ** 2) continue;
        if (first.axis.distanceSqToLine3(second.axis) < contact ** 2)
          first.collidedAt = second.collidedAt = steps;
      }
    });
    return sorted.filter(({ collidedAt }) => collidedAt === steps).length;
  }
}
