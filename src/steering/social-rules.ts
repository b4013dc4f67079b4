// Habits that keep a dense crowd moving, applied to the preferred velocity before any avoidance model sees it.
// Avoidance alone is too polite: where streams meet, everyone stops, packs tight and stays so. These rules are ours.

import { magnitude } from '../common/plane.ts';
import { RULES } from '../common/rules.ts';
import { NEAR_WALL, NEIGHBOUR, type Surroundings } from '../perception/surroundings.ts';

/** Two whose `lag` differs from 0 by less than this are nearly abreast, and defer to each other in proportion. */
const ABREAST = 0.25;

/** The walker's unit preferred velocity, and what its surroundings add up to, in shares of its speed. */
const walker = {
  forwardX: 0,
  forwardY: 0,
  speed: 0,
  pushX: 0,
  pushY: 0,
  right: 0,
  roomRight: 1,
  pace: 1,
  meetsOthers: false,
};

/** The neighbour in hand. */
const other = {
  /** The unit direction to it, and the cosine of that with the walker's way. */
  towardsX: 0,
  towardsY: 0,
  ahead: 0,
  /** Metres between the centres, between the skins, and between the centres at contact. */
  distance: 0,
  gap: 0,
  contact: 0,
  walks: false,
  /** The cosine between the two ways. */
  agreement: 0,
  /** Above 0 if the walker is the further behind of the two, or has waited less. The other finds the same with the opposite sign. */
  lag: 0,
};

export function applySocialRules(surroundings: Surroundings): void {
  const { preferredX, preferredY, neighbours, neighbourCount, wallCount, priority, blockage } = surroundings;
  walker.speed = magnitude(preferredX, preferredY);
  if (walker.speed === 0 || neighbourCount + wallCount === 0) return;
  walker.forwardX = preferredX / walker.speed;
  walker.forwardY = preferredY / walker.speed;
  walker.pushX = walker.pushY = walker.right = 0;
  walker.pace = Number.POSITIVE_INFINITY;
  walker.roomRight = 1;
  walker.meetsOthers = false;
  for (let at = 0; at < NEIGHBOUR.stride * neighbourCount; at += NEIGHBOUR.stride) {
    if (neighbours[at + NEIGHBOUR.priority] < priority || !notice(surroundings, at)) continue;
    keepElbowRoom(surroundings);
    if (other.agreement <= RULES.sameWay) walker.meetsOthers = true;
    if (other.ahead <= 0 || !other.walks) continue;
    // Of two whose ways merge, only the one further behind follows, so that no two wait for each other.
    if (other.agreement > RULES.sameWay && other.lag > 0) keepHeadway(surroundings, at);
    if (other.agreement < RULES.oncoming) swerve(surroundings);
  }
  keepOffWalls(surroundings);
  const sharpness =
    RULES.swerve + blockage * (wallCount > 0 ? RULES.blockedSwerveByWall : RULES.blockedSwerve);
  const right = sharpness * Math.max(-1, Math.min(walker.roomRight, walker.right));
  const creep = walker.meetsOthers ? RULES.pressingCreep : RULES.creep;
  const pace = Math.max(0, Math.min(1, walker.pace + creep));
  const onward = pace / Math.sqrt(1 + right * right);
  const pushed = 1 - RULES.calm * blockage;
  const x = onward * (walker.forwardX + right * walker.forwardY) + pushed * walker.pushX;
  const y = onward * (walker.forwardY - right * walker.forwardX) + pushed * walker.pushY;
  const scale = walker.speed / Math.max(1, magnitude(x, y));
  surroundings.preferredX = scale * x;
  surroundings.preferredY = scale * y;
}

