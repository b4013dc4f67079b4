import { Vector3 } from 'three';
import type { Memory } from '../../common/memory.ts';
import { magnitude } from '../../common/plane.ts';
import { readVector } from '../../common/vectors.ts';
import { NEAR_WALL, NEIGHBOUR, type Surroundings } from '../../perception/surroundings.ts';
import { faceNormal } from '../../surface/atlas.ts';
import type { Surface } from '../../surface/surface.ts';
import type { Agents } from '../agents.ts';
import { STEP_SECONDS } from '../options.ts';

/** The blockage from which a walker that only walls hold up starts to squeeze. */
const STUCK = 0.6;
/** Seconds of that before it does, and in which it then gives up all of its clearance. */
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
 * Routes are lines, and on crumpled or ragged ground a line can pass where the clearance that a body gives
 * to walls cannot. A walker that is stuck in a fold, or with nobody in its way, lets its body
 * overhang the wall until it is past. Its feet stay on the surface, and to other bodies it is as wide as ever.
 */
export class Squeezing {
  /** Per agent, the seconds for which walls have lately held it up. */
  private readonly stuckFor: Float32Array;
  private readonly surface: Surface;
  private readonly agents: Agents;
  private readonly up = new Vector3();
  private readonly normal = new Vector3();

  constructor(surface: Surface, agents: Agents, memory: Memory) {
    this.surface = surface;
    this.agents = agents;
    this.stuckFor = memory.share('squeezing', () => new Float32Array(agents.count));
  }

  /** Moves the walls in `surroundings` back by as much as the agent is squeezing. */
  apply(agent: number, surroundings: Surroundings): void {
    const { walls, wallCount, blockage, radius } = surroundings;
    const { stuckFor } = this;
    if (this.agents.isStuck[agent]) {
      // In a fold, a wall round the corner can seem to lie right across the way.
      surroundings.wallCount = 0;
      stuckFor[agent] = WAIT_SECONDS + SQUEEZE_SECONDS;
      return;
    }
    if (blockage <= STUCK && stuckFor[agent] === 0) return;
    const share = Math.max(0, stuckFor[agent] - WAIT_SECONDS) / SQUEEZE_SECONDS;
    const isPinned = this.isInFold(agent)
      ? wallCount > 0
      : pressesOnWall(surroundings, share) && !hasBodyAhead(surroundings);
    const isStuck = blockage > STUCK && isPinned;
    const change = isStuck ? 1 : share > 0 ? -RECOVERY : -1;
    stuckFor[agent] = Math.min(
      WAIT_SECONDS + SQUEEZE_SECONDS,
      Math.max(0, stuckFor[agent] + change * STEP_SECONDS),
    );
    for (let wall = 0; wall < wallCount; wall++)
      walls[NEAR_WALL.stride * wall + NEAR_WALL.distance] += share * radius;
  }

  private isInFold(agent: number): boolean {
    const normal = faceNormal(this.surface, this.agents.face[agent], this.normal);
    return readVector(this.agents.up, agent, this.up).dot(normal) < FOLD_COSINE;
  }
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
