import { expect, test } from 'vitest';
import { readSource } from '../../src/viewer/files/read-source.ts';
import { sourceFromFiles, withRenderMesh } from '../../src/viewer/files/scene-source.ts';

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

test('the mesh is known among the other files of its folder', () => {
  const source = sourceFromFiles([file('a.mtl'), file('a.obj', 9), file('bark.PNG'), file('a.blend')]);
  expect([source.name, source.render]).toEqual(['a.obj', undefined]);
});

test('an ambiguous choice of files is refused', () => {
  expect(() => sourceFromFiles([file('a.obj'), file('b.obj'), file('c.obj')])).toThrow('got 3 files');
  expect(() => sourceFromFiles([file('a.json'), file('b.json')])).toThrow('one scene file');
});

test('a render mesh may have the same name as its surface', async () => {
  const source = withRenderMesh(sourceFromFiles([triangle('a.obj', 2)]), [triangle('a.obj', 3)]);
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

test('side files are found by their nearest path, in any letter case, and a missing one is a warning', async () => {
  const model =
    'mtllib Hut.mtl\nv 0 0 0\nv 1 0 0\nv 0 0 1\nusemtl a\nf 1 3 2\nusemtl b\nf 1 3 2\nusemtl c\nf 1 3 2\n';
  const library =
    'newmtl a\nmap_Kd roof/tile.gif\nnewmtl b\nmap_Kd C:\\Art\\Door.GIF\nnewmtl c\nmap_Kd gone.gif\n';
  const contents = {
    'hut/hut.obj': model,
    'hut/hut.mtl': library,
    'hut/floor/tile.gif': 'GIF8 floor',
    'hut/roof/tile.gif': 'GIF8 roof',
    'hut/door.gif': 'GIF8 door',
  };
  const files = Object.entries(contents).map(([name, content]) => new File([content], name));
  const { renderMesh, warnings } = await readSource(sourceFromFiles(files));
  const pictures = renderMesh.appearance.materials.map(({ textures }) =>
    new TextDecoder().decode(textures.color?.image.bytes),
  );
  expect(pictures).toEqual(['GIF8 roof', 'GIF8 door', '']);
  expect(warnings).toEqual(['hut/hut.obj: cannot read "gone.gif": open or drop it together with the model']);
});
