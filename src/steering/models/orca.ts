// Optimal reciprocal collision avoidance: van den Berg, Guy, Lin and Manocha, "Reciprocal n-Body Collision
// Avoidance" (2011). The horizon and the shares of the avoiding come with the surroundings.

import { magnitude, type Vector2D } from '../../common/plane.ts';
import {
  MAXIMUM_NEIGHBOURS,
  MAXIMUM_WALLS,
  NEAR_WALL,
  NEIGHBOUR,
  type Surroundings,
} from '../../perception/surroundings.ts';
import type { Avoidance } from '../avoidance.ts';
import { HalfPlanes } from '../half-planes.ts';

export interface OrcaParameters {
  /** Seconds for which a velocity must be free of walls. */
  wallHorizon: number;
  /** Seconds in which bodies that overlap are to part. It is never less than the step. */
  partingSeconds: number;
}

/**
 * The method fixes each share at a half, and leaves both horizons to its user. As we recall it, its figures use
 * τ = 2 s, it advises less for walls, and its authors' library parts bodies in one step. The walls' 0.5 s is ours.
 */
export const PUBLISHED_ORCA = { horizon: 2, share: 0.5, wallHorizon: 0.5, partingSeconds: 0 } as const;

/** The least change of relative velocity that reaches the obstacle's boundary: its outward normal, and its size (u). */
const way = { normalX: 0, normalY: 0, depth: 0 };

export function createOrca({ wallHorizon, partingSeconds }: OrcaParameters): Avoidance {
  const limits = new HalfPlanes(MAXIMUM_WALLS + MAXIMUM_NEIGHBOURS);
  return (surroundings: Surroundings, seconds: number, result: Vector2D): void => {
    const { velocityX, velocityY, shares } = surroundings;
    limits.count = 0;
    addWallLimits(surroundings, wallHorizon, limits);
    for (let neighbour = 0; neighbour < surroundings.neighbourCount; neighbour++) {
      if (shares[neighbour] === 0) continue;
      findWayOut(surroundings, NEIGHBOUR.stride * neighbour, Math.max(seconds, partingSeconds));
      const { normalX, normalY, depth } = way;
      limits.add(normalX, normalY, velocityX * normalX + velocityY * normalY + shares[neighbour] * depth);
    }
    const { preferredX, preferredY, topSpeed, wallCount } = surroundings;
    limits.solve(preferredX, preferredY, topSpeed, wallCount, result);
  };
}

/** Each is the tangent to a wall's obstacle at its point nearest to standing still, so standing is always allowed. */
function addWallLimits(surroundings: Surroundings, horizon: number, limits: HalfPlanes): void {
  const { walls, radius } = surroundings;
  for (let wall = 0; wall < surroundings.wallCount; wall++) {
    const at = NEAR_WALL.stride * wall;
    const closingSpeed = (walls[at + NEAR_WALL.distance] - radius) / horizon;
    limits.add(-walls[at + NEAR_WALL.towardsX], -walls[at + NEAR_WALL.towardsY], -closingSpeed);
  }
}

/** Fills `way`. The obstacle is a cone round the neighbour, cut off by a disc at the horizon. */
function findWayOut(surroundings: Surroundings, at: number, partingSeconds: number): void {
  const { neighbours } = surroundings;
  const x = neighbours[at + NEIGHBOUR.x];
  const y = neighbours[at + NEIGHBOUR.y];
  const contact = neighbours[at + NEIGHBOUR.contact];
  const relativeX = surroundings.velocityX - neighbours[at + NEIGHBOUR.velocityX];
  const relativeY = surroundings.velocityY - neighbours[at + NEIGHBOUR.velocityY];
  const distanceSquared = x * x + y * y;
  const overlaps = distanceSquared <= contact * contact;
  const horizon = overlaps ? partingSeconds : surroundings.horizon;
  const fromDiscX = relativeX - x / horizon;
  const fromDiscY = relativeY - y / horizon;
  const fromDisc = magnitude(fromDiscX, fromDiscY);
  if (overlaps || fromDiscX * x + fromDiscY * y < -contact * fromDisc) {
    // At the disc's very centre every way out is as short as any other.
    way.normalX = fromDisc > 0 ? fromDiscX / fromDisc : 1;
    way.normalY = fromDisc > 0 ? fromDiscY / fromDisc : 0;
    way.depth = contact / horizon - fromDisc;
    return;
  }
  const leg = (x * relativeY > y * relativeX ? 1 : -1) * Math.sqrt(distanceSquared - contact * contact);
  way.normalX = -(y * leg + x * contact) / distanceSquared;
  way.normalY = (x * leg - y * contact) / distanceSquared;
  way.depth = -(relativeX * way.normalX + relativeY * way.normalY);
}
