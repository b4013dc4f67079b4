import { InputError } from './input-error.ts';

export interface Range {
  least: number;
  most: number;
  whole?: boolean;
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
