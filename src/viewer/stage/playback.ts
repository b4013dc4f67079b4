import { STEPS_PER_SECOND } from '../../library/views/terms.ts';
import { blendPoses } from '../../three/poses.ts';
import type { Snapshot } from '../runs/simulation.ts';

/** Seconds that drawing stays behind the newest step, so that a late one does not halt the crowd. */
const TARGET_LAG = 2 / STEPS_PER_SECOND;
/** How much faster drawing runs per second of extra lag. */
const CATCH_UP_GAIN = 2;
const FASTEST_RATE = 2;
/** A frame this many times longer than the one before is a hitch, and is not made up for at once. */
const HITCH_RATIO = 3;
const SHORTEST_FRAME = 1 / 60;
/** Seconds between the steps kept for catching up. A straight line over much more would leave the surface. */
const STEP_SPACING = 0.2;

type Step = Pick<Snapshot, 'time' | 'poses' | 'playbackRate'>;

/** Turns steps that arrive at one rate into poses for drawing at any other. */
export class Playback {
  /** The crowd as it is to be drawn, changed in place. */
  readonly poses: Float32Array;
  private time: number;
  /** Steps that drawing has yet to reach, oldest first. */
  private readonly ahead: Step[] = [];
  private previousFrameSeconds = SHORTEST_FRAME;

  constructor(first: Step) {
    this.poses = first.poses.slice();
    this.time = first.time;
  }

  /** Simulated seconds by which drawing trails the newest step. */
  get lag(): number {
    return (this.ahead.at(-1)?.time ?? this.time) - this.time;
  }

  receive(step: Step): void {
    if (step.time <= (this.ahead.at(-1)?.time ?? this.time)) return;
    if (step.time - (this.ahead.at(-2)?.time ?? this.time) < STEP_SPACING) this.ahead.pop();
    this.ahead.push(step);
  }

  /** Moves on by a drawn frame that took `seconds`, and tells whether the poses changed. */
  advance(seconds: number): boolean {
    const frameSeconds = Math.min(seconds, HITCH_RATIO * this.previousFrameSeconds);
    this.previousFrameSeconds = Math.max(frameSeconds, SHORTEST_FRAME);
    const newest = this.ahead.at(-1);
    if (!newest || frameSeconds <= 0) return false;
    const excess = this.lag / Math.max(1, newest.playbackRate) - TARGET_LAG;
    const rate = newest.playbackRate * Math.min(FASTEST_RATE, 1 + CATCH_UP_GAIN * excess);
    const until = this.time + frameSeconds * rate;
    while (this.ahead.length > 0 && this.time < until) {
      const [next] = this.ahead;
      const time = Math.min(until, next.time);
      blendPoses(this.poses, next.poses, (time - this.time) / (next.time - this.time));
      this.time = time;
      if (time === next.time) this.ahead.shift();
    }
    return true;
  }
}
