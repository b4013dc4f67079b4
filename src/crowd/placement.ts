import { InputError } from '../mesh/input-error.ts';
import { axisGap } from '../perception/bodies.ts';
import { SpatialHash } from '../perception/spatial-hash.ts';
import type { Place } from '../surface/atlas.ts';
import { samplePlace } from '../surface/parts.ts';
import type { Surface } from '../surface/surface.ts';
import { clearanceAt } from '../surface/walls.ts';
import { type Agents, standAt } from './agents.ts';
import type { RandomStreams } from './random.ts';

/** Discs dropped at random cover at most this share of a plane. */
const JAMMING_COVER = 0.547;
const ATTEMPTS = 500;

/** Picks a place by area where a body stands clear of walls. Returns false if it finds none. */
export function sampleClearPlace(
  surface: Surface,
  part: number | 'any',
  random: () => number,
  result: Place,
): boolean {
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    samplePlace(surface, surface.parts, part, random, result);
    if (clearanceAt(surface.walls, result) >= surface.body.radius) return true;
  }
  return false;
}

/** Stands everyone apart, at random by area. */
export function scatter(surface: Surface, agents: Agents, random: RandomStreams): void {
  const { body } = surface;
  const { position } = agents;
  if (agents.count * Math.PI * body.radius ** 2 > JAMMING_COVER * surface.area)
    throw noRoom(surface, agents.count);
  const feet = new SpatialHash(agents.count, 2 * body.height);
  const place: Place = { face: 0, x: 0, y: 0 };
  const isApart = (agent: number): boolean => {
    const count = feet.gather(position[3 * agent], position[3 * agent + 1], position[3 * agent + 2]);
    return feet.found.subarray(0, count).every((other) => axisGap(agents, agent, other) >= 2 * body.radius);
  };
  for (let agent = 0; agent < agents.count; agent++) {
    const draw = (): number => random.next(agent);
    let attempts = 0;
    do {
      if (++attempts > ATTEMPTS || !sampleClearPlace(surface, 'any', draw, place))
        throw noRoom(surface, agents.count);
      standAt(surface, agents, agent, place);
    } while (!isApart(agent));
    feet.insert(agent, position[3 * agent], position[3 * agent + 1], position[3 * agent + 2]);
  }
}

function noRoom({ area }: Surface, count: number): InputError {
  return new InputError(
    `${count} agents do not fit on ${Math.round(area)} m² of walkable surface. Use fewer agents or a larger scale.`,
  );
}
