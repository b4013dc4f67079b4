import { expect, test, vi } from 'vitest';
import { readScene, withPicks } from '../../src/scene/read-scene.ts';
import { parseSceneFile } from '../../src/scene/scene-file.ts';
import { cornersOf, expectRefusal } from '../mesh/checks.ts';
import { FLOOR_OBJ } from './fixtures.ts';

// One triangle an object, whose height, colour and normal tell which it is.
const LEVEL = `mtllib gone.mtl\nusemtl stone\n${['walls', 'navmesh', 'props', 'walls']
  .map(
    (name, y) => `o ${name}\nv 0 ${y} 0 ${y / 4} 0 0\nv 0 ${y} 1\nv 1 ${y} 0\nvn ${y} 1 0\nf -3//-1 -2 -1\n`,
  )
  .join('')}`;

function load(surface, render = {}, readFile = async () => Buffer.from(LEVEL)) {
  const json = JSON.stringify({ version: 1, surface: { file: 'level.obj', ...surface }, render });
  return readScene(parseSceneFile(Buffer.from(json), 'scene.json'), readFile, { appearance: true });
}

const heights = ({ surfaceMesh, renderMesh }) =>
  [surfaceMesh, renderMesh].map((mesh) =>
    cornersOf(mesh)
      .map(([[, y]]) => y)
      .join(''),
  );

test.each([
  ['all of a file is walked and drawn', {}, {}, ['0123', '0123']],
  ['the rest of the file is drawn', { objects: ['navmesh'] }, {}, ['1', '023']],
  ['all is drawn if nothing is left', { objects: ['props', 'walls', 'navmesh'] }, {}, ['0123', '0123']],
  ['what is drawn can be picked too', { objects: ['navmesh'] }, { objects: ['walls'] }, ['1', '03']],
  ['what is excluded is still drawn', { exclude: ['walls', 'props'] }, {}, ['1', '0123']],
  ['excluding wins over picking', { objects: ['navmesh', 'props'], exclude: ['props'] }, {}, ['1', '023']],
  ['another file is drawn whole', { objects: ['navmesh'] }, { file: 'other.obj' }, ['1', '0123']],
])('%s', async (_, surface, render, expected) => {
  expect(heights(await load(surface, render))).toEqual(expected);
});

test('picked objects keep their colours and normals, and leave other vertices behind', async () => {
  const { positions, colors, appearance, objects } = (await load({ objects: ['props'] })).surfaceMesh;
  expect([positions.length, colors[0], appearance.normals[0]]).toEqual([9, 0.5, 2]);
  expect(objects).toEqual([{ name: 'props', firstTriangle: 0, triangleCount: 1 }]);
});

test('the pick changes without the file being read again, after a trip to a worker', async () => {
  const readFile = vi.fn(async () => Buffer.from(LEVEL));
  const scene = structuredClone(await load({ objects: ['navmesh'] }, {}, readFile));
  expect(heights(withPicks(scene, { objects: ['walls'] }))).toEqual(['03', '12']);
  expect(heights(withPicks(scene, { objects: [] }))).toEqual(['0123', '0123']);
  expect([readFile.mock.calls.length, scene.warnings]).toEqual([1, [expect.stringContaining('gone.mtl')]]);
});

test('an unknown name gets the nearest, and the list of names', () =>
  expectRefusal(
    load({ objects: ['Navmesh'] }),
    'surface.objects: level.obj has no object named "Navmesh" (did you mean "navmesh"?); its objects are "walls", "navmesh", "props"',
  ));

test('the area that is not picked is accounted for, and something must be left', async () => {
  expect((await load({ exclude: ['walls'] })).excluded).toEqual([{ reason: 'excluded', area: 1 }]);
  expect((await load({ objects: ['props'] })).excluded).toEqual([{ reason: 'excluded', area: 1.5 }]);
  await expectRefusal(
    load({ objects: ['props'], exclude: ['props'] }),
    'every object to walk on is excluded',
  );
  await expectRefusal(load({ exclude: ['prop'] }), 'surface.exclude: level.obj has no object named "prop"');
});

test('positions far outside the surface get one warning, and those near it or round it none', async () => {
  const warningsFor = async (fields) => {
    const json = JSON.stringify({ version: 1, surface: { file: 'floor.obj' }, ...fields });
    const file = parseSceneFile(Buffer.from(json), 'scene.json');
    return (await readScene(file, async () => Buffer.from(FLOOR_OBJ))).warnings;
  };
  const above = { type: 'point', at: [110, 8, 10] };
  const round = { type: 'sphere', centre: [0, 0, 0], radius: 200 };
  expect(await warningsFor({ places: { above, round } })).toEqual([]);
  const [places, scenery] = [
    { above, exit: { type: 'point', at: [1, 0, 1] } },
    [{ at: [110, -10, 3], radius: 1 }],
  ];
  expect(await warningsFor({ places, scenery })).toEqual([
    expect.stringContaining(
      '"exit" and 1 more lie far outside the surface, which spans [100, 3, 0] to [120, 3, 20]',
    ),
  ]);
});
