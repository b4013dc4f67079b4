import { expect, test } from 'vitest';
import { readScene } from '../../src/scene/read-scene.ts';
import { METRICS_HEADER, metricsRow } from '../../src/scene/recordings/metrics.ts';
import { parseSceneFile } from '../../src/scene/scene-file.ts';
import { startScene } from '../../src/scene/start-scene.ts';
import { FLOOR_OBJ, parseCsv } from './fixtures.ts';

const FILES = {
  'floor.obj': FLOOR_OBJ,
  'walls.obj': 'o walls\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n',
  'broken.obj': 'v 0 0\n',
};

function load(render) {
  const json = {
    version: 1,
    surface: { file: 'floor.obj', scale: 2 },
    render,
    groups: [{ body: 'person', count: 12 }],
  };
  const file = parseSceneFile(Buffer.from(JSON.stringify(json)), 'scene.json');
  return readScene(file, async (name) => Buffer.from(FILES[name]));
}

test('the surface is drawn unless the scene names a render mesh', async () => {
  const bare = await load();
  expect(bare.renderMesh).toBe(bare.surfaceMesh);
  const dressed = await load({ file: 'walls.obj', opacity: { walls: 0.5 } });
  expect([dressed.surfaceMesh.objects[0].name, dressed.renderMesh.objects[0].name]).toEqual([
    'floor',
    'walls',
  ]);
});

test('faults in the render mesh are named', async () => {
  await expect(load({ file: 'broken.obj' })).rejects.toThrow('broken.obj, line 1');
  await expect(load({ file: 'walls.obj', opacity: { wall: 0.5 } })).rejects.toThrow(
    'render.opacity: walls.obj has no object named "wall" (did you mean "walls"?)',
  );
});

test('a misspelt layer gets the nearest name', async () => {
  const scene = await load();
  scene.file.groups[0].flocking = { layer: 'Giant' };
  await expect(startScene(scene)).rejects.toThrow(
    /^groups\[0\].flocking.layer .* \(did you mean "giants"\?\)/,
  );
});

test('options win over the scene file, unless they are undefined', async () => {
  const scene = await load();
  const settings = ({ crowd }) => [crowd.agents.length, crowd.surface.ground.scale, crowd.surface.height];
  expect(settings(await startScene(scene, { agents: undefined, scale: undefined }))).toEqual([12, 2, 1.8]);
  expect(settings(await startScene(scene, { agents: 5, scale: 3, body: 'ant' }))).toEqual([5, 3, 0.5]);
});

test('a crowd of no agents is refused', async () => {
  await expect(startScene(await load(), { agents: 0 })).rejects.toThrow(
    /agents must be a whole number from 1 .* not 0/,
  );
});

test('each column of a metrics row holds the measure that its header names', async () => {
  const { crowd } = await startScene(await load());
  for (let step = 0; step < 600; step++) crowd.step();
  const [row] = parseCsv(METRICS_HEADER + metricsRow(crowd));
  const { steeredBy: _, ...measures } = crowd.stepMeasures;
  const expected = { frame: 600, time: 20, ...measures };
  expect(Object.keys(row).sort()).toEqual(Object.keys(expected).sort());
  for (const [name, value] of Object.entries(expected)) expect(row[name], name).toBeCloseTo(value, 2);
});

test('groups share another crowd size in proportion, and their places follow the scale', async () => {
  const json = {
    version: 1,
    surface: { file: 'floor.obj' },
    places: { corner: { type: 'sphere', centre: [100, 3, 0], radius: 4 } },
    groups: [{ count: 100, start: 'corner' }, { count: 200 }, { count: 1 }],
  };
  const file = parseSceneFile(Buffer.from(JSON.stringify(json)), 'scene.json');
  const scene = await readScene(file, async (name) => Buffer.from(FILES[name]));
  const { crowd, population } = await startScene(scene, { agents: 31, scale: 3 });
  expect(population.groups.map(({ count }) => count)).toEqual([10, 21, 0]);
  const distances = crowd.agents.slice(0, 10).map(({ position }) => Math.hypot(position.x - 300, position.z));
  expect(Math.max(...distances)).toBeLessThan(12.01);
  expect(Math.max(...distances)).toBeGreaterThan(8);
});
