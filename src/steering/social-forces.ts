// Helbing and Molnár, "Social force model for pedestrian dynamics" (1995): a pull towards the preferred
// velocity, and exponential pushes from neighbours and walls. As in their elliptical potential, a push
// comes from where the neighbour is about to be. Ours: bodies are solid, in place of stiff contact springs.

import { exp, square } from '../common/exact-math.ts';
import { magnitude, type Vector2D } from '../common/plane.ts';
import { NEAR_WALL, NEIGHBOUR, type Surroundings } from '../perception/surroundings.ts';
import { keepSolid } from './limits.ts';

/** Seconds in which an agent regains its preferred velocity (τ). */
const RELAXATION = 0.15;
/** Metres per second squared, at contact. */
const NEIGHBOUR_PUSH = 3;
const WALL_PUSH = 2;
/** Body radii over which a push falls by a factor of e (σ and R). */
const NEIGHBOUR_FALLOFF = 0.8;
const WALL_FALLOFF = 0.4;
/** Seconds ahead that a neighbour's approach is followed (Δt). */
const LOOK_AHEAD = 1;
/** The weight of a neighbour straight behind, against one straight ahead (c). */
const BEHIND_WEIGHT = 0.5;

const force: Vector2D = { x: 0, y: 0 };

export function socialForces(surroundings: Surroundings, seconds: number, result: Vector2D): void {
  const { velocityX, velocityY } = surroundings;
  force.x = (surroundings.preferredX - velocityX) / RELAXATION;
  force.y = (surroundings.preferredY - velocityY) / RELAXATION;
  // Pushes would keep an arrived cluster creeping for ever.
  if (surroundings.preferredX !== 0 || surroundings.preferredY !== 0) addPushes(surroundings);
  keepSolid(surroundings, velocityX + seconds * force.x, velocityY + seconds * force.y, result);
}

function addPushes(surroundings: Surroundings): void {
  const { walls, radius } = surroundings;
  for (let neighbour = 0; neighbour < surroundings.neighbourCount; neighbour++) {
    pushFromNeighbour(surroundings, NEIGHBOUR.stride * neighbour);
  }
  for (let at = 0; at < NEAR_WALL.stride * surroundings.wallCount; at += NEAR_WALL.stride) {
    const push = WALL_PUSH * exp(-Math.max(0, walls[at + NEAR_WALL.distance] / radius - 1) / WALL_FALLOFF);
    force.x -= push * walls[at + NEAR_WALL.towardsX];
    force.y -= push * walls[at + NEAR_WALL.towardsY];
  }
}

function pushFromNeighbour(surroundings: Surroundings, at: number): void {
  const { neighbours, preferredX, preferredY, radius } = surroundings;
  const x = neighbours[at + NEIGHBOUR.x];
  const y = neighbours[at + NEIGHBOUR.y];
  const driftX = LOOK_AHEAD * (neighbours[at + NEIGHBOUR.velocityX] - surroundings.velocityX);
  const driftY = LOOK_AHEAD * (neighbours[at + NEIGHBOUR.velocityY] - surroundings.velocityY);
  const now = magnitude(x, y);
  const later = magnitude(x + driftX, y + driftY);
  if (now === 0 || later === 0) return;
  // The semi-minor axis (b) of the ellipse through us whose foci are the neighbour now and later.
  const minorAxis = Math.sqrt(Math.max(0, square(now + later) - driftX * driftX - driftY * driftY)) / 2;
  const awayX = -x / now - (x + driftX) / later;
  const awayY = -y / now - (y + driftY) / later;
  const away = magnitude(awayX, awayY);
  if (away === 0) return;
  const speed = magnitude(preferredX, preferredY);
  const ahead = (x * preferredX + y * preferredY) / (now * speed);
  const weight = BEHIND_WEIGHT + ((1 - BEHIND_WEIGHT) * (1 + ahead)) / 2;
  const gap = Math.max(0, minorAxis - neighbours[at + NEIGHBOUR.contact]);
  const push = weight * NEIGHBOUR_PUSH * exp(-gap / (NEIGHBOUR_FALLOFF * radius));
  force.x += (push * awayX) / away;
  force.y += (push * awayY) / away;
}
