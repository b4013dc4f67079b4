import { axisGap } from '../../perception/bodies.ts';
import type { ProximityGrid } from '../../perception/proximity-grid.ts';
import type { Place } from '../../surface/atlas.ts';
import type { Surface } from '../../surface/surface.ts';
import { Tracer } from '../../surface/walk/tracer.ts';
import { type Agents, standAt } from '../agents.ts';
import { sampleClearPlace } from '../population/placement.ts';

/** Places that a newcomer tries before it settles for squeezing in. */
const ATTEMPTS = 30;
/** Share of the contact distance. Two that stand nearer have no direction in which to part. */
const SAME_SPOT = 0.01;

/** Stands an agent that is not yet among the centres at a random place, clear of others if it finds one. */
export function standAtRandom(
  surface: Surface,
  agents: Agents,
  grid: ProximityGrid,
  agent: number,
  random: () => number,
): void {
  const place: Place = { face: 0, x: 0, y: 0 };
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    sampleClearPlace(surface, 'any', random, place);
    standAt(surface, agents, agent, place);
    if (!isCrowded(agents, grid, agent, 1)) return;
  }
}

/** The same at a given place, or a hair's breadth from it if another stands on that very spot. */
export function standApart(
  surface: Surface,
  agents: Agents,
  grid: ProximityGrid,
  agent: number,
  place: Place,
  random: () => number,
): void {
  standAt(surface, agents, agent, place);
  if (!isCrowded(agents, grid, agent, SAME_SPOT)) return;
  const angle = 2 * Math.PI * random();
  const tracer = new Tracer(surface).start(place, Math.cos(angle), Math.sin(angle));
  tracer.slide(agents.radius[agent] * (4 * SAME_SPOT + 0.1 * random()));
  standAt(surface, agents, agent, tracer);
}

/** Whether another's axis is within `share` of the contact distance. */
function isCrowded(agents: Agents, grid: ProximityGrid, agent: number, share: number): boolean {
  grid.locate(agent);
  return grid.found
    .subarray(0, grid.gatherWithin(agent, 0))
    .some((other) => axisGap(agents, agent, other) < share * (agents.radius[agent] + agents.radius[other]));
}
