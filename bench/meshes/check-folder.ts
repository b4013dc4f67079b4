// Holds every model in a folder to the promise that a crowd can cross it with no options given.
import { readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename, join } from 'node:path';
import { withFileErrors } from '../../src/cli/file-error.ts';
import { InputError } from '../../src/common/input-error.ts';
import { runBenchmark } from '../common/command.ts';
import { runCommand } from './built-program.ts';

const LIMITS = { stalledPercent: 1, collisionPercent: 0.1, arrivals: 25 };
// Some well-known test models are held to more, wherever a folder has them.
/** Raw levels are also walked by people, at the scale that each was drawn for. */
const LEVELS: Record<string, string[]> = { 'dungeon.obj': [], 'level.obj': ['--scale', '5'] };
/** Piles of parts that must end up connected, in percent of their area. */
const CONNECTED: Record<string, number> = { 'spider.obj': 95 };

function tell(isPassed: boolean, line: string): void {
  console.log(`${isPassed ? 'pass' : 'FAIL'}  ${line}`);
  if (!isPassed) process.exitCode = 1;
}

async function walk(path: string, flags: string[]): Promise<void> {
  const { report } = await runCommand(['run', path, '--agents', '500', '--seconds', '60', ...flags]);
  const { stalledPercent, collisionPercent, arrivals } = report;
  tell(
    stalledPercent <= LIMITS.stalledPercent &&
      collisionPercent <= LIMITS.collisionPercent &&
      arrivals >= LIMITS.arrivals,
    `${[basename(path), ...flags].join(' ')}: ${stalledPercent.toFixed(3)}% stalled, ${collisionPercent.toFixed(3)}% colliding, ${arrivals} arrivals`,
  );
}

async function inspect(path: string): Promise<void> {
  const name = basename(path);
  const { largestPartPercent } = (await runCommand(['inspect', path])).report;
  tell(largestPartPercent >= CONNECTED[name], `${name}: ${largestPartPercent.toFixed(1)}% in one part`);
}

await runBenchmark(async ([folder]) => {
  if (folder === undefined) throw new InputError('Usage: npm run check:meshes -- FOLDER');
  const files = withFileErrors(`read ${folder}`, () => readdirSync(folder));
  const names = files.filter((name) => /\.(obj|glb|gltf|stl|ply)$/i.test(name));
  if (names.length === 0) throw new InputError(`${folder} holds no model.`);
  const checks = names.flatMap((name) => {
    const path = join(folder, name);
    return [
      () => walk(path, []),
      ...(name in LEVELS ? [() => walk(path, ['--walkable', 'floors', ...LEVELS[name]])] : []),
      ...(name in CONNECTED ? [() => inspect(path)] : []),
    ];
  });
  await Promise.all(
    Array.from({ length: availableParallelism() }, async () => {
      for (let check = checks.shift(); check; check = checks.shift()) await check();
    }),
  );
});
