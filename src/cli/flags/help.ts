import { builtInSceneNames } from '../../scene/node/open-scene.ts';
import { COMMANDS, type CommandName } from './commands.ts';
import { type Flag, spelling } from './flag.ts';

const WIDTH = 80;
const FLAG_COLUMN = 28;
const LABEL_COLUMN = 12;

export function helpText(command: CommandName | undefined): string {
  return (command ? commandHelp(command) : overview()).join('\n\n');
}

function overview(): string[] {
  const commands = Object.entries(COMMANDS);
  return [
    'Crowds on any triangle surface',
    'Usage: surface-crowd <command> [scene name | mesh file | scene.json] [options]',
    section(
      'Commands',
      commands.map(([name, { summary }]) => entry(name, summary, LABEL_COLUMN)),
    ),
    targets(),
    section('Options', [
      entry('-h, --help', "Show this, or after a command, that command's options", 17),
      entry('-v, --version', 'Show the version', 17),
    ]),
    section(
      'Examples',
      commands.map(([name, { examples }]) => `  surface-crowd ${name} ${examples[0]}`),
    ),
  ];
}

function commandHelp(name: CommandName): string[] {
  const { summary, needsTarget, groups, examples } = COMMANDS[name];
  const target = 'scene name | mesh file | scene.json';
  return [
    summary,
    `Usage: surface-crowd ${name} ${needsTarget ? `<${target}>` : `[${target}]`} [options]`,
    targets(),
    ...Object.entries(groups).map(([heading, flags]) =>
      section(heading, Object.entries(flags).map(flagEntry)),
    ),
    ...(needsTarget ? ["A scene's own settings replace these defaults, and a flag wins over both."] : []),
    section(
      'Examples',
      examples.map((example) => `  surface-crowd ${name} ${example}`),
    ),
  ];
}

function targets(): string {
  return section('Opens', [
    entry('Scenes', builtInSceneNames().join(', '), LABEL_COLUMN),
    entry('Meshes', 'OBJ, GLB, glTF, STL, PLY', LABEL_COLUMN),
  ]);
}

function flagEntry([option, { isNegatable, placeholder = '', help }]: [string, Flag]): string {
  return entry(`--${isNegatable ? '[no-]' : ''}${spelling(option)} ${placeholder}`, help, FLAG_COLUMN);
}

function section(heading: string, entries: string[]): string {
  return [`${heading}:`, ...entries].join('\n');
}

/** A label, and text that wraps in a column beside it. A default stays with its value. */
function entry(label: string, text: string, column: number): string {
  const lines = text.match(new RegExp(`\\S.{0,${WIDTH - column - 1}}(?<!default:)(?= |$)`, 'g')) ?? [];
  return `  ${label}`.padEnd(column) + lines.join(`\n${' '.repeat(column)}`);
}
