import type { Body } from '../../common/body.ts';
import { type Agents, isPresent } from '../agents.ts';
import { FASTEST_WALK, SPEED_SPREAD } from '../options.ts';

/**
 * The stages are tuned for a walk. With anyone faster, a step is cut into substeps that each pass for a whole one,
 * and all speeds in the store are divided by their number.
 */
export class Substeps {
  count = 1;
  /** Whether the fastest agent may have changed. */
  isStale = false;
  private readonly agents: Agents;
  private readonly limit: number;

  constructor(agents: Agents, fitted: Body) {
    this.agents = agents;
    this.limit = FASTEST_WALK * (1 + SPEED_SPREAD) * fitted.speed;
  }

  /** The agent's own speed, unless it is driven faster at so many metres per second. */
  setPreferredSpeed(agent: number, driven = 0): void {
    const { preferredSpeed, speed } = this.agents;
    const wanted = Math.max(speed[agent], driven) / this.count;
    this.isStale ||= preferredSpeed[agent] !== wanted;
    preferredSpeed[agent] = wanted;
  }

  /** The number for the next step. */
  choose(): number {
    if (!this.isStale) return this.count;
    const { agents } = this;
    const { preferredSpeed, velocity, preferredVelocity, chosen } = agents;
    let fastest = 0;
    for (let agent = 0; agent < agents.count; agent++)
      if (isPresent(agents, agent)) fastest = Math.max(fastest, this.count * preferredSpeed[agent]);
    const count = Math.max(1, Math.ceil(fastest / this.limit - 1e-9));
    for (const speeds of count === this.count ? [] : [preferredSpeed, velocity, preferredVelocity, chosen])
      for (let at = 0; at < speeds.length; at++) speeds[at] *= this.count / count;
    this.count = count;
    this.isStale = false;
    return count;
  }
}
