import { BODIES, BODY_NAMES, type Body, type BodyName, resized, SIZE_LIMITS } from '../../common/body.ts';
import { requireOneOf, requireWhole } from '../../common/checks.ts';
import { InputError } from '../../common/input-error.ts';
import { quote } from '../../common/quote.ts';
import { Locator } from '../../surface/locator.ts';
import type { Shape } from '../../surface/regions/shapes.ts';
import type { Surface } from '../../surface/surface.ts';
import type { FlockingOptions, LayerOptions, SceneryOptions } from '../flocking/settings.ts';
import { MAXIMUM_AGENTS } from '../options.ts';
import { GoalRegion } from './goal-region.ts';

/** In place of a name: at random by area. */
export const ANYWHERE = 'anywhere';
export const ARRIVAL_NAMES = ['loop', 'stay', 'leave'] as const;
export type ArrivalName = (typeof ARRIVAL_NAMES)[number];

/** In multiples of the body's speed. Even in a hurry, such an agent stays under twice that speed. */
export const FASTEST_WALK = 1.5;

/** Agents that start and travel alike. docs/scene-files.md describes each field. */
export interface GroupOptions {
  name?: string;
  /** As #rrggbb. It is only passed on, for drawing. */
  colour?: string;
  /** Default: the one that the surface was fitted to. */
  body?: BodyName;
  /** Metres. Default: the body's. */
  radius?: number;
  height?: number;
  /** With a `rate`, the most that are present at once. */
  count: number;
  /** Metres per second, averaged over the group. Default: the body's. */
  speed?: number;
  /** A place's name. Default: anywhere. */
  start?: string;
  /** Agents per second that enter at `start`. Without it, all are there from the first step. */
  rate?: number;
  /** With a `rate`, how many enter in all. Default: no limit. */
  total?: number;
  /** Visited in turn: a place's name, "anywhere", or several names of which each agent takes the nearest. */
  goals?: readonly (string | readonly string[])[];
  /** What follows the last goal. Default: stay at a lone place, and otherwise loop. */
  onArrival?: ArrivalName;
  /** How it behaves when the flat planner is `flocking`. */
  flocking?: FlockingOptions;
}

/** Who is in a crowd. Places are in metres. */
export interface Population {
  places?: Readonly<Record<string, Shape>>;
  groups: readonly GroupOptions[];
  /** For flocking: layers besides the usual three, and the obstacles on them. */
  layers?: LayerOptions;
  scenery?: readonly SceneryOptions[];
}

/** A group with its places found on the surface. Its agents are numbered from `first`. */
export interface Group extends Pick<GroupOptions, 'colour' | 'count' | 'rate' | 'total'> {
  name: string;
  first: number;
  body: BodyName;
  /** The body at the group's size. */
  figure: Body;
  speed: number;
  /** Undefined for anywhere. */
  start: GoalRegion | undefined;
  /** For each leg of the journey, the ids of the goals to choose from; none for anywhere. */
  legs: number[][];
  onArrival: ArrivalName;
  flocking: FlockingOptions;
  /** The place that `flocking.target` names. */
  target: GoalRegion | undefined;
}

/** Checks the groups, and finds their places. A goal's id is its index in `goals`. */
export function resolveGroups(
  surface: Surface,
  population: Population,
): { groups: Group[]; goals: GoalRegion[] } {
  const siteNamed = siteFinder(surface, population.places ?? {});
  const goals: GoalRegion[] = [];
  const goalId = (name: string): number => {
    const site = siteNamed(name);
    return goals.includes(site) ? goals.indexOf(site) : goals.push(site) - 1;
  };
  let agents = 0;
  const groups = population.groups.map((options, index): Group => {
    const { name = `group ${index + 1}`, colour, count, rate, total, flocking = {} } = options;
    const { body = fittedName(surface) } = options;
    const figure = figureFor(body, options, `groups[${index}]`);
    const { speed = figure.speed, start = ANYWHERE, goals: route = [ANYWHERE] } = options;
    const legs = route.map((leg) => (leg === ANYWHERE ? [] : [leg].flat().map(goalId)));
    const onArrival = options.onArrival ?? (hasLoneGoal(legs) ? 'stay' : 'loop');
    const site = start === ANYWHERE ? undefined : siteNamed(start);
    const group = {
      name,
      colour,
      count,
      rate,
      total,
      body,
      figure,
      speed,
      legs,
      onArrival,
      start: site,
      first: agents,
      flocking,
      target: flocking.target === undefined ? undefined : siteNamed(flocking.target),
    };
    checkGroup(surface, group, `groups[${index}]`);
    agents += count;
    return group;
  });
  return { groups, goals };
}

export function requirePace({ body }: Surface, name: string, preferredSpeed: number): void {
  const fastest = FASTEST_WALK * body.speed;
  if (!(preferredSpeed > 0 && preferredSpeed <= fastest))
    throw new InputError(
      `${name} must be above 0 and at most ${fastest.toFixed(2)} m/s, not ${preferredSpeed}.`,
    );
}

function fittedName({ body }: Surface): BodyName {
  return BODY_NAMES.find((name) => BODIES[name].height === body.height) ?? BODY_NAMES[0];
}

function figureFor(body: BodyName, { radius, height }: GroupOptions, field: string): Body {
  requireOneOf(`${field}.body`, body, BODY_NAMES);
  const figure = resized(BODIES[body], radius, height);
  for (const size of ['radius', 'height'] as const) {
    const [least, most] = SIZE_LIMITS[size];
    if (!(figure[size] >= least && figure[size] <= most))
      throw new InputError(`${field}.${size} must be from ${least} to ${most} m, not ${figure[size]}.`);
  }
  if (figure.height < 2 * figure.radius)
    throw new InputError(
      `${field}.height must be at least two radii (${2 * figure.radius} m), not ${figure.height}.`,
    );
  return figure;
}

function hasLoneGoal(legs: number[][]): boolean {
  return legs.length === 1 && legs[0].length > 0;
}

function checkGroup(surface: Surface, group: Group, field: string): void {
  const { rate, total, legs, onArrival } = group;
  requireWhole(`${field}.count`, group.count, 0, MAXIMUM_AGENTS);
  requirePace(surface, `${field}.speed`, group.speed);
  requireOneOf(`${field}.onArrival`, onArrival, ARRIVAL_NAMES);
  if (rate !== undefined && !(rate > 0 && rate <= MAXIMUM_AGENTS))
    throw new InputError(
      `${field}.rate must be above 0 and at most ${MAXIMUM_AGENTS} a second, not ${rate}.`,
    );
  if (total !== undefined) requireWhole(`${field}.total`, total, 1, Number.MAX_SAFE_INTEGER);
  if (total !== undefined && rate === undefined) throw new InputError(`${field}.total needs a rate.`);
  if (legs.length === 0) throw new InputError(`${field}.goals must list at least one goal.`);
  if (onArrival === 'loop' && hasLoneGoal(legs))
    throw new InputError(`${field} cannot loop round a single goal. Add another, or let it stay or leave.`);
}

/** Each place is found once, and a crowd that names none builds no search tree. */
function siteFinder(surface: Surface, places: Readonly<Record<string, Shape>>): (name: string) => GoalRegion {
  const sites = new Map<string, GoalRegion>();
  let locator: Locator | undefined;
  return (name) => {
    if (!Object.hasOwn(places, name)) throw new InputError(`No place is named ${quote(name)}.`);
    locator ??= new Locator(surface);
    const site = sites.get(name) ?? GoalRegion.locate(surface, locator, name, places[name]);
    sites.set(name, site);
    return site;
  };
}
