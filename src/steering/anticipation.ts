// After Ondřej, Pettré, Olivier and Donikian, "A synthetic-vision based steering approach for crowd
// simulation" (2010): a neighbour whose bearing barely changes is on a collision course, so turn until
// it does change, and slow down if the meeting is near. They judge pixels against a fitted threshold;
// we judge whole bodies, against the bearing rate at which two bodies just miss.

import { atan2, cos, exp, sin, square } from '../common/exact-math.ts';
import type { Vector2D } from '../common/plane.ts';
import { magnitude } from '../common/plane.ts';
import { NEIGHBOUR, type Surroundings } from '../perception/surroundings.ts';
import { keepSolid } from './limits.ts';

/** Seconds in which a walker turns towards its goal, and in which it regains its speed. */
const TURN_SECONDS = 0.2;
const SPEED_SECONDS = 0.2;
/** Seconds in which it means to turn clear of a threat. */
const DODGE_SECONDS = 0.15;
/** Radians per second. */
const TOP_TURN_RATE = 5;
/** Multiple of the contact distance by which it means to miss. */
const CLEARANCE = 1.15;
/** A threat this many seconds away slows a walker to 40% of its preferred speed. */
const BRAKING_SECONDS = 0.15;
/** Below this share of its preferred speed a walker can set off in any direction. */
const STANDING_SHARE = 0.3;

/** The turn rates that clear every threat to the left (positive) or to the right, and the soonest meeting. */
const threats = { left: 0, right: 0, soonest: 0 };

export function anticipation(surroundings: Surroundings, seconds: number, result: Vector2D): void {
  const { velocityX, velocityY, preferredX, preferredY } = surroundings;
  const preferredSpeed = magnitude(preferredX, preferredY);
  const speed = magnitude(velocityX, velocityY);
  const goalHeading = atan2(preferredY, preferredX);
  const heading = speed > STANDING_SHARE * preferredSpeed ? atan2(velocityY, velocityX) : goalHeading;
  const toGoal = atan2(sin(goalHeading - heading), cos(goalHeading - heading));

  findThreats(surroundings, preferredSpeed);
  let turn = toGoal / TURN_SECONDS;
  if (turn > threats.right && turn < threats.left) {
    turn = threats.left - turn < turn - threats.right ? threats.left : threats.right;
  }
  const nextHeading = heading + seconds * Math.min(TOP_TURN_RATE, Math.max(-TOP_TURN_RATE, turn));
  const safeSpeed = preferredSpeed * (1 - exp(-0.5 * square(threats.soonest / BRAKING_SECONDS)));
  const nextSpeed = speed + ((safeSpeed - speed) * seconds) / SPEED_SECONDS;
  keepSolid(surroundings, nextSpeed * cos(nextHeading), nextSpeed * sin(nextHeading), result);
}

function findThreats(
  { neighbours, neighbourCount, velocityX, velocityY }: Surroundings,
  preferredSpeed: number,
): void {
  threats.left = Number.NEGATIVE_INFINITY;
  threats.right = Number.POSITIVE_INFINITY;
  threats.soonest = Number.POSITIVE_INFINITY;
  for (let at = 0; preferredSpeed > 0 && at < NEIGHBOUR.stride * neighbourCount; at += NEIGHBOUR.stride) {
    const x = neighbours[at + NEIGHBOUR.x];
    const y = neighbours[at + NEIGHBOUR.y];
    const relativeX = neighbours[at + NEIGHBOUR.velocityX] - velocityX;
    const relativeY = neighbours[at + NEIGHBOUR.velocityY] - velocityY;
    const distance = magnitude(x, y);
    const closing = -(x * relativeX + y * relativeY) / distance;
    if (!(closing > 0) || x * velocityX + y * velocityY <= 0) continue;
    const timeToInteraction = distance / closing;
    const bearingRate = (x * relativeY - y * relativeX) / (distance * distance);
    const threshold = (CLEARANCE * neighbours[at + NEIGHBOUR.contact]) / (distance * timeToInteraction);
    if (Math.abs(bearingRate) >= threshold) continue;
    // Turning by one radian changes the bearing rate by about preferred speed / distance, the other way.
    const gain = distance / (preferredSpeed * DODGE_SECONDS);
    threats.left = Math.max(threats.left, gain * (bearingRate + threshold));
    threats.right = Math.min(threats.right, gain * (bearingRate - threshold));
    threats.soonest = Math.min(threats.soonest, timeToInteraction);
  }
}
