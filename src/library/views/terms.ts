// The crowd's names, defaults and limits, for flags and controls. Importing them loads no simulation.
export {
  AVOIDANCE_NAMES,
  type Behaviour,
  CROWD_BEHAVIOURS,
  type CrowdOptions,
  DEFAULT_CROWD_OPTIONS,
  FLAT_PLANNER_NAMES,
  type FlatPlannerName,
  MAXIMUM_AGENTS,
  OVERDUE_SECONDS,
  SEARCH_NAMES,
  STALL_SECONDS,
  STEP_SECONDS,
  STEPS_PER_SECOND,
} from '../../simulation/options.ts';
