import type { Vector2D } from '../common/plane.ts';
import type { Surroundings } from '../perception/surroundings.ts';

/** Writes the velocity that an agent takes for the next `seconds`, at most its top speed. */
export type Avoidance = (surroundings: Surroundings, seconds: number, result: Vector2D) => void;
