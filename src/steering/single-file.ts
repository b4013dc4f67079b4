import { magnitude } from '../common/plane.ts';
import { NEAR_WALL, NEIGHBOUR, type Surroundings } from '../perception/surroundings.ts';

/** Added to the priority of a walker in single file, who thus goes before all who wait to enter. */
export const SINGLE_FILE_PRIORITY = 1;

/** Two walls face each other when the directions to them agree less than this. */
const FACING_COSINE = -0.6;
/** Body radii between walls that two walkers need to pass each other. */
const PASSING_WIDTH = 4.2;
/** Gap, in body radii, at which a walker starts backing away from an oncoming one. */
const BACKING_GAP = 2;

/** Whether the walker is between walls that leave no room for another beside it. */
export function isInSingleFile({ walls, wallCount, radius, bulk }: Surroundings): boolean {
  for (let at = NEAR_WALL.stride; at < NEAR_WALL.stride * wallCount; at += NEAR_WALL.stride) {
    const cosine =
      walls[NEAR_WALL.towardsX] * walls[at + NEAR_WALL.towardsX] +
      walls[NEAR_WALL.towardsY] * walls[at + NEAR_WALL.towardsY];
    const width = walls[NEAR_WALL.distance] + walls[at + NEAR_WALL.distance];
    if (cosine < FACING_COSINE && width < PASSING_WIDTH * radius + 2 * bulk) return true;
  }
  return false;
}

/**
 * In single file nobody can step aside, so of two that meet, the one with lower priority backs out and the other
 * follows. Returns false, and changes nothing, if the walker is in no such meeting.
 */
export function settleRightOfWay(surroundings: Surroundings): boolean {
  const { neighbours, preferredX, preferredY, radius, priority } = surroundings;
  for (let at = 0; at < NEIGHBOUR.stride * surroundings.neighbourCount; at += NEIGHBOUR.stride) {
    if (Math.max(priority, neighbours[at + NEIGHBOUR.priority]) < SINGLE_FILE_PRIORITY) continue;
    const x = neighbours[at + NEIGHBOUR.x];
    const y = neighbours[at + NEIGHBOUR.y];
    const distance = magnitude(x, y);
    const isAhead = x * preferredX + y * preferredY > 0.5 * distance * magnitude(preferredX, preferredY);
    const isComing =
      x * neighbours[at + NEIGHBOUR.preferredX] + y * neighbours[at + NEIGHBOUR.preferredY] < 0;
    // Only the first of a file decides; those behind it simply queue.
    if (isAhead && !isComing && priority >= SINGLE_FILE_PRIORITY) return false;
    if (!isAhead || !isComing || distance > neighbours[at + NEIGHBOUR.contact] + BACKING_GAP * radius)
      continue;
    if (neighbours[at + NEIGHBOUR.priority] > priority) {
      surroundings.preferredX = -preferredX;
      surroundings.preferredY = -preferredY;
    }
    return true;
  }
  return false;
}
