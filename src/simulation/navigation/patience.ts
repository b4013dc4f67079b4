import type { Memory } from '../../common/memory.ts';

/** Seconds that an agent may lose before it first asks for a new route, and at most between two asks. */
const FIRST_PATIENCE = 1;
const LONGEST_PATIENCE = 6;
/** Losing this share of its time does not try an agent's patience. */
const TOLERATED_DELAY = 0.25;
/** Seconds out of sight of its route after which an agent is lost. */
const LOST_SECONDS = 0.7;
/** The blockage at which an agent is blocked, and the seconds of that which are nothing unusual. */
const BLOCKED = 0.8;
const BRIEF_BLOCKAGE = 4;

/** Decides when each agent has been held up, or lost, for long enough to plan again. All in seconds. */
export class Patience {
  private readonly delays: Float32Array;
  /** Doubles with each ask in one hold-up: in a queue, most searches only find the same queue. */
  private readonly limits: Float32Array;
  private readonly blindFor: Float32Array;
  private readonly blockedFor: Float32Array;

  constructor(agentCount: number, memory: Memory) {
    this.delays = memory.share('delays', () => new Float32Array(agentCount));
    this.limits = memory.share('patience', () => new Float32Array(agentCount).fill(FIRST_PATIENCE));
    this.blindFor = memory.share('blind for', () => new Float32Array(agentCount));
    this.blockedFor = memory.share('blocked for', () => new Float32Array(agentCount));
  }

  reset(agent: number): void {
    this.delays[agent] = this.blindFor[agent] = this.blockedFor[agent] = 0;
    this.limits[agent] = FIRST_PATIENCE;
  }

  /** Takes in how the last `seconds` went, and says whether the agent now asks for a new route. */
  runsOut(agent: number, blockage: number, seesRoute: boolean, seconds: number): boolean {
    const { delays, limits, blindFor, blockedFor } = this;
    blockedFor[agent] = Math.max(0, blockedFor[agent] + (blockage > BLOCKED ? seconds : -seconds));
    blindFor[agent] = seesRoute ? 0 : blindFor[agent] + seconds;
    delays[agent] = Math.max(0, delays[agent] + (blockage - TOLERATED_DELAY) * seconds);
    if (delays[agent] === 0) limits[agent] = FIRST_PATIENCE;
    if (delays[agent] <= limits[agent] && blindFor[agent] <= LOST_SECONDS) return false;
    delays[agent] = blindFor[agent] = 0;
    limits[agent] = Math.min(LONGEST_PATIENCE, 2 * limits[agent]);
    return true;
  }

  /** How long the agent has been blocked, or 0 if only briefly. */
  blockedSeconds(agent: number): number {
    return this.blockedFor[agent] > BRIEF_BLOCKAGE ? this.blockedFor[agent] : 0;
  }
}
