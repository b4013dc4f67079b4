// Decides on which floors a crowd belongs, from what can be seen from them.
import type { START_REASONS } from '../left-out.ts';
import { findInsides, isShutAway } from './cavities.ts';
import type { Hit } from './probe.ts';
import { isRoof, NARROW } from './roofs.ts';
import { type Floor, mostOf, type Site } from './site.ts';

/** A narrow patch off by itself, with under this share of the ground's area, is outside the level. */
const STRAY_SHARE = 0.02;

/** `buried` is the inside of a solid, by its shape and by its windings too, where nobody can mean to put an agent. */
export type Verdict = (typeof START_REASONS)[number] | 'buried';

/** The floors that get no starts. At least one is left. */
export function judgeFloors(site: Site): Map<Floor, Verdict> {
  const { floors } = site;
  let insides = new Set(findInsides(site));
  // Empty shells with nothing round them are the same shape as blocks. Only their windings tell which is meant.
  if (floors.every((floor) => insides.has(floor) || isBare(floor) || isHillOver(site, floor, insides)))
    insides = new Set([...insides].filter(facesAway));
  const cavities = new Set([...insides, ...floors.filter((floor) => isShutAway(site, floor))]);
  const verdicts = new Map<Floor, Verdict>();
  const open = floors.filter((floor) => !cavities.has(floor));
  if (open.length === 0) return verdicts;

  const isVoid = (floor: Floor): boolean =>
    isBare(floor) &&
    open.some(
      (above) =>
        above.height > floor.height &&
        above.isWalled &&
        mostOf(above.spots, ({ foot }) => site.floorUnder(foot, (other) => other === floor)),
    );
  const isStray = (floor: Floor): boolean =>
    floor.width < NARROW * site.body.height &&
    !floor.isWalled &&
    open.some(({ area }) => STRAY_SHARE * area > floor.area) &&
    mostOf(floor.spots, ({ foot }) => !site.floorUnder(foot, () => true));
  const ground = new Set<Floor>();
  for (const floor of open) {
    if (floor === open[0] && isVoid(floor)) verdicts.set(floor, 'void');
    else if (isRoof(site, floor, ground)) verdicts.set(floor, 'roof');
    else if (isStray(floor)) verdicts.set(floor, 'void');
    else ground.add(floor);
  }
  const [lowest] = ground;
  for (const floor of cavities) {
    if (floor.bounds.max.z < lowest.bounds.min.z - site.body.height) verdicts.set(floor, 'void');
    else verdicts.set(floor, insides.has(floor) && facesAway(floor) ? 'buried' : 'sealed');
  }
  return verdicts;
}

/** Nothing stands on it or beside it. */
function isBare({ spots }: Floor): boolean {
  return spots.every(({ atKnee }) => !atKnee.some(Boolean));
}

/** Whether a floor is the outside of a cave's shell, with nothing on it but its own slopes. */
function isHillOver(site: Site, { spots }: Floor, caves: ReadonlySet<Floor>): boolean {
  const shellOf = (hit: Hit | undefined): number | undefined => hit && site.level.shells[hit.triangle];
  return (
    spots.every(({ ground, atKnee }) => atKnee.every((hit) => !hit || shellOf(hit) === shellOf(ground))) &&
    mostOf(spots, ({ foot, ceiling }) => !ceiling && site.floorUnder(foot, (below) => caves.has(below)))
  );
}

/** Whether the walls round a floor have their backs to it. */
function facesAway({ spots }: Floor): boolean {
  const backs = spots.flatMap(({ foot, atKnee }) =>
    atKnee.map((hit) => hit && hit.point.clone().sub(foot).setZ(0).dot(hit.normal) > 0),
  );
  return mostOf(backs, Boolean);
}
