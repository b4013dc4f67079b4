import { isPresent } from '../../simulation/agents.ts';
import { STEP_SECONDS } from '../../simulation/options.ts';
import type { Simulation } from '../../simulation/simulation.ts';
import type { RoomSearch } from '../../simulation/spawning.ts';
import type { SceneGroup } from './groups.ts';

/** In one step. The spacing leaves passers-by time to swerve. */
const ROOM_SEARCH: RoomSearch = { attempts: 8, pickyAttempts: 0, spacing: 1.5 };
/** A source that was blocked makes up for at most this many seconds. */
const LONGEST_BACKLOG = 1;

/** Lets in a group that has a rate, reusing the ids of agents that have left. */
export class Source {
  private readonly group: SceneGroup;
  private readonly sceneSize: number;
  /** Agents that are due, with the fraction of the next. */
  private due = 0;
  private entered = 0;
  /** Where in the group the search for an absent agent goes on. */
  private cursor = 0;

  /** `sceneSize` is the count of all the scene's groups. */
  constructor(group: SceneGroup, sceneSize: number) {
    this.group = group;
    this.sceneSize = sceneSize;
  }

  /** Stands the agents that are due where there is room. */
  admit(simulation: Simulation): void {
    const { agents, spawner } = simulation;
    const { rate = 0, total, start, journey } = this.group;
    this.due = Math.min(this.due + rate * STEP_SECONDS, 1 + rate * LONGEST_BACKLOG);
    while (this.due >= 1 && this.entered !== total) {
      const agent = this.nextAbsent(simulation);
      if (agent === undefined) break;
      spawner.restoreBody(agent);
      if (!spawner.findRoom(agent, ROOM_SEARCH, start)) break;
      this.due--;
      this.entered++;
      // A track tells its group, modulo the scene's size, for as long as no caller's agent has taken such a number.
      const again = agents.count === this.sceneSize ? agents.track[agent] + this.sceneSize : undefined;
      spawner.enter(agent, agents.entries[agent] === 0 ? agents.id[agent] : again);
      spawner.setOff([agent], () => journey);
    }
  }

  private nextAbsent({ agents }: Simulation): number | undefined {
    const { first, count } = this.group;
    for (let visited = 0; visited < count; visited++) {
      const agent = agents.slotOf[first + this.cursor];
      this.cursor = (this.cursor + 1) % count;
      if (!isPresent(agents, agent)) return agent;
    }
    return undefined;
  }
}
