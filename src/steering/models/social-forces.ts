// Helbing and Molnár, "Social force model for pedestrian dynamics" (1995), without its attractions and fluctuations.

import { cos, exp } from '../../common/exact-math.ts';
import { magnitude, type Vector2D } from '../../common/plane.ts';
import { NEAR_WALL, NEIGHBOUR, type Surroundings } from '../../perception/surroundings.ts';
import type { Avoidance } from '../avoidance.ts';

export interface SocialForceParameters {
  /** Seconds in which a walker regains its preferred velocity (τ). */
  relaxationSeconds: number;
  /** A neighbour's potential in m²/s² (V⁰), and the metres over which it falls by a factor of e (σ). */
  neighbourPotential: number;
  neighbourRange: number;
  /** The same for a wall (U⁰ and R). */
  wallPotential: number;
  wallRange: number;
  /** Seconds of its walk for which a neighbour claims the ground ahead of it (Δt). */
  strideSeconds: number;
  /** Whether that walk is taken relative to our own, as in later versions of the model. */
  isStrideRelative: boolean;
  /** Radians of the field of view (2φ), and the weight of what is outside it (c). */
  fieldOfView: number;
  unseenWeight: number;
  /**
   * The potentials know only centres. They hold as they are for bodies of this radius, and move out with the skin
   * of a larger one. At 0, distances are the gaps between skins.
   */
  nominalRadius: number;
}

/**
 * Checked against another implementation of the paper, not the paper itself, except for Δt, which is from memory.
 * The radius is ours.
 */
export const PUBLISHED_SOCIAL_FORCES: Readonly<SocialForceParameters> = {
  relaxationSeconds: 0.5,
  neighbourPotential: 2.1,
  neighbourRange: 0.3,
  wallPotential: 10,
  wallRange: 0.2,
  strideSeconds: 2,
  isStrideRelative: false,
  fieldOfView: (200 * Math.PI) / 180,
  unseenWeight: 0.5,
  nominalRadius: 0.25,
};

/** Metres. The ellipse's gradient is infinite at its foci, so nothing counts as nearer to one than this. */
const LEAST_DISTANCE = 0.01;

const push: Vector2D = { x: 0, y: 0 };

/** With `seconds` equal to the relaxation time, the result is the velocity at which the forces would balance. */
export function createSocialForces(parameters: Readonly<SocialForceParameters>): Avoidance {
  const { relaxationSeconds, unseenWeight } = parameters;
  const viewCosine = cos(parameters.fieldOfView / 2);
  return (surroundings: Surroundings, seconds: number, result: Vector2D): void => {
    const { velocityX, velocityY, preferredX, preferredY } = surroundings;
    const viewLimit = viewCosine * magnitude(preferredX, preferredY);
    pushFromWalls(surroundings, parameters);
    let forceX = (preferredX - velocityX) / relaxationSeconds + push.x;
    let forceY = (preferredY - velocityY) / relaxationSeconds + push.y;
    for (let neighbour = 0; neighbour < surroundings.neighbourCount; neighbour++) {
      pushFromNeighbour(surroundings, NEIGHBOUR.stride * neighbour, parameters);
      const isSeen = -(push.x * preferredX + push.y * preferredY) >= viewLimit * magnitude(push.x, push.y);
      forceX += isSeen ? push.x : unseenWeight * push.x;
      forceY += isSeen ? push.y : unseenWeight * push.y;
    }
    const x = velocityX + seconds * forceX;
    const y = velocityY + seconds * forceY;
    const speed = magnitude(x, y);
    const scale = speed > surroundings.topSpeed ? surroundings.topSpeed / speed : 1;
    result.x = scale * x;
    result.y = scale * y;
  };
}

function pushFromWalls(
  { walls, wallCount, radius }: Surroundings,
  { wallPotential, wallRange, nominalRadius }: SocialForceParameters,
): void {
  push.x = push.y = 0;
  for (let at = 0; at < NEAR_WALL.stride * wallCount; at += NEAR_WALL.stride) {
    const distance = Math.max(0, walls[at + NEAR_WALL.distance] - radius + nominalRadius);
    const strength = (wallPotential / wallRange) * exp(-distance / wallRange);
    push.x -= strength * walls[at + NEAR_WALL.towardsX];
    push.y -= strength * walls[at + NEAR_WALL.towardsY];
  }
}

/** The potential falls with the semi-minor axis (b) of the ellipse through us whose foci are a stride's two ends. */
function pushFromNeighbour(surroundings: Surroundings, at: number, parameters: SocialForceParameters): void {
  const { neighbours, velocityX, velocityY } = surroundings;
  const { strideSeconds, isStrideRelative, neighbourPotential, neighbourRange, nominalRadius } = parameters;
  const x = neighbours[at + NEIGHBOUR.x];
  const y = neighbours[at + NEIGHBOUR.y];
  const strideX = strideSeconds * (neighbours[at + NEIGHBOUR.velocityX] - (isStrideRelative ? velocityX : 0));
  const strideY = strideSeconds * (neighbours[at + NEIGHBOUR.velocityY] - (isStrideRelative ? velocityY : 0));
  const now = Math.max(LEAST_DISTANCE, magnitude(x, y));
  const later = Math.max(LEAST_DISTANCE, magnitude(x + strideX, y + strideY));
  const majorAxis = (now + later) / 2;
  const minorAxis = Math.sqrt(
    Math.max(0, majorAxis * majorAxis - (strideX * strideX + strideY * strideY) / 4),
  );
  const distance = Math.max(0, minorAxis - neighbours[at + NEIGHBOUR.contact] + 2 * nominalRadius);
  const steepness = majorAxis / Math.sqrt(now * later);
  const strength = (neighbourPotential / neighbourRange) * exp(-distance / neighbourRange) * steepness;
  const awayX = -x / now - (x + strideX) / later;
  const awayY = -y / now - (y + strideY) / later;
  const away = magnitude(awayX, awayY);
  // Right on the stride the gradient has two sides, and we take that on our right as we face the neighbour.
  push.x = strength * (away > 0 ? awayX / away : y / now);
  push.y = strength * (away > 0 ? awayY / away : -x / now);
}
