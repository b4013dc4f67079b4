// A roof is told from a storey or a platform by what lies under it, and by its size beside the ground below.
import { Box3 } from 'three';
import { MUCH_LARGER, PITCHED_COSINE } from './cavities.ts';
import type { Hit } from './probe.ts';
import { EYE, type Floor, KNEE, mostOf, type Site, type Spot, shareOf } from './site.ts';

// Lengths are in body heights.
/** What is higher overhead is no ceiling to a floor, but a dome, a tree or a bridge. */
const HIGHEST_CEILING = 3;
/** The share of a storey that has a ceiling, and of a roof that has none. */
const NEARLY_ALL = 0.8;
/** Open ground is seldom steeper than this, about 15°, nearly all over. */
const ROOF_COSINE = 0.966;
/** How far outside a floor's bounds the walls that carry it can stand. */
const WALL_REACH = 0.5;
/** A block is looked for this far under a floor. A slab is thinner. */
const BLOCK_DEPTH = 0.5;
/** The mean width under which a top is no place for a crowd, as a table's, a car's or a wall's. */
export const NARROW = 1.5;
/** A yard has a smaller outlook than this, through its doors and windows. */
const SHUT_IN = 0.1;

/** Whether a floor that no stair reaches is only the top of something. `ground` is all that is used below it. */
export function isRoof(site: Site, floor: Floor, ground: ReadonlySet<Floor>): boolean {
  const { height } = site.body;
  const { spots, area } = floor;
  const isSteepAndBare = ({ ground, ceiling }: Spot): boolean =>
    !ceiling && Math.abs(ground?.normal.z ?? 1) < ROOF_COSINE;
  // A porch or a solid house has no floor under its roof to tell it by.
  if (ground.size > 0 && shareOf(spots, isSteepAndBare) > NEARLY_ALL) return true;
  const outline = columnOver(floor.bounds, WALL_REACH * height);
  const lower = [...ground].filter(
    (other) =>
      other.bounds.min.z < floor.bounds.min.z - KNEE * height &&
      (outline.intersectsBox(other.bounds) || other.area > MUCH_LARGER * area),
  );
  const yards = lower.filter((other) => outlookOf(other) < SHUT_IN);
  const isAboveWalls =
    yards.length > 0 &&
    outlookOf(floor) > 2 * SHUT_IN &&
    shareOf(spots, ({ ceiling }) => !ceiling) > NEARLY_ALL;
  if (lower.length === 0 || (floor.isWalled && !isAboveWalls)) return false;
  const under = spots.map(({ foot }) => site.floorUnder(foot, (other) => ground.has(other)));
  const repeatsStorey = mostOf(
    under,
    (below) => below && below.floor.area < 2 * area && below.floor.width < 2 * floor.width,
  );
  const overlooked = areaOf(lower.filter((other) => other.height < floor.height - KNEE * height));
  if (floor.width < NARROW * height && area < overlooked && !repeatsStorey) return true;
  if (shareOf(spots, ({ ceiling }) => ceiling && ceiling.distance < HIGHEST_CEILING * height) > NEARLY_ALL)
    return false;

  const isWall = (hit: Hit | undefined): boolean => hit !== undefined && outline.containsPoint(hit.point);
  const isOverRoom = mostOf(
    under,
    (below, turn) => below && mostOf(site.lookRound(below.foot, EYE, turn), isWall),
  );
  const isPitched = mostOf(
    spots,
    (spot, at) => under[at] && Math.abs(spot.ground?.normal.z ?? 1) < PITCHED_COSINE,
  );
  if (isOverRoom || isPitched) return true;
  // Beside a yard even a large block is its wall. Beside open ground it is a terrace.
  const isLesser = area < MUCH_LARGER * areaOf(yards) || (MUCH_LARGER * area < overlooked && !repeatsStorey);
  return (
    isLesser && mostOf(spots, ({ foot }, turn) => mostOf(site.lookRound(foot, -BLOCK_DEPTH, turn), isWall))
  );
}

/** The share of the looks at eye level that leave the model. */
function outlookOf({ spots }: Floor): number {
  return shareOf(
    spots.flatMap(({ atEye }) => atEye),
    (hit) => !hit,
  );
}

function columnOver(bounds: Box3, margin: number): Box3 {
  const { min, max } = bounds.clone().expandByScalar(margin);
  return new Box3(min.setZ(Number.NEGATIVE_INFINITY), max.setZ(Number.POSITIVE_INFINITY));
}

function areaOf(floors: Floor[]): number {
  return floors.reduce((sum, { area }) => sum + area, 0);
}
