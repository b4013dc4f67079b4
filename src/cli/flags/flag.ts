import type * as z from 'zod';
import { InputError } from '../../common/input-error.ts';
import { quote } from '../../common/quote.ts';

const DECIMAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

export interface Flag<Value = unknown> {
  help: string;
  /** Stands for the value in the help. A flag without one is a switch. */
  placeholder?: string;
  /** Whether it has a --no- form too. */
  isNegatable?: boolean;
  /** `name` is the flag as typed, and `earlier` its value so far. */
  read(name: string, text: string, earlier: Value | undefined): Value;
}

/** Keyed by option name: `flatPlanner` is typed as --flat-planner. */
export type Flags = Record<string, Flag>;

/** What is not typed is left out, so that it cannot override a scene file. */
export type OptionsOf<Table extends Flags> = { [Name in keyof Table]?: ReturnType<Table[Name]['read']> };

export function spelling(option: string): string {
  return option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}

/** The last use wins, so that a script's defaults can be overridden. The rule's error completes "must be". */
export function valueFlag<Value>(placeholder: string, rule: z.ZodType<Value>, help: string): Flag<Value> {
  const read = (name: string, text: string): Value => {
    const value = DECIMAL.test(text) ? Number(text) : text;
    const result = rule.safeParse(value);
    if (result.success) return result.data;
    throw new InputError(`${name} must be ${result.error.issues[0].message}, not ${quote(value)}`);
  };
  return { placeholder, help, read };
}

export function fileFlag(extension: string, help: string): Flag<string> {
  const read = (name: string, text: string): string => {
    if (text === '-')
      throw new InputError(`${name} needs a file name; standard output is kept for the result`);
    return text;
  };
  return { placeholder: `FILE.${extension}`, help, read };
}

/** Every use counts. */
export function listFlag(placeholder: string, help: string): Flag<string[]> {
  return { placeholder, help, read: (_name, text, earlier = []) => [...earlier, text] };
}

export function switchFlag(help: string): Flag<boolean> {
  return { help, read: () => true };
}

/** For what a scene file can switch on or off. */
export function negatableFlag(help: string): Flag<boolean> {
  return { help, isNegatable: true, read: (name) => !name.startsWith('--no-') };
}
