// Without windings, the inside of a solid is just another closed room. It differs in having nothing in it.
import type { Box3 } from 'three';
import { bearings, type Hit, raised, UP } from './probe.ts';
import { type Floor, KNEE, mostOf, type Site, type Spot, shareOf } from './site.ts';

/** A shell is round a point if it is on this share of its sides. Where two solids touch, each has a hole. */
const SURROUNDED = 0.7;
/** A floor is furnished if this share of the looks across it end at something that stands on it. */
const FURNISHED = 0.03;
/** The cosine of the slope of a level face, and of the flattest pitched roof. */
const LEVEL_COSINE = 0.9999;
export const PITCHED_COSINE = 0.98;

/** One floor is much larger than another by this factor. */
export const MUCH_LARGER = 4;

/** The floors that lie in a bare space which one shell closes on all sides and above. */
export function findInsides(site: Site): Floor[] {
  const largest = site.floors.reduce((best, floor) => (floor.area > best.area ? floor : best));
  return [...site.floors, ...site.scraps].filter((floor) => {
    if (floor === largest && hasSteps(site, floor)) return false;
    const shells = floor.spots.map((spot, turn) => shellRound(site, spot, turn));
    if (!mostOf(shells, (shell) => shell !== undefined)) return false;
    const contents = floor.spots.flatMap(({ atKnee }, turn) =>
      atKnee.map((hit) => isContent(site, hit, shells[turn])),
    );
    return shareOf(contents, Boolean) < FURNISHED;
  });
}

/** The innermost shell that rays from the spot cross an odd number of times. */
function shellRound(
  { model, level, body }: Site,
  { foot, ceiling, atKnee }: Spot,
  turn: number,
): number | undefined {
  if (!ceiling || shareOf(atKnee, Boolean) < SURROUNDED) return undefined;
  const knee = raised(foot, KNEE * body.height);
  const [above, ...sides] = [UP, ...bearings(turn)].map((direction) => {
    const crossed = new Set<number>();
    for (const { triangle } of model.all(knee, direction))
      if (!crossed.delete(level.shells[triangle])) crossed.add(level.shells[triangle]);
    return crossed;
  });
  return [...above].find((shell) => shareOf(sides, (crossed) => crossed.has(shell)) >= SURROUNDED);
}

/** A solid that only cuts into another sticks out of it somewhere. */
function isContent(site: Site, hit: Hit | undefined, shell: number | undefined): boolean {
  if (!hit || shell === undefined || site.level.shells[hit.triangle] === shell) return false;
  const room: Box3 = site
    .boundsOfShell(shell)
    .clone()
    .expandByScalar(site.body.radius / 10);
  room.min.z = Number.NEGATIVE_INFINITY;
  return room.containsBox(site.boundsOfShell(site.level.shells[hit.triangle]));
}

/** A solid's underside is flat or rounded. A way from one level to another was built to be walked. */
function hasSteps({ body }: Site, { spots }: Floor): boolean {
  const heights = spots.flatMap(({ ground }) =>
    ground && Math.abs(ground.normal.z) > LEVEL_COSINE ? [ground.point.z] : [],
  );
  return Math.max(...heights) - Math.min(...heights) > KNEE * body.height;
}

/** Whether a floor is shut in and empty, and is a loft, lies under the open ground, or is that ground under a prop. */
export function isShutAway(site: Site, floor: Floor): boolean {
  const { spots } = floor;
  if (!spots.every(({ ceiling, atEye }) => ceiling && atEye.every(Boolean))) return false;
  const furniture = spots.flatMap(({ atKnee, atEye }) =>
    atKnee.map((hit, at) => hit && hit.distance + site.body.radius < (atEye[at]?.distance ?? 0)),
  );
  if (shareOf(furniture, Boolean) >= FURNISHED) return false;
  const isLoft = mostOf(
    spots,
    ({ foot, ceiling }) =>
      Math.abs(ceiling?.normal.z ?? 1) < PITCHED_COSINE && site.floorUnder(foot, () => true),
  );
  const deckOf = ({ ground }: Spot): number | undefined => ground && site.level.decks[ground.triangle];
  const decks = new Set(spots.map(deckOf));
  const lids = new Set(spots.flatMap(({ foot }) => site.floorsOver(foot)));
  const isOutdoorsOf = (other: Floor): boolean =>
    other.area > MUCH_LARGER * floor.area &&
    other.bounds.min.z < floor.bounds.min.z + KNEE * site.body.height &&
    mostOf(other.spots, ({ ceiling }) => !ceiling) &&
    (lids.has(other) ||
      other.area * shareOf(other.spots, (spot) => decks.has(deckOf(spot))) > MUCH_LARGER * floor.area);
  return isLoft || site.floors.some(isOutdoorsOf);
}
