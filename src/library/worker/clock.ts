import { STEPS_PER_SECOND } from '../../simulation/options.ts';

const STEP_MS = 1000 / STEPS_PER_SECOND;
/** Lateness beyond this is forgiven, so a crowd too heavy for real time runs slowly and never in a rush. */
const GREATEST_LATENESS_MS = 250;
/** The crowd waits for a page that has stopped asking for frames, so that nobody is far away when it returns. */
const MOST_UNSEEN_STEPS = STEPS_PER_SECOND;

/** Calls for steps in real time. It starts paused. */
export class Clock {
  private readonly step: () => void;
  private speed = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private nextStepAt = 0;
  private meanStepMs = 0;
  private unseenSteps = 0;

  constructor(step: () => void) {
    this.step = step;
  }

  /** The speed asked for, or less if this machine cannot manage it. Single steps in a pause count as real time. */
  get rate(): number {
    return Math.min(this.speed || 1, STEP_MS / this.meanStepMs);
  }

  /** In simulated seconds per real second; 0 pauses. */
  setSpeed(speed: number): void {
    if (speed !== this.speed) this.nextStepAt = performance.now();
    this.speed = speed;
    this.schedule();
  }

  /** Call when the steps so far have been sent to the page. */
  markSeen(): void {
    this.unseenSteps = 0;
    this.schedule();
  }

  private schedule(): void {
    clearTimeout(this.timer);
    if (this.speed === 0 || this.unseenSteps >= MOST_UNSEEN_STEPS) return;
    const now = performance.now();
    this.nextStepAt = Math.max(this.nextStepAt, now - GREATEST_LATENESS_MS);
    this.timer = setTimeout(() => this.tick(), Math.max(0, this.nextStepAt - now));
  }

  private tick(): void {
    const startedAt = performance.now();
    this.nextStepAt += STEP_MS / this.speed;
    this.unseenSteps++;
    this.step();
    this.meanStepMs += (performance.now() - startedAt - this.meanStepMs) / 8;
    this.schedule();
  }
}
