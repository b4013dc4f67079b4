// Habits that keep a dense crowd moving, applied to the preferred velocity before any avoidance model
// sees it. Avoidance alone is too polite: where streams meet, everyone stops, packs tight and stays so.
// These rules are ours; the weights come from a search over doorways, U-turns, necks and open ground.

import { cos, exp, sin } from '../common/exact-math.ts';
import { magnitude } from '../common/plane.ts';
import { NEAR_WALL, NEIGHBOUR, type Surroundings } from '../perception/surroundings.ts';

// Gaps are in body radii, and pushes in multiples of the walker's preferred speed.
/** Elbow room: the push from a body or wall at contact, and the gap over which it falls by e. */
const ELBOW_PUSH = 2.1;
const WALL_PUSH = 0.78;
const ELBOW_GAP = 0.2;
/** Beyond this gap, elbows are not felt. */
const ELBOW_REACH = 1.6;
/** The blockage at which a walker begins to give way. */
const STUCK_FROM = 0.75;
/** The share of its push that a body straight behind lacks. When stuck it lacks all, or doorways would arch. */
const BEHIND_DISCOUNT = 0.3;
/** Giving way: to a blocked walker, the push of one with higher priority grows by this share, and another's shrinks. */
const YIELD = 0.3;
/** The share of its preferred speed that a blocked walker gives up beside one with priority. Above 1, it steps back. */
const RELENT = 1.5;
/** Keeping right: radians turned for an oncoming walker at contact, when calm and more when blocked. */
const CALM_TURN = 0.5;
const BLOCKED_TURN = 0.8;
const TURN_GAP = 3.5;
/** How early a wall on the right stops that turn, which would otherwise pin a walker to it. */
const WALL_TURN = 1.5;
/** Walkers whose preferred velocities agree less than this are in each other's way; those that agree more form a queue. */
const SAME_WAY_COSINE = 0.68;
/** Queueing: the share of its speed that a walker keeps at contact, and the gap over which that share rises by 1. */
const QUEUE_CRAWL = 0.27;
const QUEUE_GAP = 0.85;
const AHEAD_COSINE = 0.7;
/** Beyond this gap, none of the above matters. */
const REACH = 5;

/** The walker's unit preferred velocity, and what its surroundings add up to. A positive `opposition` turns it right. */
const walker = { forwardX: 0, forwardY: 0, pushX: 0, pushY: 0, opposition: 0, speed: 1, roomRight: 1 };
/** The neighbour in hand: the unit direction to it, how far ahead that is, and the gap in body radii. */
const other = { towardsX: 0, towardsY: 0, ahead: 0, gap: 0 };

export function applySocialRules(surroundings: Surroundings): void {
  const preferredSpeed = magnitude(surroundings.preferredX, surroundings.preferredY);
  if (preferredSpeed === 0 || surroundings.neighbourCount + surroundings.wallCount === 0) return;
  walker.forwardX = surroundings.preferredX / preferredSpeed;
  walker.forwardY = surroundings.preferredY / preferredSpeed;
  walker.pushX = walker.pushY = walker.opposition = 0;
  walker.speed = walker.roomRight = 1;
  for (let at = 0; at < NEIGHBOUR.stride * surroundings.neighbourCount; at += NEIGHBOUR.stride) {
    if (!notice(surroundings, at)) continue;
    if (other.gap < ELBOW_REACH) keepElbowRoom(surroundings, at);
    queueOrPass(surroundings, at);
  }
  keepOffWalls(surroundings);
  const sharpness = CALM_TURN + BLOCKED_TURN * surroundings.blockage;
  const turn = (walker.opposition > 0 ? walker.roomRight : 1) * walker.opposition * sharpness;
  const onward = turn === 0 ? walker.speed : walker.speed * cos(turn);
  const rightward = turn === 0 ? 0 : walker.speed * sin(turn);
  const x = onward * walker.forwardX + rightward * walker.forwardY + walker.pushX;
  const y = onward * walker.forwardY - rightward * walker.forwardX + walker.pushY;
  const scale = preferredSpeed / Math.max(1, magnitude(x, y));
  surroundings.preferredX = scale * x;
  surroundings.preferredY = scale * y;
}

