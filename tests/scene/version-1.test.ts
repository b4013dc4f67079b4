// The files in version-1/ stand for those that users have saved. If one fails here, mend the code.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { countLosses } from '../../src/library/views/crowd-facts.ts';
import { openScene } from '../../src/scene/node/open-scene.ts';
import { writeSceneFile } from '../../src/scene/scene-text.ts';
import { settingsOf, withSettings } from '../../src/scene/settings.ts';
import { startScene } from '../../src/scene/start-scene.ts';

const pathOf = (name) => fileURLToPath(new URL(`version-1/${name}`, import.meta.url));
const read = (name) => readFileSync(pathOf(name), 'utf8');

test('the version 1 files have not been edited', () => {
  const text = ['built-in.json', 'dressing.obj', 'every-field.json', 'level.obj'].map(read).join('');
  expect(createHash('sha256').update(text.replace(/\s/g, '')).digest('hex')).toMatch(/^d8334263b67ba2e3/);
});

test('the file with every field opens whole, and its fields keep their meanings and units', async () => {
  const { scene } = await openScene(pathOf('every-field.json'));
  expect(scene.file).toMatchObject(JSON.parse(read('every-field.json')));
  expect(scene.renderMesh.objects.map(({ name }) => name)).toEqual(['lawn', 'fence', 'hedge']);

  const { crowd, population, options, strokes } = await startScene(scene);
  expect(crowd.surface.area).toBeCloseTo(40 * 30);
  expect(options).toMatchObject({ ...scene.file.planners, seed: 7 });
  expect(population.size).toBe(13);
  expect(population.groups[0].body).toMatchObject({ speed: 1.5, radius: 0.3, height: 1.7 });
  expect(population.goals.find(({ name }) => name === 'pond').shape).toMatchObject({
    centre: [12, 0, 15],
    radius: 2,
  });
  expect(strokes).toMatchObject([{ radius: 3, amount: 10 }]);
  for (let step = 0; step < 600; step++) crowd.step();
  expect(countLosses(crowd).departures).toBe(3);
  expect(crowd.measures.steeredBy.flocking).toBeGreaterThan(50);
});

test('the file that names built-in meshes opens and runs', async () => {
  const { crowd } = await startScene((await openScene(pathOf('built-in.json'))).scene);
  for (let step = 0; step < 30; step++) crowd.step();
  expect(crowd.stepMeasures.meanSpeed).toBeGreaterThan(0.5);
});

test('the file with inertia and priorities gives them to its agents, in metres, and is saved with them', async () => {
  const { scene } = await openScene(pathOf('handling.json'));
  const { crowd } = await startScene(scene);
  expect(crowd.agents).toMatchObject([
    { acceleration: 0.5, turnRate: 1.5, priority: -2 },
    { acceleration: undefined, turnRate: undefined, priority: 0 },
  ]);
  expect(crowd.live.simulation.agents.acceleration[0]).toBe(0.5);
  const saved = writeSceneFile(withSettings(scene.file, settingsOf(scene.file, { seed: 3 })));
  expect(JSON.parse(saved).groups).toMatchObject(JSON.parse(read('handling.json')).groups);
});

test('the file that chooses its ground opens, and walks on that', async () => {
  const { crowd } = await startScene((await openScene(pathOf('choice-of-ground.json'))).scene);
  expect(crowd.surface.area).toBeCloseTo(40 * 30);
  expect(crowd.surface.ground.report).toMatchObject({
    fit: 'exact',
    leftOut: [{ reason: 'excluded', area: 125_000 }],
  });
});

test('a file runs with the behaviour that it names, or else as flowing, unless that is overridden', async () => {
  const behaviourOf = async (name, overrides = {}) =>
    (await startScene((await openScene(pathOf(name))).scene, overrides)).options.behaviour;
  expect(await behaviourOf('behaviour.json')).toBe('paper');
  expect(await behaviourOf('choice-of-ground.json')).toBe('flowing');
  expect(await behaviourOf('behaviour.json', { behaviour: 'flowing' })).toBe('flowing');
});
