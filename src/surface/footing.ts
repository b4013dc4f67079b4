import type { Vector3 } from 'three';
import { type Place, pointInSpace } from './atlas.ts';
import type { Surface } from './surface.ts';
import { blendAt } from './up-vectors.ts';

/** How a wrap stands on its model. */
export interface Footing {
  /** Per vertex: the point of the model beneath it. */
  feet: Float64Array;
  /** Metres from the model to the wrap. */
  lift: number;
}

/** Where the feet are of a body at the place. That is the place itself, except on a wrap. */
export function feetInSpace(surface: Surface, place: Place, result: Vector3): Vector3 {
  const { footing } = surface;
  return footing ? blendAt(surface, footing.feet, place, result) : pointInSpace(surface, place, result);
}
