import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { builtInMeshPath, isBuiltInMesh } from '../../src/scene/built-in-mesh.ts';
import { readScene } from '../../src/scene/read-scene.ts';
import { parseSceneFile } from '../../src/scene/scene-file.ts';
import { startScene } from '../../src/scene/start-scene.ts';

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url));
const PAGE = read('docs/scene-files.md').toString();
const SAMPLES = [...PAGE.matchAll(/```json(.*?)```/gs)].map(([, text]) => text);
const OFFICE =
  'o floor\nv 0 0 0\nv 0 0 12\nv 30 0 12\nv 30 0 0\nf 1 2 3 4\no walls\nv 0 3 0\nv 30 3 0\nf 1 4 6 5\n';

async function readMesh(name) {
  if (isBuiltInMesh(name)) return read(`meshes/${builtInMeshPath(name, ['soccer-ball'])}`);
  return Buffer.from(OFFICE);
}

test('the manual has samples', () => expect(SAMPLES.length).toBeGreaterThan(2));

test.each(SAMPLES)('sample %$ of the manual starts, and its crowd walks', async (text) => {
  const { crowd } = await startScene(await readScene(parseSceneFile(Buffer.from(text), 'sample'), readMesh));
  for (let step = 0; step < 15; step++) crowd.step();
  expect(crowd.stepMeasures.meanSpeed).toBeGreaterThan(0.2);
});

test.each([...PAGE.matchAll(/^\| `("\w+": .*?)` +\| `(.*?)` +\|$/gm)].map((match) => match.slice(1)))(
  'the manual gives the error for %s as it is',
  (field, message) => {
    const text = `{"version": 1, "surface": {"file": "a.obj"}, ${field}}`;
    expect(() => parseSceneFile(Buffer.from(text), 'scene.json')).toThrow(message);
  },
);
