import { magnitude, type Vector2D } from '../common/plane.ts';
import {
  MAXIMUM_NEIGHBOURS,
  MAXIMUM_WALLS,
  NEAR_WALL,
  NEIGHBOUR,
  type Surroundings,
} from '../perception/surroundings.ts';
import { HalfPlanes } from './half-planes.ts';

/** An agent may close on a wall no faster than would bring it there in this many seconds. */
export const WALL_HORIZON = 0.14;
/** The same for its half of the gap to another body. */
const CONTACT_HORIZON = 0.05;

const solid = new HalfPlanes(MAXIMUM_WALLS + MAXIMUM_NEIGHBOURS);

/** Writes the velocity nearest to (x, y) that enters no wall and no body. */
export function keepSolid(surroundings: Surroundings, x: number, y: number, result: Vector2D): void {
  solid.count = 0;
  limitByWalls(surroundings, solid);
  limitByContact(surroundings, solid);
  solid.solve(x, y, surroundings.topSpeed, surroundings.wallCount, result);
}

export function limitByWalls({ walls, wallCount, radius }: Surroundings, limits: HalfPlanes): void {
  for (let at = 0; at < NEAR_WALL.stride * wallCount; at += NEAR_WALL.stride) {
    const gap = walls[at + NEAR_WALL.distance] - radius;
    limits.add(-walls[at + NEAR_WALL.towardsX], -walls[at + NEAR_WALL.towardsY], -gap / WALL_HORIZON);
  }
}

/**
 * Bodies are solid: each of a pair may use up only its half of the gap between them, whatever the other
 * does. Standing still meets these limits unless bodies already overlap.
 */
export function limitByContact(
  { neighbours, neighbourCount, topSpeed }: Surroundings,
  limits: HalfPlanes,
): void {
  for (let at = 0; at < NEIGHBOUR.stride * neighbourCount; at += NEIGHBOUR.stride) {
    const x = neighbours[at + NEIGHBOUR.x];
    const y = neighbours[at + NEIGHBOUR.y];
    const distance = magnitude(x, y);
    const closing = (distance - neighbours[at + NEIGHBOUR.contact]) / 2 / CONTACT_HORIZON;
    if (closing < topSpeed && distance > 0) limits.add(-x / distance, -y / distance, -closing);
  }
}
