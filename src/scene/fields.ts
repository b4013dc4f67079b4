// Rules that scene files, the command line and the viewer's address share. Each error completes "... must be".

import * as z from 'zod';
import { FITTED_BODY_NAMES } from '../common/body.ts';
import type { Range } from '../common/checks.ts';
import { MAXIMUM_AGENTS, MAXIMUM_SEED } from '../simulation/options.ts';
import { FIT_NAMES, SIDES, UP_AXES, WALKABLE_NAMES } from '../surface/options.ts';

export function wholeNumber(least: number, most: number): z.ZodInt {
  return z.int(`a whole number from ${least} to ${most}`).min(least).max(most);
}

export function numberIn({ least, most, whole }: Range): z.ZodNumber {
  return whole
    ? wholeNumber(least, most)
    : z.number(`a number from ${least} to ${most}`).min(least).max(most);
}

export function oneOf<const Names extends readonly string[]>(
  names: Names,
): z.ZodEnum<z.util.ToEnum<Names[number]>> {
  return z.enum(names, `one of ${names.join(', ')}`);
}

const SCALE_RULE = '"auto" or a number above 0, in metres per file unit';
const SIZE_RULE = `a whole number from 1 to ${MAXIMUM_AGENTS}, or "auto"`;

export const scaleField = z.union([z.literal('auto'), z.number(SCALE_RULE).positive()], SCALE_RULE);
export const crowdSizeField = z.union(
  [z.literal('auto'), z.int(SIZE_RULE).min(1).max(MAXIMUM_AGENTS)],
  SIZE_RULE,
);
export const seedField = wholeNumber(0, MAXIMUM_SEED);
export const bodyField = oneOf(FITTED_BODY_NAMES);
export const sideField = oneOf(SIDES);
export const walkableField = oneOf(WALKABLE_NAMES);
export const fitField = oneOf(FIT_NAMES);
export const upField = oneOf(['auto', ...UP_AXES]);
export const switchField = z.boolean('true or false');
