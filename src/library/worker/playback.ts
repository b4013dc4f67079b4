import { STEPS_PER_SECOND } from '../../simulation/options.ts';
import { blendPose, POSE } from '../poses.ts';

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

/** The poses after so many simulated seconds, which pass at `rate` per real second. */
export interface Snapshot {
  time: number;
  rate: number;
  poses: Float32Array;
}

/** Turns steps that arrive at one rate into poses for drawing at any other. */
export class Playback {
  /** What is to be drawn, and its simulated seconds. */
  poses: Float32Array;
  time: number;
  private spare: Float32Array = new Float32Array(0);
  /** Steps that drawing has yet to reach, oldest first. */
  private readonly ahead: Snapshot[] = [];
  private previousFrameSeconds = SHORTEST_FRAME;

  constructor(first: Snapshot) {
    this.poses = first.poses.slice();
    this.time = first.time;
  }

  /** Real seconds by which drawing trails the newest step; simulated ones in slow motion. */
  get lag(): number {
    const newest = this.ahead.at(-1);
    return newest ? (newest.time - this.time) / Math.max(1, newest.rate) : 0;
  }

  /** A second snapshot of one step replaces the first, since the crowd has been changed in between. */
  receive(step: Snapshot): void {
    const { ahead, time } = this;
    if (step.time === ahead.at(-1)?.time || step.time - (ahead.at(-2)?.time ?? time) < STEP_SPACING)
      ahead.pop();
    if (step.time > time) ahead.push(step);
    else this.poses = step.poses.slice();
  }

  /** Moves on by a drawn frame that took `seconds`. */
  advance(seconds: number): void {
    const frameSeconds = Math.min(seconds, HITCH_RATIO * this.previousFrameSeconds);
    this.previousFrameSeconds = Math.max(frameSeconds, SHORTEST_FRAME);
    const haste = Math.min(FASTEST_RATE, 1 + CATCH_UP_GAIN * (this.lag - TARGET_LAG));
    const until = this.time + frameSeconds * haste * (this.ahead.at(-1)?.rate ?? 0);
    while (this.ahead.length > 0 && this.time < until) {
      const { poses, time } = this.ahead[0];
      const share = Math.min(1, (until - this.time) / (time - this.time));
      const blended = this.spare.length === poses.length ? this.spare : new Float32Array(poses.length);
      blended.set(poses);
      for (let at = 0; at < poses.length; at += POSE.stride) blendPose(this.poses, at, blended, at, share);
      [this.spare, this.poses, this.time] = [this.poses, blended, Math.min(until, time)];
      if (time <= until) this.ahead.shift();
    }
  }
}
