import { magnitude } from '../../common/plane.ts';
import { dotOf } from '../../common/vectors.ts';
import { NEAR_WALL, NEIGHBOUR, type Surroundings } from '../../perception/surroundings.ts';
import { FRAME } from '../../surface/atlas.ts';
import type { Surface } from '../../surface/surface.ts';
import type { Agents } from '../agents.ts';
import { STEP_SECONDS } from '../options.ts';

/** The blockage from which a walker that only walls hold up starts to squeeze. */
const BLOCKED = 0.6;
/** It starts after `WAIT_SECONDS` of being pinned, and gives up its whole clearance over `SQUEEZE_SECONDS`. */
const WAIT_SECONDS = 1;
const SQUEEZE_SECONDS = 0.7;
/** It takes its clearance back at this share of the rate. */
const RECOVERY = 0.25;
/** A body ahead within this gap, in radii, may be what holds the walker up. */
const BLOCKING_GAP = 2;
/** And so may a wall within this one. */
const WALL_GAP = 0.3;
/** A body that leans further than this from its face is in a fold, where walls are only ragged scraps. */
const FOLD_COSINE = 0.98;

/**
 * Routes are lines, and on crumpled or ragged ground a line can pass where a body that keeps clear of walls cannot.
 * So for a walker that is pinned in a fold, or with nobody in its way, this moves the walls in `surroundings` back
 * until it is past. Its feet stay on the surface, and to other bodies it is as wide as ever.
 */
export function squeeze(surface: Surface, agents: Agents, surroundings: Surroundings): void {
  const { agent, walls, wallCount, blockage, radius } = surroundings;
  const { pinnedFor } = agents;
  if (agents.isStuck[agent]) {
    // In a fold, a wall round the corner can seem to lie right across the way.
    surroundings.wallCount = 0;
    pinnedFor[agent] = WAIT_SECONDS + SQUEEZE_SECONDS;
    return;
  }
  if (blockage <= BLOCKED && pinnedFor[agent] === 0) return;
  const share = Math.max(0, pinnedFor[agent] - WAIT_SECONDS) / SQUEEZE_SECONDS;
  const lean = dotOf(agents.up, 3 * agent, surface.frames, FRAME.stride * agents.face[agent] + FRAME.normal);
  const isPinned =
    lean < FOLD_COSINE ? wallCount > 0 : pressesOnWall(surroundings, share) && !hasBodyAhead(surroundings);
  const change = blockage > BLOCKED && isPinned ? 1 : share > 0 ? -RECOVERY : -1;
  pinnedFor[agent] = Math.min(
    WAIT_SECONDS + SQUEEZE_SECONDS,
    Math.max(0, pinnedFor[agent] + change * STEP_SECONDS),
  );
  for (let wall = 0; wall < wallCount; wall++)
    walls[NEAR_WALL.stride * wall + NEAR_WALL.distance] += share * radius;
}

function pressesOnWall(
  { walls, wallCount, preferredX, preferredY, radius }: Surroundings,
  share: number,
): boolean {
  for (let at = 0; at < NEAR_WALL.stride * wallCount; at += NEAR_WALL.stride) {
    const isAhead =
      walls[at + NEAR_WALL.towardsX] * preferredX + walls[at + NEAR_WALL.towardsY] * preferredY > 0;
    if (isAhead && walls[at + NEAR_WALL.distance] < (1 - share + WALL_GAP) * radius) return true;
  }
  return false;
}

function hasBodyAhead({ neighbours, neighbourCount, preferredX, preferredY, radius }: Surroundings): boolean {
  for (let at = 0; at < NEIGHBOUR.stride * neighbourCount; at += NEIGHBOUR.stride) {
    const x = neighbours[at + NEIGHBOUR.x];
    const y = neighbours[at + NEIGHBOUR.y];
    const gap = magnitude(x, y) - neighbours[at + NEIGHBOUR.contact];
    if (gap < BLOCKING_GAP * radius && x * preferredX + y * preferredY > 0) return true;
  }
  return false;
}
