#!/usr/bin/env node
import { constants } from 'node:os';
import { cac } from 'cac';
import manifest from '../../package.json' with { type: 'json' };
import { InputError } from '../mesh/input-error.ts';
import { quote } from '../mesh/quote.ts';
import { checkArguments } from './arguments.ts';
import { log } from './log.ts';
import { builtInSceneNames } from './open-scene.ts';
import { run } from './run.ts';
import { parseRunOptions, RUN_FLAGS } from './run-options.ts';
import { Interruption } from './simulate.ts';

async function main(args: string[]): Promise<void> {
  const program = cac('surface-crowd');
  const command = program
    .command('run <scene>', 'Simulate a crowd on a built-in scene, an OBJ file or a scene.json')
    .usage(`run <${[...builtInSceneNames(), 'FILE.obj', 'scene.json'].join(' | ')}> [options]`)
    .example('  $ surface-crowd run tree')
    .example('  $ surface-crowd run building --avoidance social-forces --metrics metrics.csv --json')
    .example('  $ surface-crowd run model.obj --agents 200 --trajectories walk.csv --every 3')
    .action((target: string, flags: Record<string, unknown>) => run(String(target), parseRunOptions(flags)));
  for (const [flag, description] of RUN_FLAGS) command.option(flag, description);
  // cac puts "(default: true)" after each --no-... flag, which reads as if the flag were on.
  program.help((sections) =>
    sections.map((section) => ({ ...section, body: section.body.replace(/ (\(default: true\))?$/gm, '') })),
  );
  program.version(manifest.version);

  const flags = [...program.globalCommand.options, ...command.options].map((option) => option.rawName);
  const parsed = program.parse(['', '', ...checkArguments(args, flags)], { run: false });
  if (parsed.options.help || (parsed.options.version && !program.matchedCommand)) return;
  if (!program.matchedCommand) {
    const fault = parsed.args.length > 0 ? `unknown command ${quote(parsed.args[0])}` : 'no command given';
    throw new InputError(`${fault}; try "surface-crowd run tree" or "surface-crowd run --help"`);
  }
  if (parsed.args.length !== 1) {
    const found = parsed.args.map(quote).join(', ') || 'none';
    throw new InputError(`run takes one scene name, OBJ file or scene.json, and got ${found}`);
  }
  await program.runMatchedCommand();
}

function fail(error: unknown): void {
  if (error instanceof Interruption) {
    log(error.message);
    process.exitCode = 128 + constants.signals[error.signal];
    return;
  }
  // Anything else is a fault of ours, and the stack trace is what a bug report needs.
  if (!(error instanceof InputError)) throw error;
  log(`surface-crowd: ${error.message}`);
  process.exitCode = 1;
}

// A reader that stops early, as `head` does, is no reason to lose the run.
process.stderr.on('error', () => {});
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') fail(new InputError(`cannot write the result: ${error.message}`));
});

await main(process.argv.slice(2)).catch(fail);
