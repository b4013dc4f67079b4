import { InputError } from '../common/input-error.ts';
import { quote } from '../common/quote.ts';

/** The one flag of which every use counts. */
const OBJECT_FLAG = '--object';

/**
 * Checks raw arguments against flags declared as cac takes them (`-h, --help`, `--seed <K>`), and
 * joins each value to its flag. Left alone, cac reads an empty value as 0 and `-1` as a flag, and
 * reports an unknown flag under another spelling than the one typed. It would also read an object
 * named 007 as 7, so those names are returned apart.
 */
export function checkArguments(
  args: string[],
  declarations: string[],
  command: string,
): { args: string[]; objects: string[] | undefined } {
  const takesValue = new Map(
    declarations.flatMap((declaration) =>
      declaration
        .replace(/ <.*/, '')
        .split(', ')
        .map((flag) => [flag, declaration.includes('<')]),
    ),
  );
  const words: string[] = [];
  const flags = new Map<string, string>();
  const objects: string[] = [];
  for (let at = 0; at < args.length; at++) {
    if (!args[at].startsWith('-')) {
      words.push(args[at]);
      continue;
    }
    const [flag, attached] = args[at].split(/=(.*)/s) as [string, string?];
    if (!takesValue.has(flag)) {
      throw new InputError(
        `unknown option ${quote(flag)}; "surface-crowd ${command} --help" lists the options`,
      );
    }
    if (!takesValue.get(flag)) {
      if (attached !== undefined) throw new InputError(`${flag} takes no value`);
      flags.set(flag, flag);
      continue;
    }
    const value = attached ?? args[++at] ?? '';
    if (value.trim() === '' || value.startsWith('--')) throw new InputError(`${flag} needs a value`);
    if (flag === OBJECT_FLAG) objects.push(value);
    // The last one wins, so that a script's defaults can be overridden.
    else flags.set(flag, `${flag}=${value}`);
  }
  // With the words first, no switch can swallow one as its value.
  return { args: [...words, ...flags.values()], objects: objects.length > 0 ? objects : undefined };
}
