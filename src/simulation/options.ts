import { requireInRange, requireOneOf, requireWhole, withDefaults } from '../common/checks.ts';
import { InputError } from '../common/input-error.ts';
import type { PlannerOptions } from '../route/planner.ts';
import { SEARCH_NAMES } from '../route/search/searches.ts';
import { DEFAULT_FIELD_OPTIONS, FIELD_OPTION_RANGES, type FieldOptions } from '../steering/fields/options.ts';
import { AVOIDANCE_NAMES, type AvoidanceName } from '../steering/models.ts';

export { AVOIDANCE_NAMES, SEARCH_NAMES };

export const FLAT_PLANNER_NAMES = ['none', 'cigc', 'continuum', 'flocking'] as const;
export type FlatPlannerName = (typeof FLAT_PLANNER_NAMES)[number];

export const STEPS_PER_SECOND = 30;
export const STEP_SECONDS = 1 / STEPS_PER_SECOND;
export const MAXIMUM_AGENTS = 1_000_000;
export const MAXIMUM_SEED = 2 ** 32 - 1;

export interface CrowdOptions extends PlannerOptions {
  agents: number;
  /** A whole number from 0 to 2³² − 1. One seed gives one run. */
  seed: number;
  avoidance: AvoidanceName;
  /** Ignore neighbours that the surface hides. */
  vision: boolean;
  /** What steers on flat patches, in place of `avoidance`. */
  flatPlanner: FlatPlannerName;
  fields: FieldOptions;
}

/** Whatever is left out takes its default. */
export type GivenOptions = Partial<Omit<CrowdOptions, 'fields'> & { fields: Partial<FieldOptions> }>;

export const DEFAULT_CROWD_OPTIONS: Readonly<CrowdOptions> = {
  agents: 1000,
  seed: 1,
  avoidance: 'rvo',
  search: 'weighted-astar',
  lineOfSight: true,
  awayFromEdges: true,
  corridors: true,
  vision: true,
  flatPlanner: 'none',
  fields: DEFAULT_FIELD_OPTIONS,
};

/** Fills in the defaults, and refuses values that no crowd can have. */
export function completeOptions(given: GivenOptions): CrowdOptions {
  const options = withDefaults(DEFAULT_CROWD_OPTIONS, given);
  options.fields = withDefaults(DEFAULT_FIELD_OPTIONS, options.fields);
  requireWhole('agents', options.agents, 1, MAXIMUM_AGENTS);
  requireWhole('seed', options.seed, 0, MAXIMUM_SEED);
  requireOneOf('avoidance', options.avoidance, AVOIDANCE_NAMES);
  requireOneOf('search', options.search, SEARCH_NAMES);
  requireOneOf('flatPlanner', options.flatPlanner, FLAT_PLANNER_NAMES);
  checkFields(options.fields);
  return options;
}

function checkFields(fields: FieldOptions): void {
  for (const [name, range] of Object.entries(FIELD_OPTION_RANGES))
    requireInRange(`fields.${name}`, fields[name as keyof FieldOptions], range);
  const { freeDensity, jamDensity } = fields;
  if (jamDensity <= freeDensity)
    throw new InputError(
      `fields.jamDensity must be above fields.freeDensity (${freeDensity}), not ${jamDensity}.`,
    );
}
