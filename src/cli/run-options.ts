import * as z from 'zod';
import {
  AVOIDANCE_NAMES,
  DEFAULT_CROWD_OPTIONS,
  FLAT_PLANNER_NAMES,
  SEARCH_NAMES,
  STEPS_PER_SECOND,
} from '../crowd/options.ts';
import { MAXIMUM_THREADS } from '../crowd/threads/team.ts';
import { oneOf, seedField, wholeNumber } from '../scenario/fields.ts';
import { type Flag, offSwitch, SURFACE_FLAGS, surfaceOptionsSchema } from './surface-options.ts';

const DEFAULT_SECONDS = 80;
const MAXIMUM_SECONDS = 1_000_000;
const { seed, avoidance, search } = DEFAULT_CROWD_OPTIONS;

export const RUN_FLAGS: Flag[] = [
  ...SURFACE_FLAGS,
  ['--seconds <S>', `Simulated time, at ${STEPS_PER_SECOND} steps a second (default: ${DEFAULT_SECONDS})`],
  ['--seed <K>', `The same seed gives the same run (default: the scene's, or ${seed})`],
  ['--threads <N>', 'Changes the speed and no result (default: one for each 2,000 agents, up to the cores)'],
  ['--avoidance <NAME>', `${AVOIDANCE_NAMES.join(' | ')} (default: the scene's, or ${avoidance})`],
  ['--search <NAME>', `${SEARCH_NAMES.join(' | ')} (default: the scene's, or ${search})`],
  ['--flat-planner <NAME>', `${FLAT_PLANNER_NAMES.join(' | ')} (default: the scene's, or none)`],
  ['--no-line-of-sight', 'Visit every waypoint, taking no shortcuts'],
  ['--no-away-from-edges', "Do not push waypoints away from the surface's edges"],
  ['--no-corridors', 'Aim at waypoints, not at gates across the route'],
  ['--no-vision', 'Avoid every nearby agent, even through a floor'],
  ['--metrics <FILE.csv>', 'Write the measures over time'],
  ['--trajectories <FILE.csv>', "Write each agent's feet and up vector over time"],
  ['--every <STEPS>', 'Steps between the frames of both CSV files (default: 1)'],
];

// cac turns a name such as 007 into the number 7, and the spelling is lost.
const outputField = z.string('a file name (put ./ before one that is a number)').optional();

export const runOptionsSchema = surfaceOptionsSchema.extend({
  seconds: z
    .number(`a number above 0 and at most ${MAXIMUM_SECONDS}`)
    .positive()
    .max(MAXIMUM_SECONDS)
    .default(DEFAULT_SECONDS),
  seed: seedField.optional(),
  threads: wholeNumber(1, MAXIMUM_THREADS).optional(),
  avoidance: oneOf(AVOIDANCE_NAMES).optional(),
  search: oneOf(SEARCH_NAMES).optional(),
  flatPlanner: oneOf(FLAT_PLANNER_NAMES).optional(),
  lineOfSight: offSwitch,
  awayFromEdges: offSwitch,
  corridors: offSwitch,
  vision: offSwitch,
  metrics: outputField,
  trajectories: outputField,
  every: wholeNumber(1, MAXIMUM_SECONDS * STEPS_PER_SECOND).default(1),
});

export type RunOptions = z.output<typeof runOptionsSchema>;
