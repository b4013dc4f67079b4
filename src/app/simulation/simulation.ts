import type { Crowd } from '../../crowd/crowd.ts';
import type { CurrentMeasures } from '../../crowd/measures.ts';
import { STEPS_PER_SECOND } from '../../crowd/options.ts';
import { metricsRow } from '../../scenario/recording.ts';
import { type Point, packPoses } from '../../three/poses.ts';

const STEP_MS = 1000 / STEPS_PER_SECOND;
/** Lateness beyond this is forgiven, so a crowd too heavy for real time runs slowly and never in a rush. */
const GREATEST_LATENESS_MS = 250;
/** The crowd waits for a page that has stopped taking frames, so that nobody is far away when it returns. */
const MOST_UNSEEN_STEPS = STEPS_PER_SECOND;

export interface Frame {
  /** Simulated seconds. */
  time: number;
  poses: Float32Array;
  measures: CurrentMeasures;
  /** One CSV row for every step since the previous frame. */
  rows: string[];
  /** Simulated seconds per real second that this machine can manage, up to 1. */
  pace: number;
}

/** Steps a crowd in real time, and hands out its latest state on request. It starts paused. */
export class Simulation {
  private readonly crowd: Crowd;
  private readonly origin: Point;
  private isRunning = false;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private nextStepAt = 0;
  private meanStepMs = 0;
  private rows: string[] = [];
  private onStep: (() => void) | undefined;

  constructor(crowd: Crowd, origin: Point) {
    this.crowd = crowd;
    this.origin = origin;
  }

  setRunning(isRunning: boolean): void {
    if (isRunning && !this.isRunning) this.nextStepAt = performance.now();
    this.isRunning = isRunning;
    this.schedule();
  }

  takeFrame(): Frame {
    const { crowd, rows } = this;
    this.rows = [];
    if (this.timer === undefined) this.schedule();
    return {
      time: crowd.time,
      poses: packPoses(crowd.agents, this.origin),
      measures: crowd.measures.current(),
      rows,
      pace: Math.min(1, STEP_MS / this.meanStepMs),
    };
  }

  /** Waits until there is a step that has not been handed out. One caller at a time. */
  async nextFrame(): Promise<Frame> {
    if (this.rows.length === 0) {
      await new Promise<void>((resolve) => {
        this.onStep = resolve;
      });
    }
    return this.takeFrame();
  }

  private schedule(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (!this.isRunning || this.rows.length >= MOST_UNSEEN_STEPS) return;
    const now = performance.now();
    this.nextStepAt = Math.max(this.nextStepAt, now - GREATEST_LATENESS_MS);
    this.timer = setTimeout(() => this.step(), Math.max(0, this.nextStepAt - now));
  }

  private step(): void {
    const startedAt = performance.now();
    this.crowd.step();
    this.rows.push(metricsRow(this.crowd));
    this.meanStepMs += (performance.now() - startedAt - this.meanStepMs) / 8;
    this.nextStepAt += STEP_MS;
    this.schedule();
    this.onStep?.();
    this.onStep = undefined;
  }
}
