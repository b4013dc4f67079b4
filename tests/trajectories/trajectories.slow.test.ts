// A change that is meant to leave behaviour alone must leave these hashes alone. One that is meant to change it
// records new ones with `npm run test:slow -- trajectories --update`, and its commit names the reason.
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';

const ROOT = fileURLToPath(new URL('../../', import.meta.url));

const RUNS = [
  'asteroid --seconds 10',
  'building --seconds 10',
  'bunny --seconds 10',
  'crossing --seconds 10',
  'crossing --seconds 10 --flat-planner continuum',
  'evacuation --seconds 20',
  'globe --seconds 10 --avoidance anticipation',
  'mobius --seconds 20',
  'rings --seconds 10 --search astar',
  'savannah --seconds 10',
  'soccer-ball --seconds 10',
  'torus --seconds 10 --avoidance social-forces',
  'tree --seconds 20',
  'twisted-wire --seconds 10',
  'tests/scene/version-1/every-field.json --seconds 40',
  'tests/trajectories/sources.json --seconds 60',
  'tests/trajectories/sources.json --seconds 30 --flat-planner cigc',
];

async function hashOf(run, threads) {
  const folder = mkdtempSync(join(tmpdir(), 'surface-crowd-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = join(folder, 'tracks.csv');
  const flags = ['--threads', threads, '--every', '30', '--trajectories', file];
  await promisify(execFile)(process.execPath, ['dist/cli/main.js', 'run', ...run.split(' '), ...flags], {
    cwd: ROOT,
  });
  return createHash('sha256').update(readFileSync(file)).digest('hex').slice(0, 16);
}

test.each(RUNS)('%s keeps its trajectories, on one thread and on two', async (run) => {
  const alone = await hashOf(run, '1');
  expect(alone).toMatchSnapshot();
  expect(await hashOf(run, '2')).toBe(alone);
});
