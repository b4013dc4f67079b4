import type { Memory } from '../../common/memory.ts';
import { magnitude } from '../../common/plane.ts';
import { NEIGHBOUR, type Surroundings } from '../../perception/surroundings.ts';
import type { Agents } from '../agents.ts';

/** Steps between an agent's looks round for new neighbours. It always steers in those. */
export const NOTICE_PERIOD = 4;
/** In radii: two steps at full speed towards each other do not close this gap. */
const SAFE_GAP = 1.1;
/** With more blockage than this, every step counts. */
const CALM = 0.3;
/** A lone agent steers again once its velocity differs from its preferred velocity by this share of its preferred speed. */
const DRIFT = 0.1;

const ROOM = { tight: 0, ample: 1, alone: 2 } as const;

/**
 * A velocity that is good for a second is good for two steps. So an agent with room round it steers in
 * every other step, and one that is alone only when it looks round or its route turns.
 */
export class UpdateRate {
  /** Per agent: the steps since it last steered, and one of `ROOM` as of then. */
  readonly skipped: Uint8Array;
  private readonly rooms: Uint8Array;
  private readonly agents: Agents;

  constructor(agents: Agents, memory: Memory) {
    this.agents = agents;
    this.skipped = memory.share('skipped steps', () => new Uint8Array(agents.count));
    this.rooms = memory.share('rooms', () => new Uint8Array(agents.count));
  }

  /** Whether the agent keeps its velocity in this step, which is `phase` steps after it looked round. */
  goesOn(agent: number, phase: number): boolean {
    const room = this.rooms[agent];
    const skips = room === ROOM.alone ? this.isOnCourse(agent) : room === ROOM.ample && phase % 2 === 1;
    if (skips) this.skipped[agent]++;
    return skips;
  }

  /** Takes in the surroundings in which an agent has just steered. */
  note({
    agent,
    neighbours,
    neighbourCount,
    wallCount,
    radius,
    blockage,
    isNearObstacle,
  }: Surroundings): void {
    let room: number = neighbourCount + wallCount === 0 ? ROOM.alone : ROOM.ample;
    if (blockage > CALM || isNearObstacle) room = ROOM.tight;
    for (let at = 0; at < NEIGHBOUR.stride * neighbourCount && room !== ROOM.tight; at += NEIGHBOUR.stride) {
      const distance = magnitude(neighbours[at + NEIGHBOUR.x], neighbours[at + NEIGHBOUR.y]);
      if (distance < neighbours[at + NEIGHBOUR.contact] + SAFE_GAP * radius) room = ROOM.tight;
    }
    this.rooms[agent] = room;
    this.skipped[agent] = 0;
  }

  private isOnCourse(agent: number): boolean {
    const { velocity, preferredVelocity, preferredSpeed } = this.agents;
    const x = velocity[3 * agent] - preferredVelocity[3 * agent];
    const y = velocity[3 * agent + 1] - preferredVelocity[3 * agent + 1];
    const z = velocity[3 * agent + 2] - preferredVelocity[3 * agent + 2];
    return x * x + y * y + z * z < DRIFT * DRIFT * preferredSpeed[agent] * preferredSpeed[agent];
  }
}
