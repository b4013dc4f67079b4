import { InputError } from '../mesh/input-error.ts';
import { type PlannerOptions, SEARCH_NAMES } from '../route/planner.ts';
import { AVOIDANCE_NAMES, type AvoidanceName } from '../steering/models.ts';

export { AVOIDANCE_NAMES, SEARCH_NAMES };

export const STEPS_PER_SECOND = 30;
export const STEP_SECONDS = 1 / STEPS_PER_SECOND;
export const MAXIMUM_AGENTS = 1_000_000;
const MAXIMUM_SEED = 2 ** 32 - 1;

export interface CrowdOptions extends PlannerOptions {
  agents: number;
  /** A whole number from 0 to 2³² − 1. One seed gives one run. */
  seed: number;
  avoidance: AvoidanceName;
  /** Head for the furthest waypoint in sight, instead of each in turn. */
  lineOfSight: boolean;
  /** Ignore neighbours that the surface hides. */
  vision: boolean;
}

export const DEFAULT_CROWD_OPTIONS: Readonly<CrowdOptions> = {
  agents: 1000,
  seed: 1,
  avoidance: 'rvo',
  search: 'weighted-astar',
  lineOfSight: true,
  awayFromEdges: true,
  corridors: true,
  vision: true,
};

/** Fills in the defaults, and refuses values that no crowd can have. */
export function completeOptions(given: Partial<CrowdOptions>): CrowdOptions {
  const stated = Object.entries(given).filter(
    ([key, value]) => key in DEFAULT_CROWD_OPTIONS && value !== undefined,
  );
  const options: CrowdOptions = { ...DEFAULT_CROWD_OPTIONS, ...Object.fromEntries(stated) };
  requireWhole('agents', options.agents, 1, MAXIMUM_AGENTS);
  requireWhole('seed', options.seed, 0, MAXIMUM_SEED);
  requireOneOf('avoidance', options.avoidance, AVOIDANCE_NAMES);
  requireOneOf('search', options.search, SEARCH_NAMES);
  return options;
}

export function requireWhole(name: string, value: number, least: number, most: number): void {
  if (Number.isInteger(value) && value >= least && value <= most) return;
  throw new InputError(`${name} must be a whole number from ${least} to ${most}, not ${value}.`);
}

export function requireOneOf(name: string, value: string, choices: readonly string[]): void {
  if (!choices.includes(value))
    throw new InputError(`${name} must be one of ${choices.join(', ')}, not ${value}.`);
}
