import { expect, test } from 'vitest';
import { readSource } from '../../src/app/files/read-source.ts';
import { sourceFromFiles, withRenderMesh } from '../../src/app/files/scene-source.ts';

const file = (name, size = 1) => new File(['#'.repeat(size)], name);
const triangle = (name, width) => new File([`v 0 0 0\nv ${width} 0 0\nv 0 0 1\nf 1 3 2\n`], name);

test.each([
  ['its name', file('level.nav.obj', 9), file('level.obj', 1)],
  ["the other's name", file('a.obj', 9), file('a-render.obj', 1)],
  ['being smaller', file('b.obj', 1), file('a.obj', 9)],
])('of two meshes in either order, the surface is known by %s', (_, surface, render) => {
  for (const files of [
    [surface, render],
    [render, surface],
  ]) {
    const source = sourceFromFiles(files);
    expect([source.surface.name, source.render.name]).toEqual([surface.name, render.name]);
  }
});

test('materials and pictures beside a mesh are passed over', () => {
  const source = sourceFromFiles([file('a.mtl'), file('a.obj', 9), file('bark.PNG')]);
  expect([source.name, source.render]).toEqual(['a.obj', undefined]);
});

test('an ambiguous choice of files is refused', () => {
  expect(() => sourceFromFiles([file('a.obj'), file('b.obj'), file('c.obj')])).toThrow('got 3 files');
  expect(() => sourceFromFiles([file('a.json'), file('b.json')])).toThrow('one scene file');
});

test('a render mesh may have the same name as its surface', async () => {
  const source = withRenderMesh(sourceFromFiles([triangle('a.obj', 2)]), triangle('a.obj', 3));
  const { surfaceMesh, renderMesh } = await readSource(source);
  expect([surfaceMesh.positions[3], renderMesh.positions[3]]).toEqual([2, 3]);
});

test('a scene file finds its meshes by name, and names the one that is missing', async () => {
  const scene = new File([JSON.stringify({ version: 1, surface: { file: 'parts/a.obj' } })], 'scene.json');
  const { surfaceMesh } = await readSource(
    sourceFromFiles([triangle('b.obj', 3), scene, triangle('a.obj', 2)]),
  );
  expect(surfaceMesh.positions[3]).toBe(2);
  await expect(readSource(sourceFromFiles([scene]))).rejects.toThrow('scene.json needs parts/a.obj');
});
