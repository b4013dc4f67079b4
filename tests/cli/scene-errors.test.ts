import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { run } from '../../src/cli/run/run.ts';
import { FLOOR_OBJ } from '../scene/fixtures.ts';

const folder = mkdtempSync(join(tmpdir(), 'surface-crowd-'));
const [scenePath, meshPath] = ['mine.json', 'floor.obj'].map((name) => join(folder, name));
writeFileSync(meshPath, FLOOR_OBJ);
afterAll(() => rmSync(folder, { recursive: true }));

test.each([
  [{ render: { opacity: { flor: 1 } } }, 'render.opacity: floor.obj has no object named "flor"'],
  [{ surface: { file: 'built-in:tre/surface.obj' } }, '"built-in:tre/surface.obj" names no built-in scene'],
  [
    { surface: { file: 'built-in:tree/tree.obj' } },
    '"built-in:tree/tree.obj" is no mesh of that scene (those are render.obj, surface.obj)',
  ],
  [{ groups: [{ count: 1, start: 'loft' }] }, 'The place "loft" holds no ground'],
  [{ scenery: [{ at: [110, 3, 10], radius: 2000 }] }, 'scenery[0].radius must be'],
])('%j needs the mesh to be judged, and its error names the scene file', async (change, message) => {
  const places = { loft: { type: 'sphere', centre: [110, 6, 10], radius: 1 } };
  const scene = { version: 1, surface: { file: 'floor.obj', scale: 1 }, places, ...change };
  writeFileSync(scenePath, JSON.stringify(scene));
  await expect(run(scenePath, {})).rejects.toThrow(`${scenePath}: ${message}`);
});

test('a bare mesh has no scene file to blame', async () => {
  await expect(run(meshPath, { scale: 0.001 })).rejects.toThrow(/^At scale 0.001/);
});