/** Takes a neighbour in hand, unless it stands on the very same spot. */
function notice({ neighbours, longerHeld }: Surroundings, at: number): boolean {
  other.distance = magnitude(neighbours[at + NEIGHBOUR.x], neighbours[at + NEIGHBOUR.y]);
  other.contact = neighbours[at + NEIGHBOUR.contact];
  other.gap = Math.max(0, other.distance - other.contact);
  other.towardsX = neighbours[at + NEIGHBOUR.x] / other.distance;
  other.towardsY = neighbours[at + NEIGHBOUR.y] / other.distance;
  other.ahead = other.towardsX * walker.forwardX + other.towardsY * walker.forwardY;
  const speed = magnitude(neighbours[at + NEIGHBOUR.preferredX], neighbours[at + NEIGHBOUR.preferredY]);
  other.walks = speed > 0;
  const wayX = neighbours[at + NEIGHBOUR.preferredX] / (speed || 1);
  const wayY = neighbours[at + NEIGHBOUR.preferredY] / (speed || 1);
  other.agreement = wayX * walker.forwardX + wayY * walker.forwardY;
  other.lag = other.ahead + other.towardsX * wayX + other.towardsY * wayY;
  // Otherwise those who join a queue from the side, along a wall, would never get in.
  other.lag += RULES.takingTurns * clampToUnit(longerHeld[at / NEIGHBOUR.stride] / RULES.longWait);
  return other.distance > 0;
}

/** 1 at contact, and falling smoothly to 0 at `reach`. */
function closeness(gap: number, reach: number): number {
  const share = Math.max(0, 1 - gap / reach);
  return share * share;
}

function clampToUnit(value: number): number {
  return Math.max(-1, Math.min(1, value));
}

/** The one behind gives the room, or a queue would press its head into the door. */
function keepElbowRoom({ radius }: Surroundings): void {
  if (other.gap > RULES.elbowGap * radius) return;
  const weight = 1 + RULES.deference * clampToUnit(other.lag / ABREAST);
  const push = RULES.elbowPush * weight * closeness(other.gap, RULES.elbowGap * radius);
  walker.pushX -= push * other.towardsX;
  walker.pushY -= push * other.towardsY;
}

/** Metres by which the neighbour is to the left of the walker's line. */
function leftOfLine(): number {
  return other.distance * (walker.forwardX * other.towardsY - walker.forwardY * other.towardsX);
}

/** The speed law of Tordeux, Chraibi and Seyfried's collision-free speed model (2016), with a share of the leader's. */
function keepHeadway({ neighbours }: Surroundings, at: number): void {
  if (Math.abs(leftOfLine()) > other.contact) return;
  const leaving =
    neighbours[at + NEIGHBOUR.velocityX] * other.towardsX +
    neighbours[at + NEIGHBOUR.velocityY] * other.towardsY;
  const closing = other.gap / RULES.headway + RULES.trust * Math.max(0, leaving);
  walker.pace = Math.min(walker.pace, closing / (other.ahead * walker.speed));
}

/**
 * By a wall everyone keeps right, as the lanes of a gate do. In the open that would wear lanes away, since one at the
 * right edge of its lane would turn into the next. There a walker takes the side that it is on already.
 */
function swerve({ radius, wallCount }: Surroundings): void {
  const side =
    wallCount > 0 ? 1 : clampToUnit(RULES.rightBias + (RULES.ownSide * leftOfLine()) / other.contact);
  const opposition = other.ahead * Math.min(1, RULES.oncoming - other.agreement);
  walker.right += side * opposition * closeness(other.gap, RULES.swerveGap * radius);
}

/** Walls push only sideways, or a door's posts would turn walkers back. One on the right ends keeping right. */
function keepOffWalls({ walls, wallCount, radius }: Surroundings): void {
  const { forwardX, forwardY } = walker;
  for (let at = 0; at < NEAR_WALL.stride * wallCount; at += NEAR_WALL.stride) {
    const near = closeness(Math.max(0, walls[at + NEAR_WALL.distance] - radius), RULES.wallGap * radius);
    const leftward =
      near * (forwardX * walls[at + NEAR_WALL.towardsY] - forwardY * walls[at + NEAR_WALL.towardsX]);
    walker.roomRight = Math.min(walker.roomRight, 1 + leftward);
    walker.pushX += RULES.wallPush * leftward * forwardY;
    walker.pushY -= RULES.wallPush * leftward * forwardX;
  }
}
