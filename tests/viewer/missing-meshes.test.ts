import { expect, test } from 'vitest';
import { findMeshes } from '../../src/viewer/files/find-file.ts';
import { gather, gatherChosen, missingMeshes } from '../../src/viewer/files/missing-meshes.ts';
import { readSceneFile } from '../../src/viewer/files/read-source.ts';
import { sourceFromFiles } from '../../src/viewer/files/scene-source.ts';

const file = (name, text = name) => new File([text], name);

async function gatheringFor(surface, render, ...files) {
  const json = { version: 1, surface: { file: surface }, render: { file: render } };
  const source = sourceFromFiles([file('scene.json', JSON.stringify(json)), ...files]);
  return { file: await readSceneFile(source), source };
}

const contents = ({ file, source }) =>
  Promise.all([...findMeshes(file, source).values()].map((mesh) => mesh.text()));

test('meshes can come one at a time, and other files are no answer', async () => {
  const alone = await gatheringFor('a.obj', 'art/b.obj');
  expect(missingMeshes(alone)).toEqual(['a.obj', 'art/b.obj']);
  expect(gather(alone, [file('c.obj')])).toBeUndefined();
  const half = gather(alone, [file('B.obj'), file('b.mtl')]);
  expect(missingMeshes(half)).toEqual(['a.obj']);
  const { source } = gather(half, [file('a.obj')]);
  expect(source.files.map(({ name }) => name)).toEqual(['scene.json', 'B.obj', 'b.mtl', 'a.obj']);
});

test('a built-in mesh is never asked for', async () => {
  expect(missingMeshes(await gatheringFor('built-in:torus/surface.obj', 'b.obj'))).toEqual(['b.obj']);
});

test('a mesh that came with the scene file is not displaced by one that was open', async () => {
  const given = await gatheringFor('parts/a.obj', 'b.obj', file('a.obj', 'new'));
  expect(await contents(gather(given, [file('parts/a.obj', 'old'), file('b.obj')]))).toEqual([
    'new',
    'b.obj',
  ]);
});

test('two meshes of one name are each asked for', async () => {
  const half = await gatheringFor('a.obj', 'render/a.obj', file('a.obj', 'walked'));
  expect(await contents(gather(half, [file('a.obj', 'drawn')]))).toEqual(['walked', 'drawn']);
});

test('a mesh that is chosen on request may have been renamed', async () => {
  expect(await contents(gatherChosen(await gatheringFor('a.obj'), [file('a (1).obj')]))).toEqual([
    'a (1).obj',
  ]);
});
