import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { loadScene } from '../../src/scene/node/index.ts';
import { builtInSceneNames } from '../../src/scene/node/open-scene.ts';

const pathOf = (path) => fileURLToPath(new URL(path, import.meta.url));

test.each([
  ...builtInSceneNames().map((name) => [name, 2]),
  [pathOf('../trajectories/sources.json'), 30],
  [pathOf('version-1/obstacles.json'), 30],
])('loadScene gives %s the run that the command line gives it on two threads', async (target, seconds) => {
  const folder = mkdtempSync(join(tmpdir(), 'surface-crowd-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [file, steps] = [join(folder, 'tracks.csv'), 30 * seconds];
  const flags = `--seconds ${seconds} --every ${steps} --threads 2 --json --trajectories`.split(' ');
  const { stdout } = await promisify(execFile)(process.execPath, [
    pathOf('../../dist/cli/main.js'),
    'run',
    target,
    ...flags,
    file,
  ]);

  const { crowd } = await loadScene(target);
  for (let step = 0; step < steps; step++) crowd.step();
  const { msPerStep: _, ...measures } = crowd.measures;
  expect(JSON.parse(stdout)).toMatchObject(measures);
  const rows = readFileSync(file, 'utf8')
    .split('\n')
    .filter((row) => row.startsWith(`${steps},`));
  const written = rows
    .map((row) => row.split(',').slice(2, 6).map(Number))
    .sort(([first], [second]) => first - second);
  const near = (value) => expect.closeTo(value, 4);
  expect(written).toEqual(crowd.agents.map(({ id, position }) => [id, ...position.toArray().map(near)]));
});
