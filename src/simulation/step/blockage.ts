import type { Vector2D } from '../../common/plane.ts';
import { RULES } from '../../common/rules.ts';
import type { Agents } from '../agents.ts';

/** Blockage follows the share of the preferred progress that a velocity fails to make, which is above 1 going back. */
export function noteBlockage(
  { blockage }: Agents,
  agent: number,
  preferred: Vector2D,
  velocity: Vector2D,
  seconds: number,
): void {
  const wanted = preferred.x * preferred.x + preferred.y * preferred.y;
  const progress = wanted === 0 ? 1 : (velocity.x * preferred.x + velocity.y * preferred.y) / wanted;
  const next =
    blockage[agent] + ((Math.max(0, 1 - progress) - blockage[agent]) * seconds) / RULES.blockageMemory;
  // Left to fade for ever, it would reach the tiny numbers on which processors are slow.
  blockage[agent] = next > 1e-9 ? Math.min(1, next) : 0;
}
