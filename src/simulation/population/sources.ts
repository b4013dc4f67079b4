import { Vector3 } from 'three';
import type { RandomStreams } from '../../common/random.ts';
import { writeVector } from '../../common/vectors.ts';
import { standsClear } from '../../perception/legs.ts';
import type { ProximityGrid } from '../../perception/proximity-grid.ts';
import type { Place } from '../../surface/atlas.ts';
import type { Surface } from '../../surface/surface.ts';
import { type Agents, isPresent, STATUS, standAt } from '../agents.ts';
import { STEP_SECONDS } from '../options.ts';
import type { Group } from './groups.ts';
import { sampleStart } from './placement.ts';

/** Times the contact distance between a newcomer and any other, which leaves passers-by time to swerve. */
const ENTRY_GAP = 1.5;
/** Places that a newcomer tries in one step. */
const ATTEMPTS = 8;
/** A source that was blocked makes up for at most this many seconds. */
const LONGEST_BACKLOG = 1;
const STILL = new Vector3();

interface Source {
  group: Group;
  rate: number;
  /** Agents that are due, with the fraction of the next. */
  due: number;
  entered: number;
  /** Where in the group the search for an absent agent goes on. */
  cursor: number;
}

/** Lets in the groups that have a rate, reusing agents that have left. */
export class Sources {
  private readonly surface: Surface;
  private readonly agents: Agents;
  private readonly random: RandomStreams;
  private readonly sources: Source[];
  private readonly place: Place = { face: 0, x: 0, y: 0 };

  constructor(surface: Surface, agents: Agents, random: RandomStreams, groups: readonly Group[]) {
    this.surface = surface;
    this.agents = agents;
    this.random = random;
    this.sources = groups.flatMap((group) =>
      group.rate === undefined ? [] : [{ group, rate: group.rate, due: 0, entered: 0, cursor: 0 }],
    );
  }

  /** Stands the agents that are due where there is room. `onEntry` must add each to `grid`. */
  admit(grid: ProximityGrid, onEntry: (agent: number) => void): void {
    for (const source of this.sources) {
      const { group, rate } = source;
      source.due = Math.min(source.due + rate * STEP_SECONDS, 1 + rate * LONGEST_BACKLOG);
      while (source.due >= 1 && source.entered !== group.total) {
        const agent = this.nextAbsent(source);
        if (agent === undefined || !this.findRoom(agent, group, grid)) break;
        source.due--;
        source.entered++;
        this.enter(agent);
        onEntry(agent);
      }
    }
  }

  private nextAbsent(source: Source): number | undefined {
    const { first, count } = source.group;
    for (let visited = 0; visited < count; visited++) {
      const agent = first + source.cursor;
      source.cursor = (source.cursor + 1) % count;
      if (!isPresent(this.agents, agent)) return agent;
    }
    return undefined;
  }

  private findRoom(agent: number, group: Group, grid: ProximityGrid): boolean {
    const draw = this.random.streamOf(agent);
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      if (!sampleStart(this.surface, group, draw, this.place)) return false;
      standAt(this.surface, this.agents, agent, this.place);
      if (this.isClear(agent, grid)) return true;
    }
    return false;
  }

  private isClear(agent: number, grid: ProximityGrid): boolean {
    const { agents } = this;
    grid.locate(agent);
    const count = grid.gatherWithin(agent, 2 * agents.radius[agent]);
    for (let index = 0; index < count; index++) {
      if (!standsClear(agents, agent, grid.found[index], ENTRY_GAP)) return false;
    }
    return true;
  }

  private enter(agent: number): void {
    const { agents } = this;
    agents.status[agent] = STATUS.travelling;
    agents.entries[agent]++;
    agents.blockage[agent] = 0;
    writeVector(agents.velocity, agent, STILL);
  }
}
