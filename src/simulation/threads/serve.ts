import { Memory } from '../../common/memory.ts';
import { Searches } from '../../route/search/searches.ts';
import { Waypoints } from '../../route/waypoints.ts';
import { fromPortable, type PortableSurface, toPortable } from '../../surface/portable-surface.ts';
import type { Surface } from '../../surface/surface.ts';
import type { Agents } from '../agents.ts';
import type { CrowdOptions } from '../options.ts';
import { Stages } from '../step/stages.ts';
import { awaitChange, CONTROL, doChunks } from './control.ts';
import type { Setup } from './team.ts';

/** All that a worker needs to build its own stages, as plain data. */
interface Blueprint {
  surface: PortableSurface;
  options: CrowdOptions;
}

/** Leaves in shared memory what `serve` will look for. The agents must be there already. */
export function shareBlueprint(memory: Memory, surface: Surface, options: CrowdOptions): void {
  memory.replace<Blueprint>('blueprint', { surface: toPortable(surface), options });
}

let current: { crowd: number; memory: Memory; stages: Stages } | undefined;

/** A worker's answer to each setup: it helps with every job until the next setup is posted. */
export function serve({ control, version, crowd, entries }: Setup): void {
  try {
    if (current?.crowd !== crowd) current = { crowd, ...buildStages(entries) };
    Object.assign(current.memory.entries ?? {}, entries);
    current.stages.follower.routes.store.catchUp();
    for (;;) {
      // Read first, so that a job or setup that comes in between is not slept through.
      const tickets = Atomics.load(control, CONTROL.tickets);
      if (Atomics.load(control, CONTROL.version) !== version) return;
      doChunks(control, version, 'back', current.stages);
      if ((tickets & 255) === ((tickets >> 8) & 255))
        awaitChange(control, CONTROL.tickets, tickets, Number.POSITIVE_INFINITY);
    }
  } catch (error) {
    Atomics.store(control, CONTROL.failed, 1);
    throw error;
  }
}

function buildStages(entries: Record<string, unknown>): { memory: Memory; stages: Stages } {
  const memory = new Memory(entries);
  const blueprint = entries.blueprint as Blueprint;
  const surface = fromPortable(blueprint.surface);
  const routing = {
    waypoints: new Waypoints(surface, 0, memory),
    searches: new Searches(surface, blueprint.options, memory),
  };
  return {
    memory,
    stages: new Stages(surface, entries.agents as Agents, blueprint.options, routing, memory),
  };
}
