// Holds every model in a folder to the promise that a crowd can cross it with no options given.
import { readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { runCommand } from './command.ts';

const LIMITS = { stalledPercent: 1, collisionPercent: 0.1, arrivals: 25 };
/** Raw levels are also walked by people, at the scale that each was drawn for. */
const LEVELS: Record<string, string[]> = { 'dungeon.obj': [], 'level.obj': ['--scale', '5'] };
/** Piles of parts that must end up connected, in percent of their area. */
const CONNECTED: Record<string, number> = { 'spider.obj': 95 };

const [folder] = process.argv.slice(2);
const names = readdirSync(folder).filter((name) => /\.(obj|glb|gltf|stl|ply)$/i.test(name));
if (names.length === 0) throw new Error(`${folder} holds no model.`);

function tell(isPassed: boolean, line: string): void {
  console.log(`${isPassed ? 'pass' : 'FAIL'}  ${line}`);
  if (!isPassed) process.exitCode = 1;
}

async function walk(name: string, flags: string[]): Promise<void> {
  const { report } = await runCommand([
    'run',
    join(folder, name),
    '--agents',
    '500',
    '--seconds',
    '60',
    ...flags,
  ]);
  const { stalledPercent, collisionPercent, arrivals } = report;
  tell(
    stalledPercent <= LIMITS.stalledPercent &&
      collisionPercent <= LIMITS.collisionPercent &&
      arrivals >= LIMITS.arrivals,
    `${[name, ...flags].join(' ')}: ${stalledPercent.toFixed(3)}% stalled, ${collisionPercent.toFixed(3)}% colliding, ${arrivals} arrivals`,
  );
}

async function inspect(name: string): Promise<void> {
  const { largestPartPercent } = (await runCommand(['inspect', join(folder, name)])).report;
  tell(largestPartPercent >= CONNECTED[name], `${name}: ${largestPartPercent.toFixed(1)}% in one part`);
}

const checks = names.flatMap((name) => [
  () => walk(name, []),
  ...(name in LEVELS ? [() => walk(name, ['--walkable', 'floors', ...LEVELS[name]])] : []),
  ...(name in CONNECTED ? [() => inspect(name)] : []),
]);
await Promise.all(
  Array.from({ length: availableParallelism() }, async () => {
    for (let check = checks.shift(); check; check = checks.shift()) await check();
  }),
);
