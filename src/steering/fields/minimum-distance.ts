import { magnitude, type Vector2D } from '../../common/plane.ts';
import { NEIGHBOUR, type Surroundings } from '../../perception/surroundings.ts';
import { keepSolid } from '../limits.ts';

/** The gap that is kept between bodies, in body radii. */
const MARGIN = 0.35;
/** Seconds in which a walker would make up its half of what a gap lacks. */
const PARTING_SECONDS = 0.08;

/**
 * The last step of both papers: pairs that are too near are pushed apart, each by half. It looks at
 * positions alone and foresees nothing. The push is a velocity, so that nobody is shoved into a third.
 */
export function enforceMinimumDistance(surroundings: Surroundings, velocity: Vector2D): void {
  const { neighbours, neighbourCount, radius } = surroundings;
  let { x, y } = velocity;
  for (let at = 0; at < NEIGHBOUR.stride * neighbourCount; at += NEIGHBOUR.stride) {
    const distance = magnitude(neighbours[at + NEIGHBOUR.x], neighbours[at + NEIGHBOUR.y]);
    const lack = neighbours[at + NEIGHBOUR.contact] + MARGIN * radius - distance;
    if (lack <= 0 || distance === 0) continue;
    const push = lack / 2 / PARTING_SECONDS / distance;
    x -= push * neighbours[at + NEIGHBOUR.x];
    y -= push * neighbours[at + NEIGHBOUR.y];
  }
  keepSolid(surroundings, x, y, velocity);
}
