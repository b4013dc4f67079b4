import { NEAR_WALL, NEIGHBOUR, type Surroundings } from '../perception/surroundings.ts';
import type { Memory } from '../surface/memory.ts';
import { magnitude } from '../surface/plane.ts';
import { STEP_SECONDS } from './options.ts';

/** The frustration from which a walker that only walls hold up starts to squeeze. */
const STUCK = 0.6;
/** Seconds in which it gives up all of its berth, and in which it takes it back. */
const SQUEEZE_SECONDS = 0.7;
const RECOVERY_SECONDS = 3;
/** A body ahead within this gap, in radii, may be what holds the walker up. */
const BLOCKING_GAP = 0.5;

/**
 * Routes are lines, and on crumpled or ragged ground a line can pass where the berth that a body gives
 * to walls cannot. A walker that is stuck with nobody in its way lets its body overhang the wall until
 * it is past. Its feet stay on the surface, and to other bodies it is as wide as ever.
 */
export class Squeezing {
  /** Per agent, the share of its radius that it has given up. */
  private readonly shares: Float32Array;

  constructor(agentCount: number, memory: Memory) {
    this.shares = memory.share('squeezing', () => new Float32Array(agentCount));
  }

  /** Moves the walls in `surroundings` back by as much as the agent is squeezing. */
  apply(agent: number, surroundings: Surroundings): void {
    const { walls, wallCount, frustration, radius } = surroundings;
    const isStuck = frustration > STUCK && wallCount > 0 && !hasBodyAhead(surroundings);
    if (!isStuck && this.shares[agent] === 0) return;
    const change = isStuck ? STEP_SECONDS / SQUEEZE_SECONDS : -STEP_SECONDS / RECOVERY_SECONDS;
    this.shares[agent] = Math.min(1, Math.max(0, this.shares[agent] + change));
    for (let wall = 0; wall < wallCount; wall++) {
      walls[NEAR_WALL.stride * wall + NEAR_WALL.distance] += this.shares[agent] * radius;
    }
  }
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
