import { basename } from 'node:path';
import { cac } from 'cac';
import { InputError } from '../../src/common/input-error.ts';
import { quote } from '../../src/common/quote.ts';

export interface Settings {
  only: string[];
  /** Small crowds and short runs, whose figures do not count. */
  quick: boolean;
  /** The path of the full bunny's mesh. */
  bunny?: string;
}

/** Returns nothing when the help was asked for, and printed. */
export function parseSettings(args: string[], sectionNames: string[]): Settings | undefined {
  const { options, args: words } = cac('npm run bench --')
    .usage('[options]')
    .option('--only <SECTION>', `Sections, with commas between: ${sectionNames.join(', ')}`)
    .option('--quick', 'Small crowds and short runs; docs/speed.md is left alone')
    .option('--bunny <FILE>', 'The full Stanford Bunny (default: a generated one of like size)')
    .help()
    .parse(['', '', ...args]);
  const { help, '--': _, only, quick, bunny, ...others } = options;
  if (help) return undefined;
  const stray = words[0] ?? Object.keys(others)[0];
  if (stray !== undefined) throw new InputError(`unknown option ${quote(stray)}; --help lists the options`);
  if (only === true || bunny === true)
    throw new InputError(`--${only === true ? 'only' : 'bunny'} needs a value`);
  const names = only === undefined ? sectionNames : String(only).split(',');
  const unknown = names.find((name) => !sectionNames.includes(name));
  if (unknown !== undefined)
    throw new InputError(
      `there is no section ${quote(unknown)}; the sections are ${sectionNames.join(', ')}`,
    );
  return { only: names, quick: Boolean(quick), bunny: bunny?.toString() };
}

/** Repeats one section. It names the bunny's file without its folder, which is no part of the result. */
export function commandFor(section: string, bunny?: string): string {
  return `npm run bench -- --only ${section}${bunny ? ` --bunny ${basename(bunny)}` : ''}`;
}
