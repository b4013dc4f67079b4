import { InputError } from '../../common/input-error.ts';
import { quote } from '../../common/quote.ts';
import type { RandomStreams } from '../../common/random.ts';
import { standsClear } from '../../perception/legs.ts';
import { wallsInReach } from '../../perception/near-walls.ts';
import { extentOf, ProximityGrid } from '../../perception/proximity-grid.ts';
import type { Place } from '../../surface/atlas.ts';
import { samplePlace } from '../../surface/parts.ts';
import type { Surface } from '../../surface/surface.ts';
import { clearanceAt } from '../../surface/walls/walls.ts';
import { type Agents, STATUS, standAt } from '../agents.ts';
import type { Group } from './groups.ts';

/** Discs dropped at random cover at most this share of a plane. */
const JAMMING_COVER = 0.547;
const ATTEMPTS = 500;

/** The crowd, or one of its groups, is too large for the ground that it starts on. */
export class NoRoomError extends InputError {}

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

export function sampleStart(
  surface: Surface,
  { start }: Group,
  random: () => number,
  result: Place,
): boolean {
  return start ? start.sample('any', random, result) : sampleClearPlace(surface, 'any', random, result);
}

/** Gives agents their group's number, figure and speed. Those of a source are absent until it lets them in. */
export function enrol({ body }: Surface, agents: Agents, groups: readonly Group[]): void {
  agents.sizeClasses = groups.map(({ figure }) => figure);
  groups.forEach(({ first, count, figure, speed, rate }, index) => {
    for (const size of ['radius', 'height', 'underside'] as const)
      agents[size].fill(figure[size], first, first + count);
    agents.group.fill(index, first, first + count);
    for (let agent = first; agent < first + count; agent++)
      agents.preferredSpeed[agent] *= speed / body.speed;
    if (rate === undefined) return;
    agents.status.fill(STATUS.absent, first, first + count);
    agents.entries.fill(0, first, first + count);
  });
}

/** Stands apart everyone who is there from the start, at random by area. */
export function scatter(
  surface: Surface,
  agents: Agents,
  random: RandomStreams,
  groups: readonly Group[],
): void {
  // The widest go first, and then those with a start area, before others take up their room.
  const starting = groups
    .filter(({ rate }) => rate === undefined)
    .sort((a, b) => b.figure.radius - a.figure.radius || Number(!a.start) - Number(!b.start));
  const total = starting.reduce((sum, { count }) => sum + count, 0);
  const cover = starting.reduce(
    (sum, { count, figure }) => sum + (figure.underside > 0 ? 0 : count * Math.PI * figure.radius ** 2),
    0,
  );
  if (cover > JAMMING_COVER * surface.area) throw noRoom(surface, total);
  const grid = new ProximityGrid(agents, (figure) => 2 * extentOf(figure));
  const walls = wallsInReach(surface, agents.sizeClasses);
  const place: Place = { face: 0, x: 0, y: 0 };
  const isApart = (agent: number): boolean => {
    grid.locate(agent);
    const count = grid.gatherWithin(agent, 0);
    return grid.found.subarray(0, count).every((other) => standsClear(agents, agent, other, 1));
  };
  // A body that is wider than the surface's settles for overhanging a wall if it finds nothing better.
  const overhangs = (agent: number): boolean =>
    agents.radius[agent] > surface.body.radius &&
    clearanceAt(walls[agents.group[agent]], place) < agents.radius[agent];
  for (const group of starting) {
    for (let agent = group.first; agent < group.first + group.count; agent++) {
      let attempts = 0;
      do {
        if (++attempts > ATTEMPTS || !sampleStart(surface, group, random.streamOf(agent), place))
          throw group.start ? noRoomAtStart(group, agent - group.first) : noRoom(surface, total);
        standAt(surface, agents, agent, place);
      } while (!isApart(agent) || (attempts < ATTEMPTS / 2 && overhangs(agent)));
      grid.add(agent);
    }
  }
}

function noRoom({ area }: Surface, count: number): NoRoomError {
  return new NoRoomError(
    `${count} agents do not fit on ${Math.round(area)} m² of walkable surface. Use fewer agents or a larger scale.`,
  );
}

function noRoomAtStart({ name, count, start }: Group, placed: number): NoRoomError {
  return new NoRoomError(
    `Only ${placed} of the ${count} agents of ${quote(name)} fit in ${quote(start?.name)}. Use fewer agents, a larger place, or a rate.`,
  );
}
