import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readMesh } from '../../src/mesh/read-mesh.ts';
import { selectObjects } from '../../src/mesh/select-objects.ts';
import { checkDamagedCopies, damagedCopies, withSideFiles } from './checks.ts';
import { PICTURE } from './picture.ts';

// Each corner's u, v is its x, y over 4, and the concave face is split off its first corner.
const MODEL = `mtllib looks/old hut.mtl
v 0 0 0\nv 2 1 0\nv 4 0 0\nv 2 3 0
vt 0.5 0.75\nvt 1\nvt 0.5 0.25\nvt 0 0\nvn 0 0 1\nvn nan nan nan
f 1 2 4
usemtl wall
f 1/4/1 2/3/1 3/-3/-2 4/1/1
usemtl glass
f 1//2 2//9 4//1
`;
const LIBRARY = `newmtl wall\nKd 0 0 0\nmap_Kd -s 2 3 -clamp on 2 bricks.png\nmap_d 2 bricks.png
newmtl glass\nKd 0,25 0.5 1\nKe 0.5\nTr 0.75\nnewmtl unused\nmap_Kd gone.png\n`;
const FILES = { 'looks/old hut.mtl': LIBRARY, 'looks/2 bricks.png': PICTURE };

const read = (files, model = MODEL) => readMesh(Buffer.from(model), 'model.obj', withSideFiles(files));

test('corners keep their texture coordinates and normals when a polygon is split', async () => {
  const { positions, triangles, appearance } = await read(FILES);
  expect([...appearance.triangleMaterials]).toEqual([-1, 0, 0, 1]);
  const expected = [...triangles.subarray(3, 9)].flatMap((vertex) => [
    positions[3 * vertex] / 4,
    1 - positions[3 * vertex + 1] / 4,
  ]);
  expect([...appearance.uvs.subarray(6, 18)]).toEqual(expected);
  expect([...appearance.normals].filter((_, at) => at % 3 === 2)).toEqual([
    0, 0, 0, 1, 1, 1, 1, 1, 1, 0, 0, 1,
  ]);
});

test('the materials in use are read, with pictures from beside their library', async () => {
  const { appearance, warnings } = await read(FILES);
  const [wall, glass] = appearance.materials;
  expect([appearance.materials.length, warnings]).toEqual([2, undefined]);
  expect(wall).toMatchObject({ color: [1, 1, 1], cutoff: 0.5, translucent: false });
  const image = { name: 'looks/2 bricks.png', bytes: PICTURE };
  expect(wall.textures).toEqual({
    color: { image, wrap: ['clamp', 'clamp'], transform: [2, 0, 0, 0, 3, -2], pixelated: false },
  });
  expect(glass).toMatchObject({
    color: [0.25, 0.5, 1],
    emissive: [0.5, 0.5, 0.5],
    opacity: 0.25,
    translucent: true,
  });
});

test.each([
  [{}, 'model.obj: cannot read "looks/old hut.mtl": no such file'],
  [{ 'looks/old hut.mtl': '' }, 'looks/old hut.mtl: the file is empty'],
  [{ 'looks/old hut.mtl': LIBRARY }, 'cannot read "looks/2 bricks.png"'],
  [{ ...FILES, 'looks/2 bricks.png': 'II*' }, 'is not PNG, JPEG'],
  [{ ...FILES, 'looks/old hut.mtl': 'newmtl wall' }, 'no library defines the material "glass"'],
  [
    { 'looks/old hut.mtl': 'newmtl glass\nnewmtl wall\nmap_Kd http://art.invalid/a.png' },
    'nothing is fetched',
  ],
])('a fault beside the model is one warning %#', async (files, warning) => {
  const { triangles, warnings } = await read(files);
  expect([triangles.length, warnings]).toEqual([12, [expect.stringContaining(warning)]]);
});

test.each([false, true])(
  'cut and clear materials mark their triangles, with appearance %s',
  async (appearance) => {
    const library = 'newmtl leaf\nmap_d gone.png\nnewmtl bark\nd 1\nnewmtl veil\nd 0.5\nnewmtl odd\nTr 1\n';
    const faces = ['leaf', 'bark', 'veil', 'odd'].map((name) => `o ${name}\nusemtl ${name}\nf 1 2 3\n`);
    const model = `mtllib tree.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n${faces.join('')}`;
    const options = { ...withSideFiles({ 'tree.mtl': library }), appearance };
    const mesh = await readMesh(Buffer.from(model), 'model.obj', options);
    expect([...mesh.cutouts]).toEqual([0, 1, 0, 1, 0]);
    expect([...selectObjects(mesh, ['bark', 'veil']).cutouts]).toEqual([0, 1]);
  },
);

test('without appearance no picture is read, and a missing library is no warning', async () => {
  const paths = [];
  const readSideFile = (path) => paths.push(path) && withSideFiles(FILES).readSideFile(path);
  await readMesh(Buffer.from(MODEL), 'model.obj', { readSideFile });
  expect(paths).toEqual(['looks/old hut.mtl']);
  expect(Object.keys(await readMesh(Buffer.from(MODEL), 'model.obj'))).toEqual([
    'positions',
    'triangles',
    'objects',
  ]);
});

test('a damaged model with materials is read or refused (seed 9)', () =>
  checkDamagedCopies(MODEL, (model) => read(FILES, model), { seed: 9, numRuns: 400 }));

test('a damaged library never costs the mesh (seed 10)', () =>
  fc.assert(
    fc.asyncProperty(damagedCopies(LIBRARY), async (library) => {
      const { appearance } = await read({ ...FILES, 'looks/old hut.mtl': library });
      const values = appearance.materials.flatMap(({ color, emissive, opacity }) => [
        ...color,
        ...emissive,
        opacity,
      ]);
      expect(values.filter((value) => !(value >= 0 && value <= 1))).toEqual([]);
    }),
    { seed: 10, numRuns: 400 },
  ));
