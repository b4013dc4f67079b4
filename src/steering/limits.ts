// Walls and bodies are solid, whatever an avoidance model or a flat planner asks for.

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
export const WALL_HORIZON = 0.1;
/** The same for its half of the gap to another body. */
const CONTACT_HORIZON = 0.04;

const solid = new HalfPlanes(MAXIMUM_WALLS + MAXIMUM_NEIGHBOURS);

/** Writes the velocity nearest to (x, y) from which the agent can still stop short of every wall and body. */
export function keepSolid(surroundings: Surroundings, x: number, y: number, result: Vector2D): void {
  solid.count = 0;
  limitByWalls(surroundings);
  limitByContact(surroundings);
  solid.solve(x, y, surroundings.topSpeed, surroundings.wallCount, result);
}

/** `keepSolid` for another velocity in the same surroundings. */
export function keepSolidAgain({ topSpeed, wallCount }: Surroundings, velocity: Vector2D): void {
  solid.solve(velocity.x, velocity.y, topSpeed, wallCount, velocity);
}

function limitByWalls({ walls, wallCount, radius, braking }: Surroundings): void {
  for (let at = 0; at < NEAR_WALL.stride * wallCount; at += NEAR_WALL.stride) {
    const gap = walls[at + NEAR_WALL.distance] - radius;
    const closing = gap > 0 ? Math.min(gap / WALL_HORIZON, Math.sqrt(2 * braking * gap)) : gap / WALL_HORIZON;
    solid.add(-walls[at + NEAR_WALL.towardsX], -walls[at + NEAR_WALL.towardsY], -closing);
  }
}

/**
 * Each of a pair may use up only its half of the gap between them, whatever the other does. Standing still meets
 * these limits unless bodies already overlap.
 */
function limitByContact({ neighbours, neighbourCount, topSpeed, braking }: Surroundings): void {
  for (let at = 0; at < NEIGHBOUR.stride * neighbourCount; at += NEIGHBOUR.stride) {
    const x = neighbours[at + NEIGHBOUR.x];
    const y = neighbours[at + NEIGHBOUR.y];
    const distance = magnitude(x, y);
    const gap = distance - neighbours[at + NEIGHBOUR.contact];
    if (distance === 0 || braking * gap > topSpeed * topSpeed) continue;
    const receding =
      (x * neighbours[at + NEIGHBOUR.velocityX] + y * neighbours[at + NEIGHBOUR.velocityY]) / distance;
    const stoppable = Math.max(0, receding) + Math.sqrt(braking * Math.max(0, gap));
    solid.add(-x / distance, -y / distance, -Math.min(gap / 2 / CONTACT_HORIZON, stoppable));
  }
}
