import { pow } from './exact-math.ts';
import { InputError } from './input-error.ts';

export interface Range {
  least: number;
  most: number;
  whole?: boolean;
  /** The power of the metre in its unit: 1 for a length, and −2 for a density. */
  metres?: number;
}

/** Checks a value in the caller's units, of which each is `scale` metres, and gives it in metres. */
export function inMetres(name: string, value: number, range: Range, scale: number): number {
  const factor = pow(scale, range.metres ?? 0);
  const limit = (metres: number): number => Number((metres / factor).toPrecision(6));
  requireInRange(name, value, { ...range, least: limit(range.least), most: limit(range.most) });
  return factor * value;
}

/** `inMetres` for each option that has a range. Those that are left out take their defaults, which are in metres. */
export function allInMetres<Name extends string>(
  owner: string,
  given: Partial<Record<NoInfer<Name>, number>>,
  defaults: Readonly<Record<NoInfer<Name>, number>>,
  ranges: Record<Name, Range>,
  scale: number,
): Record<Name, number> {
  const options: Record<Name, number> = { ...defaults };
  for (const name in ranges) {
    const value = given[name];
    if (value !== undefined) options[name] = inMetres(`${owner}.${name}`, value, ranges[name], scale);
  }
  return options;
}

export function requireInRange(name: string, value: number, { least, most, whole }: Range): void {
  if (whole) requireWhole(name, value, least, most);
  else if (!(Number.isFinite(value) && value >= least && value <= most))
    throw new InputError(`${name} must be a number from ${least} to ${most}, not ${value}.`);
}

export function requireWhole(name: string, value: number, least: number, most: number): void {
  if (Number.isInteger(value) && value >= least && value <= most) return;
  throw new InputError(`${name} must be a whole number from ${least} to ${most}, not ${value}.`);
}

export function requireOneOf(name: string, value: string, choices: readonly string[]): void {
  if (!choices.includes(value))
    throw new InputError(`${name} must be one of ${choices.join(', ')}, not ${value}.`);
}

export function withDefaults<Options extends object>(defaults: Readonly<Options>, given: object): Options {
  const stated = Object.entries(given).filter(([key, value]) => key in defaults && value !== undefined);
  return { ...defaults, ...Object.fromEntries(stated) };
}
