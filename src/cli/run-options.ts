import * as z from 'zod';
import { AVOIDANCE_NAMES, DEFAULT_CROWD_OPTIONS, SEARCH_NAMES, STEPS_PER_SECOND } from '../crowd/options.ts';
import { InputError } from '../mesh/input-error.ts';
import { quote } from '../mesh/quote.ts';
import { agentCountField, bodyField, oneOf, scaleField, sideField, wholeNumber } from '../scenario/fields.ts';
import { BODY_NAMES } from '../surface/body.ts';
import { SIDES } from '../surface/options.ts';

const DEFAULT_SECONDS = 80;
const MAXIMUM_SECONDS = 1_000_000;
const { agents, seed, avoidance, search } = DEFAULT_CROWD_OPTIONS;

/** Each flag of `run` as cac declares it, and its line in the help. */
export const RUN_FLAGS: [string, string][] = [
  ['--agents <N>', `Size of the crowd (default: the scene's, or ${agents})`],
  ['--seconds <S>', `Simulated time, at ${STEPS_PER_SECOND} steps a second (default: ${DEFAULT_SECONDS})`],
  ['--seed <K>', `The same seed gives the same run (default: ${seed})`],
  ['--body <NAME>', `${BODY_NAMES.join(' | ')} (default: the scene's, or ant)`],
  ['--avoidance <NAME>', `${AVOIDANCE_NAMES.join(' | ')} (default: the scene's, or ${avoidance})`],
  ['--search <NAME>', `${SEARCH_NAMES.join(' | ')} (default: the scene's, or ${search})`],
  ['--no-line-of-sight', 'Visit every waypoint, taking no shortcuts'],
  ['--no-away-from-edges', "Do not push waypoints away from the surface's edges"],
  ['--no-corridors', 'Aim at waypoints, not at gates across the route'],
  ['--no-vision', 'Avoid every nearby agent, even through a floor'],
  ['--scale <auto|NUMBER>', "Metres per file unit (default: the scene's, or auto)"],
  ['--side <NAME>', `Side to walk on: ${SIDES.join(' | ')} (default: the scene's, or front)`],
  ['--json', 'Print the result as one JSON object'],
  ['--metrics <FILE.csv>', 'Write the measures over time'],
  ['--trajectories <FILE.csv>', "Write each agent's feet and up vector over time"],
  ['--every <STEPS>', 'Steps between the frames of both CSV files (default: 1)'],
];

// cac turns a name such as 007 into the number 7, and the spelling is lost.
const outputField = z.string('a file name (put ./ before one that is a number)').optional();

// cac gives true for a --no-... flag that is absent, which must not override the scene.
const offSwitch = z.boolean().transform((isOn) => (isOn ? undefined : false));

const runOptionsSchema = z.object({
  agents: agentCountField.optional(),
  seconds: z
    .number(`a number above 0 and at most ${MAXIMUM_SECONDS}`)
    .positive()
    .max(MAXIMUM_SECONDS)
    .default(DEFAULT_SECONDS),
  seed: wholeNumber(0, 2 ** 32 - 1).default(seed),
  body: bodyField.optional(),
  avoidance: oneOf(AVOIDANCE_NAMES).optional(),
  search: oneOf(SEARCH_NAMES).optional(),
  lineOfSight: offSwitch,
  awayFromEdges: offSwitch,
  corridors: offSwitch,
  vision: offSwitch,
  scale: scaleField.optional(),
  side: sideField.optional(),
  json: z.boolean().default(false),
  metrics: outputField,
  trajectories: outputField,
  every: wholeNumber(1, MAXIMUM_SECONDS * STEPS_PER_SECOND).default(1),
});

export type RunOptions = z.output<typeof runOptionsSchema>;

export function parseRunOptions(flags: Record<string, unknown>): RunOptions {
  const result = runOptionsSchema.safeParse(flags);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  const name = String(path[0]);
  throw new InputError(`--${name} must be ${message}, not ${quote(flags[name])}`);
}
