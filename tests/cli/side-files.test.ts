import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { openScene } from '../../src/scene/node/open-scene.ts';
import { expectRefusal } from '../mesh/checks.ts';
import { Model } from '../mesh/gltf-models.ts';

const root = mkdtempSync(join(tmpdir(), 'side-files-'));
const folder = join(root, 'model');
const model = new Model();
mkdirSync(join(folder, 'data'), { recursive: true });
for (const path of ['outside.bin', 'model/beside.bin', 'model/data/below.bin'])
  writeFileSync(join(root, path), model.data);
symlinkSync(join(root, 'outside.bin'), join(folder, 'link.bin'));
afterAll(() => rmSync(root, { recursive: true }));

function open(uri) {
  writeFileSync(join(folder, 'model.gltf'), model.gltf(uri));
  writeFileSync(
    join(root, 'scene.json'),
    JSON.stringify({ version: 1, surface: { file: 'model/model.gltf' } }),
  );
  return openScene(join(root, 'scene.json'));
}

test.each([
  ['data/below.bin', 'data/below.bin'],
  ['C:\\Users\\author\\beside.bin', 'beside.bin'],
  ['../exports/beside.bin', 'beside.bin'],
])("%s is found in the model's folder, and counts as an input", async (uri, path) => {
  const { scene, inputPaths } = await open(uri);
  expect([scene.surfaceMesh.triangles.length, inputPaths.at(-1)]).toEqual([12, join(folder, path)]);
});

test.each([
  ['gone.bin', 'model/model.gltf: cannot read "gone.bin": there is no such file'],
  ['../outside.bin', "outside the model's folder"],
  [join(root, 'outside.bin'), "outside the model's folder"],
  ['link.bin', "outside the model's folder"],
  ['data', 'not a plain file'],
  ['a%00.bin', 'not a file name'],
])('reference %# is refused', (uri, message) => expectRefusal(open(uri), message));
