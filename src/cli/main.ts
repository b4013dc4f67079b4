#!/usr/bin/env node
import { constants } from 'node:os';
import { type CAC, cac } from 'cac';
import manifest from '../../package.json' with { type: 'json' };
import { InputError } from '../common/input-error.ts';
import { quote } from '../common/quote.ts';
import { ThreadError } from '../crowd/threads/team.ts';
import { checkArguments } from './arguments.ts';
import { inspect } from './inspect.ts';
import { log } from './log.ts';
import { builtInSceneNames } from './open-scene.ts';
import { run } from './run.ts';
import { RUN_FLAGS, runOptionsSchema } from './run-options.ts';
import { Interruption } from './simulate.ts';
import { parseFlags, SURFACE_FLAGS, surfaceOptionsSchema } from './surface-options.ts';
import { VIEW_FLAGS, view, viewOptionsSchema } from './view.ts';

const MESH_FORMATS = 'OBJ, GLB, glTF, STL, PLY';

function declareProgram(): CAC {
  const program = cac('surface-crowd');
  const running = program
    .command('run <scene>', 'Simulate a crowd on a built-in scene, a mesh file or a scene.json')
    .usage(`run <scene name | mesh file | scene.json> [options]\n\n${describeTargets()}`)
    .example('  $ surface-crowd run tree')
    .example('  $ surface-crowd run building --avoidance social-forces --metrics metrics.csv --json')
    .example('  $ surface-crowd run model.glb --agents 200 --trajectories walk.csv --every 3')
    .example('  $ surface-crowd run level.obj --walkable floors --agents 100');
  for (const [flag, description] of RUN_FLAGS) running.option(flag, description);
  const inspecting = program
    .command(
      'inspect <mesh>',
      'Say what a mesh holds, what was repaired and guessed, and how much is connected',
    )
    .usage(`inspect <mesh file | scene name | scene.json> [options]\n\n${describeTargets()}`)
    .example('  $ surface-crowd inspect model.stl')
    .example('  $ surface-crowd inspect level.glb --object navmesh --body person --json');
  for (const [flag, description] of SURFACE_FLAGS) inspecting.option(flag, description);
  const viewing = program
    .command('view [scene]', 'Serve the viewer on this machine, opening on a scene or a mesh file')
    .usage(`view [scene name | mesh file | scene.json] [options]\n\n${describeTargets()}`)
    .example('  $ surface-crowd view model.glb');
  for (const [flag, description] of VIEW_FLAGS) viewing.option(flag, description);
  // cac puts "(default: true)" after each --no-... flag, which reads as if the flag were on.
  program.help((sections) =>
    sections.map((section) => ({ ...section, body: section.body.replace(/ (\(default: true\))?$/gm, '') })),
  );
  program.version(manifest.version);
  return program;
}

function describeTargets(): string {
  return `  Scenes: ${builtInSceneNames().join(', ')}\n  Meshes: ${MESH_FORMATS}`;
}

async function main(typed: string[]): Promise<void> {
  const program = declareProgram();
  const declarations = (name: string): string[] =>
    [program.globalCommand, ...program.commands.filter((command) => command.name === name)].flatMap(
      ({ options }) => options.map(({ rawName }) => rawName),
    );
  // Flags may come before the command.
  const name = typed.find((word) => program.commands.some((command) => command.name === word)) ?? 'run';
  const { args, objects } = checkArguments(typed, declarations(name), name);
  const parsed = program.parse(['', '', ...args], { run: false });
  if (parsed.options.help || (parsed.options.version && !program.matchedCommand)) return;
  if (!program.matchedCommand) {
    const fault = parsed.args.length > 0 ? `unknown command ${quote(parsed.args[0])}` : 'no command given';
    throw new InputError(`${fault}; try "surface-crowd run tree" or "surface-crowd --help"`);
  }
  const command = program.matchedCommand.name;
  if (parsed.args.length > 1 || (parsed.args.length === 0 && command !== 'view')) {
    const found = parsed.args.map(quote).join(', ') || 'none';
    throw new InputError(`${command} takes one scene name, mesh file or scene.json, and got ${found}`);
  }
  const [target, flags] = [String(parsed.args[0]), { ...parsed.options, objects }];
  if (command === 'run') await run(target, parseFlags(runOptionsSchema, flags));
  else if (command === 'view')
    await view(parsed.args.length > 0 ? target : undefined, parseFlags(viewOptionsSchema, flags));
  else await inspect(target, parseFlags(surfaceOptionsSchema, flags));
}

function fail(error: unknown): void {
  if (error instanceof Interruption) {
    log(error.message);
    process.exitCode = 128 + constants.signals[error.signal];
    return;
  }
  // Anything else is a fault of ours, and the stack trace is what a bug report needs.
  if (!(error instanceof InputError || error instanceof ThreadError)) throw error;
  log(`surface-crowd: ${error.message}`);
  process.exitCode = 1;
}

// A reader that stops early, as `head` does, is no reason to lose the run.
process.stderr.on('error', () => {});
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') fail(new InputError(`cannot write the result: ${error.message}`));
});

await main(process.argv.slice(2)).catch(fail);
