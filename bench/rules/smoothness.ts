// How calmly agents move, from their velocities over successive windows of 0.2 s.

import { Vector3 } from 'three';
import { readVector } from '../../src/common/vectors.ts';
import { type Agents, isPresent } from '../../src/simulation/agents.ts';
import { STEPS_PER_SECOND } from '../../src/simulation/options.ts';

const WINDOW_STEPS = 6;
const WINDOW_SECONDS = WINDOW_STEPS / STEPS_PER_SECOND;
/** An agent's way is that of the 2 s round a window. */
const WAY_WINDOWS = 10;
/** Metres per second: against its way for a step backwards, and before and after a reversal. */
const BACKWARDS = 0.1;
const MOVING = 0.2;

export interface Smoothness {
  /** The 99.9th percentile, along the surface, in metres per second squared. */
  acceleration: number;
  backwardsPercent: number;
  /** Turns of over a right angle from one window to the next. */
  reversalsPerMinute: number;
}

/** Call `observe` after each step. */
export class SmoothnessGauge {
  private readonly agents: Agents;
  /** By track: the latest feet and up vectors, a window apart. */
  private readonly trails = new Map<number, { feet: Vector3; up: Vector3 }[]>();
  private readonly accelerations: number[] = [];
  private steps = 0;
  private backwards = 0;
  private reversals = 0;

  constructor(agents: Agents) {
    this.agents = agents;
  }

  observe(): void {
    const { agents, trails } = this;
    if (this.steps++ % WINDOW_STEPS !== 0) return;
    for (let agent = 0; agent < agents.count; agent++) {
      if (!isPresent(agents, agent)) continue;
      const trail = trails.get(agents.track[agent]) ?? [];
      trails.set(agents.track[agent], trail);
      const feet = readVector(agents.position, agent, new Vector3());
      trail.push({ feet, up: readVector(agents.up, agent, new Vector3()) });
      if (trail.length <= WAY_WINDOWS) continue;
      this.judge(trail);
      trail.shift();
    }
  }

  summary(): Smoothness {
    const sorted = Float64Array.from(this.accelerations).sort();
    return {
      acceleration: sorted[Math.floor(0.999 * sorted.length)],
      backwardsPercent: (100 * this.backwards) / sorted.length,
      reversalsPerMinute: (60 * this.reversals) / (sorted.length * WINDOW_SECONDS),
    };
  }

  private judge(trail: { feet: Vector3; up: Vector3 }[]): void {
    const middle = WAY_WINDOWS / 2;
    const velocity = (from: number, to: number): Vector3 =>
      new Vector3()
        .subVectors(trail[to].feet, trail[from].feet)
        .divideScalar((to - from) * WINDOW_SECONDS)
        .projectOnPlane(trail[middle].up);
    const [before, after, way] = [
      velocity(middle - 1, middle),
      velocity(middle, middle + 1),
      velocity(0, WAY_WINDOWS),
    ];
    this.accelerations.push(after.distanceTo(before) / WINDOW_SECONDS);
    if (after.dot(way) < -BACKWARDS * way.length()) this.backwards++;
    if (Math.min(before.length(), after.length()) >= MOVING && before.dot(after) < 0) this.reversals++;
  }
}
