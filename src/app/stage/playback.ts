import { STEPS_PER_SECOND } from '../../crowd/options.ts';
import { blendPoses } from '../../three/poses.ts';
import type { Frame } from '../simulation/simulation.ts';

/** Seconds that drawing stays behind the newest step, so that a late one does not halt the crowd. */
const TARGET_LAG = 2 / STEPS_PER_SECOND;
/** How much faster drawing runs per second of extra lag. */
const CATCH_UP_GAIN = 2;
const FASTEST_RATE = 2;
/** A frame this many times longer than the one before is a hitch, and is not made up for at once. */
const HITCH_RATIO = 3;
const SHORTEST_FRAME = 1 / 60;

type Step = Pick<Frame, 'time' | 'poses' | 'pace'>;

/** Turns steps that arrive at one rate into poses for drawing at any other. */
export class Playback {
  /** The crowd as it is to be drawn, changed in place. */
  readonly poses: Float32Array;
  private time: number;
  private newest: Step;
  private previousFrameSeconds = SHORTEST_FRAME;

  constructor(first: Step) {
    this.poses = first.poses.slice();
    this.time = first.time;
    this.newest = first;
  }

  receive(step: Step): void {
    this.newest = step;
  }

  /** Moves on by a drawn frame that took `seconds`, and tells whether the poses changed. */
  advance(seconds: number): boolean {
    const frameSeconds = Math.min(seconds, HITCH_RATIO * this.previousFrameSeconds);
    this.previousFrameSeconds = Math.max(frameSeconds, SHORTEST_FRAME);
    const lag = this.newest.time - this.time;
    if (lag <= 0 || frameSeconds <= 0) return false;
    const rate = this.newest.pace * Math.min(FASTEST_RATE, 1 + CATCH_UP_GAIN * (lag - TARGET_LAG));
    const time = Math.min(this.newest.time, this.time + frameSeconds * rate);
    blendPoses(this.poses, this.newest.poses, (time - this.time) / lag);
    this.time = time;
    return true;
  }
}
