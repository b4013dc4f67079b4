import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { openScene } from '../../src/scene/node/open-scene.ts';
import { startScene } from '../../src/scene/start-scene.ts';
import { fromPortable, toPortable } from '../../src/surface/portable-surface.ts';
import { readModel } from '../../src/viewer/files/read-model.ts';
import { savedScene } from '../../src/viewer/files/saved-scene.ts';
import { sourceFromFiles } from '../../src/viewer/files/scene-source.ts';
import { Session } from '../../src/viewer/runs/session.ts';
import { FLOOR_OBJ } from '../scene/fixtures.ts';

const downloads = mkdtempSync(join(tmpdir(), 'downloads-'));
afterAll(() => rmSync(downloads, { recursive: true }));

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url));
const URLS = Object.fromEntries(
  ['scene.json', 'surface.obj', 'render.obj'].map((name) => [
    `soccer-ball/${name}`,
    `data:;base64,${read(`meshes/soccer-ball/${name}`).toString('base64')}`,
  ]),
);
const fixture = (name) => new File([read(`tests/scene/version-1/${name}`)], name);
const FLOOR = new File([FLOOR_OBJ], 'floor.obj');
const floorScene = (scene) =>
  sourceFromFiles([new File([JSON.stringify({ version: 1, ...scene })], 'a.json'), FLOOR]);
/** From above or below a spot on that floor, at a scale of 2. */
const sightOn = (x, z, side = 1) => ({ origin: [2 * x, 30 * side, 2 * z], direction: [0, -side, 0] });

/** Starts a run as the viewer does. */
async function view(source, choices = {}) {
  const model = await readModel(source, URLS, choices);
  const settings = { ...model.defaults, ...choices };
  const { crowd, population, strokes } = await startScene(model.scene, settings);
  const session = new Session(population, [0, 0, 0], strokes);
  const save = () =>
    savedScene({ source, settings, agents: population.size }, session.edit(model.scene.file));
  return { crowd, session, save, scene: model.scene };
}

const reopen = ({ text, name }, ...meshes) => view(sourceFromFiles([new File([text], name), ...meshes]));

async function run({ text, name }) {
  writeFileSync(join(downloads, name), text);
  return startScene((await openScene(join(downloads, name))).scene);
}

function outcome({ crowd }) {
  for (let step = 0; step < 30; step++) crowd.step();
  return crowd.agents.flatMap(({ position }) => position.toArray());
}

test('a built-in scene, saved with other settings, runs the same alone in a folder and in the viewer', async () => {
  const choices = {
    agents: 12,
    seed: 9,
    scale: 0.3,
    body: 'person',
    behaviour: 'paper',
    avoidance: 'social-forces',
    vision: false,
  };
  const first = await view({ kind: 'built-in', name: 'soccer-ball' }, choices);
  const saved = first.save();
  expect(JSON.parse(saved.text).planners.behaviour).toBe('paper');
  const again = await reopen(saved);
  const expected = outcome(first);
  expect(expected).toHaveLength(3 * 12);
  expect(outcome(await run(saved))).toEqual(expected);
  expect(outcome(again)).toEqual(expected);
  expect(JSON.parse(again.save().text)).toEqual(JSON.parse(saved.text));
});

test('a scene with every field loses none, and asks the command line for its meshes', async () => {
  const meshes = ['level.obj', 'dressing.obj'];
  const source = sourceFromFiles(['every-field.json', ...meshes].map(fixture));
  const original = JSON.parse(await source.sceneFile.text());
  const first = await view(source, { agents: 7, body: 'ant', flatPlanner: 'cigc' });
  const saved = first.save();
  const counts = [3, 1, 1, 1, 1, 0];
  expect(JSON.parse(saved.text)).toEqual({
    ...original,
    surface: { ...original.surface, body: 'ant' },
    planners: { ...original.planners, behaviour: 'flowing', flatPlanner: 'cigc' },
    groups: original.groups.map((group, index) => ({
      ...group,
      count: counts[index],
      ...(index === 0 && { body: 'ant' }),
    })),
  });
  expect(saved.notice).toContain('level.obj and dressing.obj, so keep it in the folder of every-field.json');

  await expect(run(saved)).rejects.toThrow(/needs \S+level\.obj and \S+dressing\.obj, which cannot be found/);
  for (const name of meshes) writeFileSync(join(downloads, name), await fixture(name).text());
  expect(outcome(await run(saved))).toEqual(outcome(first));
});

test('a model from a dropped folder is named from its own folder, with the object that was picked', async () => {
  const model = new File([await fixture('level.obj').text()], 'site/v2/level.obj');
  const { save } = await view(sourceFromFiles([model]), { agents: 2, object: ['floor'] });
  expect(JSON.parse(save().text).surface).toMatchObject({
    file: 'level.obj',
    objects: ['floor'],
    scale: 'auto',
  });
});

test('a dropped model gets a crowd that suits it, and is saved with that number and its options', async () => {
  const choices = { scale: 1, exclude: ['shed'], fit: 'exact', leaveOut: false };
  const yard = `${FLOOR_OBJ}o shed\nv 0 0 0\nv 0 0 9\nv 9 0 0\nf 5 6 7\n`;
  const first = await view(sourceFromFiles([new File([yard], 'yard.obj')]), choices);
  expect(JSON.parse(first.save().text)).toMatchObject({ surface: choices, groups: [{ count: 40 }] });
  writeFileSync(join(downloads, 'yard.obj'), yard);
  expect(outcome(await run(first.save()))).toEqual(outcome(first));
});

