import { basename } from 'node:path';
import { InputError } from '../../src/common/input-error.ts';
import { parseOptions, requireSectionNames } from '../common/command.ts';

export interface Settings {
  only: string[];
  /** Small crowds and short runs, whose figures do not count. */
  quick: boolean;
  /** The path of the full bunny's mesh. */
  bunny?: string;
}

/** Returns nothing when the help was asked for, and printed. */
export function parseSettings(args: string[], sectionNames: string[]): Settings | undefined {
  const flags = parseOptions('bench', args, {
    '--only <NAMES>': `Sections, with commas between: ${sectionNames.join(', ')}`,
    '--quick': 'Small crowds and short runs; docs/speed.md is left alone',
    '--bunny <FILE>': 'The full Stanford Bunny (default: a generated one of like size)',
  });
  if (!flags) return undefined;
  const { only, quick, bunny } = flags;
  if (only === true || bunny === true)
    throw new InputError(`--${only === true ? 'only' : 'bunny'} needs a value`);
  const names = only === undefined ? sectionNames : String(only).split(',');
  requireSectionNames(names, sectionNames);
  return { only: names, quick: Boolean(quick), bunny: bunny?.toString() };
}

/** Repeats one section. It names the bunny's file without its folder, which is no part of the result. */
export function commandFor(section: string, bunny?: string): string {
  return `npm run bench -- --only ${section}${bunny ? ` --bunny ${basename(bunny)}` : ''}`;
}
