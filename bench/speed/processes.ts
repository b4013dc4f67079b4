import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';
import { FAST_NODE_OUTPUT } from '../../scripts/build/speed.ts';
import { log } from '../../src/cli/log.ts';
import type { Cases } from './run-case.ts';

const BUNDLE_FOLDER = fileURLToPath(new URL('../cache/speed-bundle', import.meta.url));

/** Builds the cases as the command line is built. Under tsx or Vite's module runner the same code is slower. */
export async function bundleCases(): Promise<void> {
  await build({
    root: fileURLToPath(new URL('../..', import.meta.url)),
    configFile: false,
    publicDir: false,
    logLevel: 'error',
    build: {
      ssr: true,
      rolldownOptions: {
        input: ['bench/speed/run-case.ts', 'src/library/threads/node-thread.ts'],
        output: FAST_NODE_OUTPUT,
      },
      target: 'node20',
      outDir: BUNDLE_FOLDER,
    },
  });
}

/** Runs a case in a process of its own, so that no other case's compiled code or garbage bears on it. */
export async function measure<Name extends keyof Cases>(
  name: Name,
  input: Parameters<Cases[Name]>[0],
): Promise<Awaited<ReturnType<Cases[Name]>>> {
  const args = [name, JSON.stringify(input)];
  log(`  ${args.join(' ')}`);
  const child = fork(join(BUNDLE_FOLDER, 'run-case.js'), args, { execArgv: ['--expose-gc'] });
  let result: Awaited<ReturnType<Cases[Name]>> | undefined;
  child.once('message', (message) => {
    result = message as typeof result;
  });
  const [code, signal] = await once(child, 'close');
  if (code !== 0 || result === undefined) throw new Error(`${name} ended with ${signal ?? `code ${code}`}`);
  return result;
}
