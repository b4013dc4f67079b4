// Habits that keep a dense crowd moving, applied to the preferred velocity before any avoidance model
// sees it. Avoidance alone is too polite: where streams meet, everyone stops, packs tight and stays so.
// These rules are ours; the weights come from a search over doorways, U-turns, necks and open ground.
import { NEAR_WALL, NEIGHBOUR, type Surroundings } from '../perception/surroundings.ts';
import { magnitude } from '../surface/plane.ts';

// Gaps are in body radii, and pushes in multiples of the walker's pace.
/** Elbow room: the push from a body or wall at contact, and the gap over which it falls by e. */
const ELBOW_PUSH = 1.9;
const WALL_PUSH = 0.47;
const ELBOW_GAP = 0.29;
/** The share of its push that a body straight behind lacks. */
const BEHIND_DISCOUNT = 0.22;
/** Giving way: a frustrated walker is pushed this much more by a more urgent one, and less by others. */
const YIELD_PUSH = 0.2;
const STAND_FIRM = 0.1;
/** Keeping right: radians turned for an oncoming walker at contact, when calm and more when frustrated. */
const CALM_TURN = 0.75;
const FRUSTRATED_TURN = 1.5;
const TURN_GAP = 1.2;
/** Walkers whose intents agree less than this are in each other's way; those that agree more form a queue. */
const SAME_WAY_COSINE = 0.68;
/** Queueing: the share of its pace that a walker keeps at contact, and the gap that gives back a whole pace. */
const QUEUE_CRAWL = 0.3;
const QUEUE_GAP = 1.8;
const AHEAD_COSINE = 0.7;
/** Beyond this gap, none of the above matters. */
const REACH = 5;

/** What the neighbours add up to. */
const felt = { pushX: 0, pushY: 0, opposition: 0, speed: 1 };

export function mindManners(surroundings: Surroundings): void {
  const pace = magnitude(surroundings.preferredX, surroundings.preferredY);
  if (pace === 0) return;
  const forwardX = surroundings.preferredX / pace;
  const forwardY = surroundings.preferredY / pace;
  felt.pushX = felt.pushY = felt.opposition = 0;
  felt.speed = 1;
  for (let at = 0; at < NEIGHBOUR.stride * surroundings.neighbourCount; at += NEIGHBOUR.stride) {
    feelNeighbour(surroundings, at, forwardX, forwardY);
  }
  feelWalls(surroundings);
  const turn = felt.opposition * (CALM_TURN + FRUSTRATED_TURN * surroundings.frustration);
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

  const pressing = Math.max(0, -(theirX * towardsX + theirY * towardsY));
  const yielding = neighbours[at + NEIGHBOUR.urgency] > urgency ? YIELD_PUSH : -STAND_FIRM;
  const strength = ELBOW_PUSH * (1 - (BEHIND_DISCOUNT * (1 - ahead)) / 2) + yielding * pressing * frustration;
  const push = strength * Math.exp(-gap / ELBOW_GAP);
  felt.pushX -= push * towardsX;
  felt.pushY -= push * towardsY;

  if (ahead > 0 && agreement < SAME_WAY_COSINE) {
    const opposition = ahead * Math.min(1, SAME_WAY_COSINE - agreement) * Math.exp(-gap / TURN_GAP);
    felt.opposition = Math.max(felt.opposition, opposition);
  } else if (ahead > AHEAD_COSINE) felt.speed = Math.min(felt.speed, QUEUE_CRAWL + gap / QUEUE_GAP);
}

function feelWalls({ walls, wallCount, radius }: Surroundings): void {
  for (let at = 0; at < NEAR_WALL.stride * wallCount; at += NEAR_WALL.stride) {
    const push = WALL_PUSH * Math.exp(-Math.max(0, walls[at + NEAR_WALL.distance] / radius - 1) / ELBOW_GAP);
    felt.pushX -= push * walls[at + NEAR_WALL.towardsX];
    felt.pushY -= push * walls[at + NEAR_WALL.towardsY];
  }
}
