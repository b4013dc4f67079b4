import { parseArgs } from 'node:util';
import { InputError } from '../../common/input-error.ts';
import { didYouMean } from '../../common/nearest-name.ts';
import { quote } from '../../common/quote.ts';
import { COMMANDS, type CommandName } from './commands.ts';
import { type Flag, spelling } from './flag.ts';

const COMMAND_NAMES = Object.keys(COMMANDS) as CommandName[];
const HELP_FLAGS = ['--help', '-h'];
const VERSION_FLAGS = ['--version', '-v'];
const COMMON_FLAGS = [HELP_FLAGS[0], VERSION_FLAGS[0]];

export type Request =
  | { kind: 'version' }
  | { kind: 'help'; command: CommandName | undefined }
  | { kind: CommandName; target: string | undefined; options: object };

interface TypedFlag {
  name: string;
  text: string | undefined;
}

/** Reads what was typed after the program's name, in any order. An InputError names the first fault. */
export function parseArguments(args: string[]): Request {
  const { words, typed } = split(args);
  const has = (names: string[]): boolean => typed.some(({ name }) => names.includes(name));
  if (has(VERSION_FLAGS)) return { kind: 'version' };
  if (has(HELP_FLAGS) || words[0] === 'help' || args.length === 0) {
    return { kind: 'help', command: words.find(isCommand) };
  }
  const [command, ...targets] = words;
  if (!isCommand(command)) throw unknownCommand(command, targets.length > 0, typed);
  const options = readFlags(typed, command);
  if (targets.length > 1 || (targets.length === 0 && COMMANDS[command].needsTarget)) {
    const found = targets.map(quote).join(', ') || 'none';
    throw new InputError(`${command} takes one scene name, mesh file or scene.json, and got ${found}`);
  }
  return { kind: command, target: targets[0], options };
}

function isCommand(word: string | undefined): word is CommandName {
  return COMMAND_NAMES.some((name) => name === word);
}

/** A command's flags by each way to type them. */
function flagsOf(command: CommandName): Map<string, { option: string; flag: Flag }> {
  const flags = Object.values(COMMANDS[command].groups).flatMap((group) => Object.entries(group));
  return new Map(
    flags.flatMap(([option, flag]) =>
      (flag.isNegatable ? ['--', '--no-'] : ['--']).map(
        (prefix) => [prefix + spelling(option), { option, flag }] as const,
      ),
    ),
  );
}

/** Node's strict mode is not used, since its errors give no hints and it takes `-5` for a flag. */
function split(args: string[]): { words: string[]; typed: TypedFlag[] } {
  const valued = COMMAND_NAMES.flatMap((command) => [...flagsOf(command)]).filter(
    ([, { flag }]) => flag.placeholder,
  );
  const options = Object.fromEntries(valued.map(([name]) => [name.slice(2), { type: 'string' } as const]));
  const { positionals, tokens } = parseArgs({ args, options, strict: false, tokens: true });
  const typed = tokens.flatMap((token) =>
    // Whole, because Node reads -vision as six flags of one letter.
    token.kind === 'option' ? [{ name: args[token.index].split('=')[0], text: token.value }] : [],
  );
  return { words: positionals, typed };
}

function readFlags(typed: TypedFlag[], command: CommandName): object {
  const known = flagsOf(command);
  const options: Record<string, unknown> = {};
  for (const { name, text } of typed) {
    const { option, flag } = known.get(name) ?? refuseFlag(name, command);
    if (!flag.placeholder && text !== undefined) throw new InputError(`${name} takes no value`);
    if (flag.placeholder && (!text?.trim() || text.startsWith('--')))
      throw new InputError(`${name} needs a value`);
    options[option] = flag.read(name, text ?? '', options[option]);
  }
  return options;
}

function refuseFlag(name: string, command: CommandName): never {
  const owner = COMMAND_NAMES.find((other) => flagsOf(other).has(name));
  if (owner) throw new InputError(`${name} is an option of ${owner}, not of ${command}`);
  const hint =
    didYouMean(name, [...flagsOf(command).keys(), ...COMMON_FLAGS]) ||
    `; "surface-crowd ${command} --help" lists the options`;
  throw new InputError(`unknown option ${quote(name)}${hint}`);
}

function unknownCommand(word: string | undefined, hasTarget: boolean, typed: TypedFlag[]): InputError {
  const choice = `; the commands are ${COMMAND_NAMES.join(', ')}`;
  if (word === undefined)
    return new InputError(`no command given${didYouMean(typed[0]?.name ?? '', COMMON_FLAGS) || choice}`);
  const example = hasTarget ? '' : `, as in "surface-crowd run ${word}"`;
  const hint = didYouMean(word, [...COMMAND_NAMES, ...COMMON_FLAGS]) || choice + example;
  return new InputError(`unknown command ${quote(word)}${hint}`);
}
