// Reciprocal velocity obstacles in the half-plane form of van den Berg, Guy, Lin and Manocha,
// "Reciprocal n-Body Collision Avoidance" (2011).

import { magnitude, type Vector2D } from '../common/plane.ts';
import {
  MAXIMUM_NEIGHBOURS,
  MAXIMUM_WALLS,
  NEIGHBOUR,
  type Surroundings,
} from '../perception/surroundings.ts';
import { HalfPlanes } from './half-planes.ts';
import { limitByContact, limitByWalls } from './limits.ts';

/** Seconds ahead for which a velocity must be free of collisions (τ). */
const HORIZON = 1;
/** Full blockage divides it by this: in a crush, a long horizon forbids every move. */
const CRUSH_FACTOR = 13;

const limits = new HalfPlanes(MAXIMUM_WALLS + 2 * MAXIMUM_NEIGHBOURS);

export function orca(surroundings: Surroundings, _seconds: number, result: Vector2D): void {
  limits.count = 0;
  limitByWalls(surroundings, limits);
  limitByContact(surroundings, limits);
  const firmCount = limits.count;
  const horizon = HORIZON / (1 + (CRUSH_FACTOR - 1) * surroundings.blockage);
  // Those who stand hold their place, and walkers do all of the avoiding.
  const isWalking = surroundings.preferredX !== 0 || surroundings.preferredY !== 0;
  for (let neighbour = 0; isWalking && neighbour < surroundings.neighbourCount; neighbour++) {
    limitByNeighbour(surroundings, NEIGHBOUR.stride * neighbour, horizon);
  }
  limits.solve(surroundings.preferredX, surroundings.preferredY, surroundings.topSpeed, firmCount, result);
}

/** Finds the least change that takes the relative velocity out of the obstacle, and asks our share of it. */
function limitByNeighbour(
  { neighbours, velocityX, velocityY }: Surroundings,
  at: number,
  horizon: number,
): void {
  const x = neighbours[at + NEIGHBOUR.x];
  const y = neighbours[at + NEIGHBOUR.y];
  const contact = neighbours[at + NEIGHBOUR.contact];
  const relativeX = velocityX - neighbours[at + NEIGHBOUR.velocityX];
  const relativeY = velocityY - neighbours[at + NEIGHBOUR.velocityY];
  const distanceSquared = x * x + y * y;
  const isTouching = distanceSquared <= contact * contact;
  const rate = 1 / horizon;
  // From the centre of the disc that caps the obstacle's cone.
  const fromCapX = relativeX - rate * x;
  const fromCapY = relativeY - rate * y;
  const fromCap = magnitude(fromCapX, fromCapY);
  let normalX: number;
  let normalY: number;
  let depth: number;
  if (isTouching || fromCapX * x + fromCapY * y < -contact * fromCap) {
    if (fromCap === 0) return;
    normalX = fromCapX / fromCap;
    normalY = fromCapY / fromCap;
    depth = rate * contact - fromCap;
  } else {
    const side = x * relativeY - y * relativeX > 0 ? 1 : -1;
    const tangent = side * Math.sqrt(distanceSquared - contact * contact);
    normalX = (-y * tangent - x * contact) / distanceSquared;
    normalY = (x * tangent - y * contact) / distanceSquared;
    depth = -(relativeX * normalX + relativeY * normalY);
  }
  const share =
    neighbours[at + NEIGHBOUR.preferredX] === 0 && neighbours[at + NEIGHBOUR.preferredY] === 0 ? 1 : 0.5;
  limits.add(normalX, normalY, velocityX * normalX + velocityY * normalY + share * depth);
}
