// Habits that keep a dense crowd moving, applied to the preferred velocity before any avoidance model
// sees it. Avoidance alone is too polite: where streams meet, everyone stops, packs tight and stays so.
// These rules are ours; the weights come from a search over doorways, U-turns, necks and open ground.
import { NEAR_WALL, NEIGHBOUR, type Surroundings } from '../perception/surroundings.ts';
import { magnitude } from '../surface/plane.ts';

// Gaps are in body radii, and pushes in multiples of the walker's pace.
/** Elbow room: the push from a body or wall at contact, and the gap over which it falls by e. */
const ELBOW_PUSH = 2.1;
const WALL_PUSH = 0.78;
const ELBOW_GAP = 0.2;
/** The frustration at which a walker begins to be stuck. */
const STUCK_FROM = 0.75;
/** The share of its push that a body straight behind lacks. When stuck it lacks all, or doorways would arch. */
const BEHIND_DISCOUNT = 0.3;
/** Giving way: when stuck, the push of a more urgent walker grows by this share, and another's shrinks. */
const YIELD = 0.3;
/** The share of its pace that a stuck walker gives up beside a more urgent one. Above 1, it steps back. */
const RELENT = 1.5;
/** Keeping right: radians turned for an oncoming walker at contact, when calm and more when frustrated. */
const CALM_TURN = 0.5;
const FRUSTRATED_TURN = 0.8;
const TURN_GAP = 3.5;
/** How early a wall on the right stops that turn, which would otherwise pin a walker to it. */
const WALL_TURN = 1.5;
/** Walkers whose intents agree less than this are in each other's way; those that agree more form a queue. */
const SAME_WAY_COSINE = 0.68;
/** Queueing: the share of its pace that a walker keeps at contact, and the gap that gives back a whole pace. */
const QUEUE_CRAWL = 0.27;
const QUEUE_GAP = 0.85;
const AHEAD_COSINE = 0.7;
/** Beyond this gap, none of the above matters. */
const REACH = 5;

/** What the neighbours add up to. */
const felt = { pushX: 0, pushY: 0, opposition: 0, speed: 1, roomRight: 1 };

export function mindManners(surroundings: Surroundings): void {
  const pace = magnitude(surroundings.preferredX, surroundings.preferredY);
  if (pace === 0) return;
  const forwardX = surroundings.preferredX / pace;
  const forwardY = surroundings.preferredY / pace;
  felt.pushX = felt.pushY = felt.opposition = 0;
  felt.speed = felt.roomRight = 1;
  for (let at = 0; at < NEIGHBOUR.stride * surroundings.neighbourCount; at += NEIGHBOUR.stride) {
    feelNeighbour(surroundings, at, forwardX, forwardY);
  }
  feelWalls(surroundings, forwardX, forwardY);
  const turn =
    (felt.opposition > 0 ? felt.roomRight : 1) *
    felt.opposition *
    (CALM_TURN + FRUSTRATED_TURN * surroundings.frustration);
  const onward = felt.speed * Math.cos(turn);
  const rightward = felt.speed * Math.sin(turn);
  const x = onward * forwardX + rightward * forwardY + felt.pushX;
  const y = onward * forwardY - rightward * forwardX + felt.pushY;
  const scale = pace / Math.max(1, magnitude(x, y));
  surroundings.preferredX = scale * x;
  surroundings.preferredY = scale * y;
}

function feelNeighbour(surroundings: Surroundings, at: number, forwardX: number, forwardY: number): void {
  const { neighbours, radius, urgency, frustration } = surroundings;
  const distance = magnitude(neighbours[at + NEIGHBOUR.x], neighbours[at + NEIGHBOUR.y]);
  const gap = Math.max(0, distance - neighbours[at + NEIGHBOUR.contact]) / radius;
  if (gap > REACH || distance === 0) return;
  const towardsX = neighbours[at + NEIGHBOUR.x] / distance;
  const towardsY = neighbours[at + NEIGHBOUR.y] / distance;
  const theirPace = magnitude(neighbours[at + NEIGHBOUR.intentX], neighbours[at + NEIGHBOUR.intentY]) || 1;
  const theirX = neighbours[at + NEIGHBOUR.intentX] / theirPace;
  const theirY = neighbours[at + NEIGHBOUR.intentY] / theirPace;
  const ahead = towardsX * forwardX + towardsY * forwardY;
  const agreement = theirX * forwardX + theirY * forwardY;

  const stuck = Math.max(0, (frustration - STUCK_FROM) / (1 - STUCK_FROM));
  const discount = ((BEHIND_DISCOUNT + (1 - BEHIND_DISCOUNT) * stuck) * (1 - ahead)) / 2;
  const isOutranked = neighbours[at + NEIGHBOUR.urgency] > urgency;
  const closeness = Math.exp(-gap / ELBOW_GAP);
  const push = ELBOW_PUSH * closeness * (1 - discount) * (1 + (isOutranked ? YIELD : -YIELD) * stuck);
  // An arch of bodies opens only if some of them stop leaning on it.
  if (isOutranked && ahead > 0)
    felt.speed = Math.min(felt.speed, 1 - RELENT * stuck * stuck * Math.sqrt(closeness));
  felt.pushX -= push * towardsX;
  felt.pushY -= push * towardsY;

  if (ahead > 0 && agreement < SAME_WAY_COSINE) {
    const opposition = ahead * Math.min(1, SAME_WAY_COSINE - agreement) * Math.exp(-gap / TURN_GAP);
    if (opposition <= Math.abs(felt.opposition)) return;
    const isParked = theirX === 0 && theirY === 0;
    felt.opposition =
      isParked && hasMoreRoomLeft(surroundings, towardsX, towardsY, forwardX, forwardY)
        ? -opposition
        : opposition;
  } else if (ahead > AHEAD_COSINE) felt.speed = Math.min(felt.speed, QUEUE_CRAWL + gap / QUEUE_GAP);
}

/** Someone who stands still will not keep right in return, so they are passed away from the wall, or the short way. */
function hasMoreRoomLeft(
  { walls, wallCount }: Surroundings,
  towardsX: number,
  towardsY: number,
  forwardX: number,
  forwardY: number,
): boolean {
  const x = wallCount > 0 ? walls[NEAR_WALL.towardsX] : towardsX;
  const y = wallCount > 0 ? walls[NEAR_WALL.towardsY] : towardsY;
  return forwardX * y - forwardY * x < 0;
}

/** Walls push only sideways, or a door's posts would turn walkers back. */
function feelWalls({ walls, wallCount, radius }: Surroundings, forwardX: number, forwardY: number): void {
  for (let at = 0; at < NEAR_WALL.stride * wallCount; at += NEAR_WALL.stride) {
    const push = WALL_PUSH * Math.exp(-Math.max(0, walls[at + NEAR_WALL.distance] / radius - 1) / ELBOW_GAP);
    const leftward = forwardX * walls[at + NEAR_WALL.towardsY] - forwardY * walls[at + NEAR_WALL.towardsX];
    felt.roomRight = Math.min(felt.roomRight, Math.max(0, 1 + (WALL_TURN * leftward * push) / WALL_PUSH));
    felt.pushX += push * leftward * forwardY;
    felt.pushY -= push * leftward * forwardX;
  }
}
