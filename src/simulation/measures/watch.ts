import { Memory } from '../../common/memory.ts';
import { axisGap } from '../../perception/bodies.ts';
import { touchesLeg } from '../../perception/legs.ts';
import type { ProximityGrid } from '../../perception/proximity-grid.ts';
import { type Agents, isPresent, STATUS } from '../agents.ts';
import { STEPS_PER_SECOND } from '../options.ts';

export const STALL_SECONDS = 5;
export const OVERDUE_SECONDS = 15;
export const STALL_STEPS = STALL_SECONDS * STEPS_PER_SECOND;
export const OVERDUE_STEPS = OVERDUE_SECONDS * STEPS_PER_SECOND;
/** Bodies collide when their axes are nearer than this share of the sum of their radii. */
const CONTACT_SHARE = 0.9;

/** Bits of `Watch.troubles`. */
export const TROUBLE = { stalled: 1, colliding: 2, overdue: 4 } as const;

/** Judges each agent by the definitions of the measures. It only reads the crowd. */
export class Watch {
  /** Per agent, as of the latest step: its troubles, and the metres that it moved. */
  readonly troubles: Uint8Array;
  readonly moved: Float64Array;
  /** Per agent: the spot that it has stayed near, and since which step. */
  private readonly anchors: Float64Array;
  readonly anchoredAt: Uint32Array;
  /** Per agent: the trip being watched, its least remaining route, and the step that reached it. */
  private readonly trips: Uint32Array;
  private readonly leastRemaining: Float64Array;
  private readonly improvedAt: Uint32Array;
  private readonly lastPosition: Float64Array;
  private readonly entries: Uint32Array;
  private readonly agents: Agents;
  private readonly grid: ProximityGrid;

  /** The agents must stand at their starts. */
  constructor(agents: Agents, grid: ProximityGrid, memory = new Memory()) {
    const { count } = agents;
    this.agents = agents;
    this.grid = grid;
    this.troubles = memory.share('troubles', () => new Uint8Array(count));
    this.moved = memory.share('moved', () => new Float64Array(count));
    this.anchors = memory.share('anchors', () => agents.position.slice());
    this.anchoredAt = memory.share('anchored at', () => new Uint32Array(count));
    this.trips = memory.share('watched trips', () => new Uint32Array(count));
    this.leastRemaining = memory.share('least remaining', () => new Float64Array(count));
    this.improvedAt = memory.share('improved at', () => new Uint32Array(count));
    this.lastPosition = memory.share('last positions', () => agents.position.slice());
    this.entries = memory.share('watched entries', () => agents.entries.slice());
  }

  /** Notes the trips that the agents set out on. */
  begin(): void {
    this.trips.set(this.agents.trips);
    this.leastRemaining.set(this.agents.remaining);
  }

  /** Judges the agents from `first` up to `end`, after so many steps. */
  observe(first: number, end: number, steps: number): void {
    const { agents, lastPosition } = this;
    for (let agent = first; agent < end; agent++) {
      if (!isPresent(agents, agent)) continue;
      if (agents.entries[agent] !== this.entries[agent]) this.startWatching(agent, steps);
      this.troubles[agent] =
        (this.isStalled(agent, steps) ? TROUBLE.stalled : 0) |
        (this.isColliding(agent) ? TROUBLE.colliding : 0) |
        (this.isOverdue(agent, steps) ? TROUBLE.overdue : 0);
      this.moved[agent] = this.distanceFrom(lastPosition, agent);
      for (let at = 3 * agent; at < 3 * agent + 3; at++) lastPosition[at] = agents.position[at];
    }
  }

  /** An agent that has just entered has neither walked nor waited. */
  private startWatching(agent: number, steps: number): void {
    const { position, entries } = this.agents;
    for (let at = 3 * agent; at < 3 * agent + 3; at++)
      this.anchors[at] = this.lastPosition[at] = position[at];
    this.anchoredAt[agent] = steps;
    this.entries[agent] = entries[agent];
  }

  private isStalled(agent: number, steps: number): boolean {
    const { position, radius, status } = this.agents;
    if (status[agent] !== STATUS.travelling || this.distanceFrom(this.anchors, agent) > 2 * radius[agent]) {
      for (let at = 3 * agent; at < 3 * agent + 3; at++) this.anchors[at] = position[at];
      this.anchoredAt[agent] = steps;
    }
    return steps - this.anchoredAt[agent] >= STALL_STEPS;
  }

  private isColliding(agent: number): boolean {
    const { agents, grid } = this;
    const { found } = grid;
    const count = grid.gatherWithin(agent, 0);
    for (let index = 0; index < count; index++) {
      const other = found[index];
      const contact = CONTACT_SHARE * (agents.radius[agent] + agents.radius[other]);
      if (other === agent) continue;
      if (axisGap(agents, agent, other) < contact) return true;
      if (touchesLeg(agents, agent, other, CONTACT_SHARE) || touchesLeg(agents, other, agent, CONTACT_SHARE))
        return true;
    }
    return false;
  }

  private isOverdue(agent: number, steps: number): boolean {
    const { trips, remaining, status } = this.agents;
    const isNewTrip = trips[agent] !== this.trips[agent];
    if (isNewTrip || status[agent] !== STATUS.travelling || remaining[agent] < this.leastRemaining[agent]) {
      this.trips[agent] = trips[agent];
      this.leastRemaining[agent] = remaining[agent];
      this.improvedAt[agent] = steps;
    }
    return steps - this.improvedAt[agent] >= OVERDUE_STEPS;
  }

  private distanceFrom(points: Float64Array, agent: number): number {
    const { position } = this.agents;
    const at = 3 * agent;
    return Math.sqrt(
      (position[at] - points[at]) ** 2 +
        (position[at + 1] - points[at + 1]) ** 2 +
        (position[at + 2] - points[at + 2]) ** 2,
    );
  }
}
