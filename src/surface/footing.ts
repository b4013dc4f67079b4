import type { Vector3 } from 'three';
import { type Atlas, type Place, pointInSpace } from './atlas.ts';
import { faceOf, WALL } from './half-edges.ts';
import { markOf } from './left-out.ts';
import type { Surface } from './surface.ts';
import { blendAt } from './up-vectors.ts';

/** Where the feet are of a body at the place. That is the place itself, except on a wrap. */
export function feetInSpace(surface: Surface, place: Place, result: Vector3): Vector3 {
  const { footing } = surface;
  return footing ? blendAt(surface, footing.feet, place, result) : pointInSpace(surface, place, result);
}

/** The surface with a wall wherever a wrap leads onto the back of a sheet. The way off the back stays open. */
export function fenceOffBacks(surface: Surface): Atlas {
  if (!surface.footing) return surface;
  const isBack = (halfEdge: number): boolean => surface.parts.marks[faceOf(halfEdge)] === markOf('back');
  const twins = surface.twins.map((twin, halfEdge) =>
    twin !== WALL && isBack(twin) && !isBack(halfEdge) ? WALL : twin,
  );
  return { ...surface, twins };
}
