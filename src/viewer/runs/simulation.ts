import { Vector3 } from 'three';
import type { RunMeasures, StepMeasures, SurfaceCrowd } from '../../library/index.ts';
import { STEPS_PER_SECOND } from '../../library/views/terms.ts';
import { metricsRow } from '../../scene/recordings/metrics.ts';
import type { Point } from '../../three/poses.ts';

const STEP_MS = 1000 / STEPS_PER_SECOND;
/** Lateness beyond this is forgiven, so a crowd too heavy for real time runs slowly and never in a rush. */
const GREATEST_LATENESS_MS = 250;
/** The crowd waits for a page that has stopped taking frames, so that nobody is far away when it returns. */
const MOST_UNSEEN_STEPS = STEPS_PER_SECOND;

/** What a stretch of steps adds to a recording. */
export interface Progress {
  /** One CSV row for every step. */
  rows: string[];
  summary: RunMeasures;
}

/** The crowd's latest state, and its progress since the one before. */
export interface Snapshot extends Progress {
  /** Simulated seconds. */
  time: number;
  poses: Float32Array;
  measures: StepMeasures;
  /** Simulated seconds per real second: the speed asked for, or less if this machine cannot manage it. */
  playbackRate: number;
}

/** Steps a crowd by the clock, and hands out its latest state on request. It starts paused. */
export class Simulation {
  private readonly crowd: SurfaceCrowd;
  private readonly origin: Point;
  private readonly afterStep: () => void;
  private speed = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private nextStepAt = 0;
  private meanStepMs = 0;
  private rows: string[] = [];
  private hasNews = false;
  private onNews: (() => void) | undefined;

  constructor(crowd: SurfaceCrowd, origin: Point, afterStep: () => void = () => {}) {
    this.crowd = crowd;
    this.origin = origin;
    this.afterStep = afterStep;
  }

  /** In simulated seconds per real second; 0 pauses. */
  setSpeed(speed: number): void {
    if (speed !== this.speed) this.nextStepAt = performance.now();
    this.speed = speed;
    this.schedule();
  }

  /** Takes one step now, whatever the clock says. */
  step(): void {
    const startedAt = performance.now();
    this.crowd.step();
    this.rows.push(metricsRow(this.crowd));
    this.afterStep();
    this.meanStepMs += (performance.now() - startedAt - this.meanStepMs) / 8;
    this.announce();
  }

  /** Says that there is something new to show, even if the crowd is paused. */
  announce(): void {
    this.hasNews = true;
    this.onNews?.();
    this.onNews = undefined;
  }

  /** Waits until there is something that has not been handed out. One caller at a time. */
  async news(): Promise<void> {
    if (this.hasNews) return;
    await new Promise<void>((resolve) => {
      this.onNews = resolve;
    });
  }

  takeProgress(): Progress {
    const { rows } = this;
    this.rows = [];
    this.hasNews = false;
    if (this.timer === undefined) this.schedule();
    return { rows, summary: this.crowd.measures };
  }

  takeSnapshot(): Snapshot {
    const { crowd } = this;
    return {
      ...this.takeProgress(),
      time: crowd.time,
      poses: crowd.live.poses.readAll(new Vector3(...this.origin)),
      measures: crowd.stepMeasures,
      playbackRate: Math.min(this.speed || 1, STEP_MS / this.meanStepMs),
    };
  }

  private schedule(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (this.speed === 0 || this.rows.length >= MOST_UNSEEN_STEPS) return;
    const now = performance.now();
    this.nextStepAt = Math.max(this.nextStepAt, now - GREATEST_LATENESS_MS);
    this.timer = setTimeout(() => this.tick(), Math.max(0, this.nextStepAt - now));
  }

  private tick(): void {
    this.step();
    this.nextStepAt += STEP_MS / this.speed;
    this.schedule();
  }
}
