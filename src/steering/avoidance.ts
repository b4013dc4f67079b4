import type { Surroundings } from '../perception/surroundings.ts';

export interface Velocity {
  x: number;
  y: number;
}

/** Writes the velocity that an agent takes for the next `seconds`, at most its top speed. */
export type Avoidance = (surroundings: Surroundings, seconds: number, result: Velocity) => void;
