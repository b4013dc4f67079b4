import type { Vector3 } from 'three';
import type { Walker } from '../scorer.ts';

/** A crowd library, as a race sees it. */
export interface Engine {
  walkers: readonly Walker[];
  /** Replaces the goals of those who have arrived, and steps. Returns the milliseconds of the library's own work. */
  step(arrived: readonly number[]): number;
  /** Brings `walkers` up to date. It is not timed. */
  read(): void;
}

/** Who walks in a peer's crowd: the same people as in ours. */
export interface People {
  starts: readonly Vector3[];
  /** Metres per second. */
  preferredSpeeds: readonly number[];
  /** The agent's next goal, at random by area. */
  drawGoal(agent: number): Vector3;
}
