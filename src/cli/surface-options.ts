import * as z from 'zod';
import { InputError } from '../common/input-error.ts';
import { quote } from '../common/quote.ts';
import { DEFAULT_CROWD_OPTIONS } from '../crowd/options.ts';
import {
  agentCountField,
  bodyField,
  scaleField,
  sideField,
  upField,
  walkableField,
} from '../scenario/fields.ts';
import { BODY_NAMES } from '../surface/body.ts';
import { SIDES, UP_AXES, WALKABLE_NAMES } from '../surface/options.ts';

/** A flag as cac declares it, and its line in the help. */
export type Flag = [declaration: string, description: string];

/** What `run` and `inspect` share: the flags that shape the surface, and --json. */
export const SURFACE_FLAGS: Flag[] = [
  ['--agents <N>', `Size of the crowd (default: the scene's, or ${DEFAULT_CROWD_OPTIONS.agents})`],
  ['--body <NAME>', `${BODY_NAMES.join(' | ')} (default: the scene's, or ant, or person on floors)`],
  ['--scale <auto|NUMBER>', "Metres per file unit (default: the scene's, or auto)"],
  ['--walkable <NAME>', `Where to walk: ${WALKABLE_NAMES.join(' | ')} (default: the scene's, or all)`],
  ['--side <NAME>', `Side to walk on: ${SIDES.join(' | ')} (default: the scene's, or front)`],
  ['--up <AXIS>', `The file's up axis: auto | ${UP_AXES.join(' | ')} (default: the scene's, or auto)`],
  ['--no-fuse', 'Do not join parts that cut through or rest on each other'],
  ['--object <NAME>', 'Walk only on the object of this name; repeat it for several'],
  ['--json', 'Print the result as one JSON object'],
];

// cac gives true for a --no-... flag that is absent, which must not override the scene.
export const offSwitch = z.boolean().transform((isOn) => (isOn ? undefined : false));

export const surfaceOptionsSchema = z.object({
  agents: agentCountField.optional(),
  body: bodyField.optional(),
  scale: scaleField.optional(),
  walkable: walkableField.optional(),
  side: sideField.optional(),
  up: upField.optional(),
  fuse: offSwitch,
  objects: z.array(z.string()).optional(),
  json: z.boolean().default(false),
});

export type SurfaceFlags = z.output<typeof surfaceOptionsSchema>;

/** Throws an InputError that names the first flag at fault. */
export function parseFlags<Options>(schema: z.ZodType<Options>, flags: Record<string, unknown>): Options {
  const result = schema.safeParse(flags);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  const name = String(path[0]);
  const flag = name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
  throw new InputError(`--${flag} must be ${message}, not ${quote(flags[name])}`);
}
