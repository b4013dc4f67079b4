// Every setting of the viewer and its rule. The panel and the address both go through these.

import * as z from 'zod';
import { InputError } from '../common/input-error.ts';
import {
  AVOIDANCE_NAMES,
  CROWD_BEHAVIOURS,
  FLAT_PLANNER_NAMES,
  SEARCH_NAMES,
} from '../library/views/terms.ts';
import { MOST_AUTOMATIC_AGENTS } from '../scene/crowd-size.ts';
import {
  bodyField,
  crowdSizeField,
  fitField,
  oneOf,
  scaleField,
  seedField,
  sideField,
  switchField,
  upField,
  walkableField,
  wholeNumber,
} from '../scene/fields.ts';
import { describeFaults } from '../scene/format/faults.ts';
import { roomFor } from '../surface/scale.ts';
import { COLORING_NAMES } from '../three/crowd/coloring.ts';
import { FIELD_NAMES } from '../three/surface/field-view.ts';
import { MESH_LOOKS } from '../three/surface/surface-view.ts';
import { QUALITY_NAMES } from './stage/quality.ts';

export const HEAT_NAMES = ['density', 'stalls'] as const;
export const OVERLAY_NAMES = ['none', ...HEAT_NAMES, ...FIELD_NAMES, 'layers'] as const;
export const SPEEDS = [0.25, 0.5, 1, 2, 4] as const;

/** These hold for later scenes too. */
const CROWD_RULES = {
  agents: crowdSizeField,
  seed: seedField,
  behaviour: oneOf(CROWD_BEHAVIOURS),
  avoidance: oneOf(AVOIDANCE_NAMES),
  search: oneOf(SEARCH_NAMES),
  lineOfSight: switchField,
  awayFromEdges: switchField,
  corridors: switchField,
  vision: switchField,
};

/** Lists of names. An empty `object` leaves the choice to the scene. */
export const PICK_NAMES = ['object', 'exclude'] as const;
export type PickName = (typeof PICK_NAMES)[number];

/** These shape the surface. */
const SURFACE_RULES = {
  body: bodyField,
  scale: scaleField,
  side: sideField,
  up: upField,
  walkable: walkableField,
  fuse: switchField,
  fit: fitField,
  leaveOut: switchField,
  object: z.array(z.string()),
  exclude: z.array(z.string()),
};

/** These belong to one scene. */
const SCENE_RULES = { flatPlanner: oneOf(FLAT_PLANNER_NAMES), ...SURFACE_RULES };

/** These change what is shown, and never a result. */
const VIEW_RULES = {
  colourBy: oneOf(COLORING_NAMES),
  mesh: oneOf(MESH_LOOKS),
  overlay: oneOf(OVERLAY_NAMES),
  /** The name of the goal whose field is drawn; empty for each patch's busiest. */
  goal: z.string(),
  /** The floor above which the model is cut away, counted from 1; 0 for none. */
  floor: wholeNumber(0, 1000),
  foliage: switchField,
  enlarge: switchField,
  quality: oneOf(QUALITY_NAMES),
  speed: z.literal(SPEEDS, `one of ${SPEEDS.join(', ')}`),
  paused: switchField,
};

const RULES = { ...CROWD_RULES, ...SCENE_RULES, ...VIEW_RULES };

type ValuesOf<Rules> = { [Name in keyof Rules]: z.output<Rules[Name]> };
export type RunSettings = ValuesOf<typeof CROWD_RULES & typeof SCENE_RULES>;
export type ViewSettings = ValuesOf<typeof VIEW_RULES>;
export type Settings = RunSettings & ViewSettings;

export const DEFAULT_VIEW: Readonly<ViewSettings> = {
  colourBy: 'natural',
  mesh: 'render',
  overlay: 'none',
  goal: '',
  floor: 0,
  foliage: true,
  enlarge: true,
  quality: 'auto',
  speed: 1,
  paused: false,
};

const RUN_SETTING_NAMES = Object.keys({ ...CROWD_RULES, ...SCENE_RULES }) as (keyof RunSettings)[];

export const SETTING_NAMES = Object.keys(RULES) as (keyof Settings)[];

/** For one model. An automatic scale and the kept part of a backdrop make room for the crowd. */
export function giveSameSurface(first: RunSettings, second: RunSettings): boolean {
  const roomOf = ({ agents }: RunSettings): number =>
    roomFor(agents === 'auto' ? MOST_AUTOMATIC_AGENTS : agents);
  const names = Object.keys(SURFACE_RULES) as (keyof RunSettings)[];
  return names.every((name) => isSameValue(first[name], second[name])) && roomOf(first) === roomOf(second);
}

export function isSameValue(first: unknown, second: unknown): boolean {
  return JSON.stringify(first) === JSON.stringify(second);
}

export function isPickName(name: string): name is PickName {
  return PICK_NAMES.some((each) => each === name);
}

/** Reads a setting as it is typed, or throws an InputError that says what it must be. A name joins the `earlier`. */
export function parseSetting(
  name: keyof Settings,
  text: string,
  earlier: Partial<Settings> = {},
): Partial<Settings> {
  if (isPickName(name)) return { [name]: text === '' ? [] : [...new Set([...(earlier[name] ?? []), text])] };
  const trimmed = text.trim();
  const literal = trimmed === 'true' || (trimmed === 'false' ? false : Number(trimmed || Number.NaN));
  const results = [text, trimmed, literal].map((value) => RULES[name].safeParse(value));
  const valid = results.find((result) => result.success);
  if (valid) return { [name]: valid.data };
  const issues = results[0].error?.issues.slice(0, 1) ?? [];
  throw new InputError(
    describeFaults(issues.map((issue) => ({ ...issue, path: [name], input: text }) as typeof issue)),
  );
}

export const runPart = (settings: Partial<Settings>): Partial<RunSettings> =>
  pick(settings, RUN_SETTING_NAMES);
export const viewPart = (settings: Partial<Settings>): Partial<ViewSettings> =>
  pick(settings, Object.keys(VIEW_RULES));
export const crowdPart = (settings: Partial<Settings>): Partial<RunSettings> =>
  pick(settings, Object.keys(CROWD_RULES));

function pick(settings: Partial<Settings>, names: readonly string[]): Partial<Settings> {
  return Object.fromEntries(Object.entries(settings).filter(([name]) => names.includes(name)));
}
