// Holds every model in or below a folder to the promise that a crowd can cross it with no options given.
import { readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename, join } from 'node:path';
import { InputError } from '../../src/common/input-error.ts';
import { withFileErrors } from '../../src/scene/node/file-error.ts';
import { runBenchmark } from '../common/command.ts';
import { runCommand } from './built-program.ts';

const LIMITS = { stalledPercent: 1, collisionPercent: 0.1, overduePercent: 2, arrivals: 25 };
// Some well-known test models are held to more, wherever a folder has them.
/** Levels that were drawn to another scale than they seem to be. */
const SCALES: Record<string, string[]> = { 'level.obj': ['--scale', '5'] };
/** Piles of parts that must end up connected, in percent of their area. */
const CONNECTED: Record<string, number> = { 'spider.obj': 95 };

function tell(isPassed: boolean, line: string): void {
  console.log(`${isPassed ? 'pass' : 'FAIL'}  ${line}`);
  if (!isPassed) process.exitCode = 1;
}

async function walk(path: string, flags: string[]): Promise<void> {
  const { report } = await runCommand(['run', path, '--seconds', '60', ...flags]);
  const { stalledPercent, collisionPercent, overduePercent, arrivals } = report;
  tell(
    stalledPercent <= LIMITS.stalledPercent &&
      collisionPercent <= LIMITS.collisionPercent &&
      overduePercent <= LIMITS.overduePercent &&
      arrivals >= LIMITS.arrivals,
    `${[basename(path), ...flags].join(' ')}: ${stalledPercent.toFixed(3)}% stalled, ${collisionPercent.toFixed(3)}% colliding, ${overduePercent.toFixed(3)}% overdue, ${arrivals} arrivals`,
  );
}

async function check(path: string): Promise<void> {
  const name = basename(path);
  const { largestPartPercent, looksLikeLevel } = (await runCommand(['inspect', path])).report;
  if (name in CONNECTED)
    tell(largestPartPercent >= CONNECTED[name], `${name}: ${largestPartPercent.toFixed(1)}% in one part`);
  await walk(path, ['--agents', '500']);
  if (looksLikeLevel) await walk(path, ['--walkable', 'floors', '--agents', 'auto', ...(SCALES[name] ?? [])]);
}

await runBenchmark(async ([folder]) => {
  if (folder === undefined) throw new InputError('Usage: npm run check:meshes -- FOLDER');
  const files = withFileErrors(`read ${folder}`, () =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' }),
  );
  const names = files.filter((name) => /\.(obj|glb|gltf|stl|ply)$/i.test(name));
  if (names.length === 0) throw new InputError(`${folder} holds no model.`);
  await Promise.all(
    Array.from({ length: availableParallelism() }, async () => {
      for (let name = names.shift(); name; name = names.shift()) await check(join(folder, name));
    }),
  );
});