test('moved goals and painted discomfort are saved in file units, on their own side of a sheet', async () => {
  const places = {
    door: { type: 'point', at: [101, 4, 1] },
    mat: { type: 'box', min: [104, 3, 4], max: [106, 3, 6] },
  };
  const groups = [{ count: 3, goals: ['door', 'mat'] }];
  const { session, save } = await view(
    floorScene({ surface: { file: 'floor.obj', scale: 2, side: 'both' }, places, groups }),
  );
  session.act({ kind: 'move-goal', goal: 0, sight: sightOn(118, 3, -1) });
  session.act({ kind: 'move-goal', goal: 1, sight: sightOn(110, 15) });
  session.act({ kind: 'paint', sight: sightOn(112, 8) });
  const saved = JSON.parse(save().text);
  expect(saved.places.mat).toEqual({ type: 'box', min: [109, 3, 14], max: [111, 3, 16] });
  expect(saved.discomfort).toEqual([{ at: [112, expect.closeTo(3, 1), 8], radius: 1.25, amount: 10 }]);

  const again = await reopen(save(), FLOOR);
  const { goals, dabs } = again.session.takeFrame();
  const near = (...numbers) => numbers.map((number) => expect.closeTo(number, 3));
  expect(goals[0]).toMatchObject({ point: near(236, 6, 6), normal: near(0, -1, 0) });
  expect(dabs).toEqual([{ point: near(224, 6, 16), normal: near(0, 1, 0), radius: 2.5 }]);
  again.session.act({ kind: 'wipe' });
  expect(JSON.parse(again.save().text).discomfort).toBeUndefined();
});

test('obstacles are saved in file units: as they came, where they were dragged to, or new', async () => {
  const obstacles = [
    { at: [103, 3, 3], radius: 0.5, path: [[108, 3, 3]], speed: 2 },
    { at: [110, 3.5, 10], size: [1, 1, 2], orientation: [0, 0.6, 0, 0.8], path: [[110, 3.5, 15]] },
    { at: [118, 3, 18], radius: 1 },
  ];
  const { session, save } = await view(
    floorScene({ surface: { file: 'floor.obj', scale: 2 }, groups: [{ count: 3 }], obstacles }),
  );
  session.act({ kind: 'grab-obstacle', id: 2, sight: sightOn(110, 10) });
  session.act({ kind: 'drag-obstacle', sight: sightOn(114, 6) });
  session.act({ kind: 'grab-obstacle', id: 3, sight: sightOn(118, 18) });
  session.act({ kind: 'remove-obstacle' });
  session.act({ kind: 'add-obstacle', sight: sightOn(104, 16) });
  outcome(session);
  expect(JSON.parse(save().text).obstacles).toEqual([
    obstacles[0],
    { at: [114, 3.5, 6], size: [1, 1, 2], orientation: [0, 0.6, 0, 0.8] },
    { at: [104, 3.4, 16], radius: 1 },
  ]);
  expect((await reopen(save(), FLOOR)).crowd.obstacles).toHaveLength(3);
  session.act({ kind: 'clear-obstacles' });
  expect(JSON.parse(save().text).obstacles).toBeUndefined();
});

test('an area that is dragged off all standing room is saved as a point, so that the file opens', async () => {
  const places = { mat: { type: 'sphere', centre: [105, 3, 5], radius: 0.05 } };
  const { session, save } = await view(
    floorScene({ surface: { file: 'floor.obj', scale: 2 }, places, groups: [{ count: 1, goals: ['mat'] }] }),
  );
  session.act({ kind: 'move-goal', goal: 0, sight: sightOn(100.01, 5) });
  expect((await reopen(save(), FLOOR)).session.population.goals[0].shape.type).toBe('point');
});

test('a crowd that is sent somewhere is saved bound for there, until it is released', async () => {
  const places = { 'meeting point': { type: 'point', at: [101, 3, 1] } };
  const { session, save } = await view(
    floorScene({ surface: { file: 'floor.obj', scale: 2 }, places, groups: [{ count: 3 }] }),
  );
  const before = save();
  session.act({ kind: 'send', sight: sightOn(110, 10) });
  expect(JSON.parse(save().text)).toMatchObject({
    places: { ...places, 'meeting point 2': { at: [110, expect.closeTo(3, 1), 10] } },
    groups: [{ goals: ['meeting point 2'], onArrival: 'stay' }],
  });
  session.act({ kind: 'resume' });
  expect(save()).toEqual(before);
});

test("a surface that is handed from one run's worker to the next gives the same run as a new one", async () => {
  const choices = { agents: 40, scale: 0.2 };
  const first = await view({ kind: 'built-in', name: 'soccer-ball' }, choices);
  const expected = outcome(first);
  const surface = fromPortable(structuredClone(toPortable(first.crowd.surface.ground)));
  expect(outcome(await startScene(first.scene, { ...choices, surface }))).toEqual(expected);
});

test('a misspelt built-in scene gets the nearest name', async () => {
  const saved = {
    name: 'b.json',
    text: '{"version": 1, "surface": {"file": "built-in:socer-ball/surface.obj"}}',
  };
  await expect(run(saved)).rejects.toThrow('names no built-in scene (did you mean "soccer-ball"?)');
  await expect(reopen(saved)).rejects.toThrow('names no built-in scene (did you mean "soccer-ball"?)');
});