/** Takes a neighbour in hand, and says whether it is near enough to matter. */
function notice({ neighbours, radius }: Surroundings, at: number): boolean {
  const distance = magnitude(neighbours[at + NEIGHBOUR.x], neighbours[at + NEIGHBOUR.y]);
  other.gap = Math.max(0, distance - neighbours[at + NEIGHBOUR.contact]) / radius;
  if (other.gap > REACH || distance === 0) return false;
  other.towardsX = neighbours[at + NEIGHBOUR.x] / distance;
  other.towardsY = neighbours[at + NEIGHBOUR.y] / distance;
  other.ahead = other.towardsX * walker.forwardX + other.towardsY * walker.forwardY;
  return true;
}

function keepElbowRoom({ neighbours, priority, blockage }: Surroundings, at: number): void {
  const stuck = Math.max(0, (blockage - STUCK_FROM) / (1 - STUCK_FROM));
  const discount = ((BEHIND_DISCOUNT + (1 - BEHIND_DISCOUNT) * stuck) * (1 - other.ahead)) / 2;
  const isOutranked = neighbours[at + NEIGHBOUR.priority] > priority;
  const closeness = exp(-other.gap / ELBOW_GAP);
  const push = ELBOW_PUSH * closeness * (1 - discount) * (1 + (isOutranked ? YIELD : -YIELD) * stuck);
  walker.pushX -= push * other.towardsX;
  walker.pushY -= push * other.towardsY;
  // An arch of bodies opens only if some of them stop leaning on it.
  if (isOutranked && other.ahead > 0) {
    walker.speed = Math.min(walker.speed, 1 - RELENT * stuck * stuck * Math.sqrt(closeness));
  }
}

function queueOrPass(surroundings: Surroundings, at: number): void {
  if (other.ahead <= 0) return;
  const preferredX = surroundings.neighbours[at + NEIGHBOUR.preferredX];
  const preferredY = surroundings.neighbours[at + NEIGHBOUR.preferredY];
  const preferredSpeed = magnitude(preferredX, preferredY);
  const agreement =
    preferredSpeed > 0 ? (preferredX * walker.forwardX + preferredY * walker.forwardY) / preferredSpeed : 0;
  if (agreement >= SAME_WAY_COSINE) {
    if (other.ahead > AHEAD_COSINE)
      walker.speed = Math.min(walker.speed, QUEUE_CRAWL + other.gap / QUEUE_GAP);
    return;
  }
  const opposition = other.ahead * Math.min(1, SAME_WAY_COSINE - agreement) * exp(-other.gap / TURN_GAP);
  if (opposition <= Math.abs(walker.opposition)) return;
  walker.opposition = preferredSpeed === 0 && hasMoreRoomLeft(surroundings) ? -opposition : opposition;
}

/** One who stands will not keep right in return, so is passed away from the wall, or else the short way. */
function hasMoreRoomLeft({ walls, wallCount }: Surroundings): boolean {
  const x = wallCount > 0 ? walls[NEAR_WALL.towardsX] : other.towardsX;
  const y = wallCount > 0 ? walls[NEAR_WALL.towardsY] : other.towardsY;
  return walker.forwardX * y - walker.forwardY * x < 0;
}

/** Walls push only sideways, or a door's posts would turn walkers back. */
function keepOffWalls({ walls, wallCount, radius }: Surroundings): void {
  const { forwardX, forwardY } = walker;
  for (let at = 0; at < NEAR_WALL.stride * wallCount; at += NEAR_WALL.stride) {
    if (walls[at + NEAR_WALL.distance] > (1 + ELBOW_REACH) * radius) return;
    const push = WALL_PUSH * exp(-Math.max(0, walls[at + NEAR_WALL.distance] / radius - 1) / ELBOW_GAP);
    const leftward = forwardX * walls[at + NEAR_WALL.towardsY] - forwardY * walls[at + NEAR_WALL.towardsX];
    walker.roomRight = Math.min(walker.roomRight, Math.max(0, 1 + (WALL_TURN * leftward * push) / WALL_PUSH));
    walker.pushX += push * leftward * forwardY;
    walker.pushY -= push * leftward * forwardX;
  }
}
