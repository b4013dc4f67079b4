import { expect, test } from 'vitest';
import { inspectScene } from '../../src/scene/inspection.ts';
import { readScene } from '../../src/scene/read-scene.ts';
import { parseSceneFile } from '../../src/scene/scene-file.ts';
import { settingsOf } from '../../src/scene/settings.ts';
import { startScene } from '../../src/scene/start-scene.ts';
import { TREE_FILES } from './fixtures.ts';

const ON_A_LEAF = [8, 7, 0];
const [TRUNK, WHOLE] = [88, 288].map((area) => expect.closeTo(area, 0));

function load({ surface, ...fields } = {}) {
  const json = {
    version: 1,
    surface: { file: 'tree.obj', scale: 1, ...surface },
    groups: [{ count: 3 }],
    ...fields,
  };
  const read = async (name) => Buffer.from(TREE_FILES[name]);
  return readScene(parseSceneFile(Buffer.from(JSON.stringify(json)), 'scene.json'), read, {
    readSideFile: read,
  });
}

const withGoal = (goal) => ({ places: { goal }, groups: [{ count: 3, goals: ['goal'] }] });

test.each([
  ['nothing is said', {}, TRUNK],
  ['a point is on the trunk', withGoal({ type: 'point', at: [1, 7, 0] }), TRUNK],
  ['an area holds trunk and leaves', withGoal({ type: 'sphere', centre: [2, 7, 0], radius: 3 }), TRUNK],
  ['a point is on a leaf', withGoal({ type: 'point', at: ON_A_LEAF }), WHOLE],
  ['an area holds only a leaf', withGoal({ type: 'sphere', centre: ON_A_LEAF, radius: 2 }), WHOLE],
  ['discomfort is on a leaf', { discomfort: [{ at: ON_A_LEAF, radius: 1, amount: 5 }] }, WHOLE],
  ['nothing may be left out', { surface: { leaveOut: false } }, WHOLE],
  ['the leaves are picked by name', { surface: { objects: ['trunk', 'leaves'] } }, WHOLE],
])('the walked area of a tree where %s', async (_, fields, area) => {
  const scene = await load(fields);
  expect((await startScene(scene)).crowd.surface.area).toEqual(area);
  expect((await inspectScene(scene, settingsOf(scene.file))).walkableArea).toEqual(area);
});

test('a note names the place that brought the foliage back', async () => {
  const { crowd, population } = await startScene(await load(withGoal({ type: 'point', at: ON_A_LEAF })));
  expect(crowd.surface.ground.report.notes).toContain(
    'The foliage is walked on too, since the place "goal" lies on it.',
  );
  expect(population.goals[0].shape.at).toEqual(ON_A_LEAF.map((value) => expect.closeTo(value, 2)));
});

test('a stated crowd that does not fit gets what was left out, and a default one shrinks instead', async () => {
  const scene = await load();
  const { crowd, chosen } = await startScene(scene, { agents: 300 });
  expect([crowd.agents.length, crowd.surface.area, chosen.area]).toEqual([300, WHOLE, TRUNK]);
  expect(crowd.surface.ground.report.notes.at(-1)).toContain('what was left out (foliage)');
  const shrunk = (await startScene(scene, { agents: 300, mayShrink: true })).crowd;
  expect([shrunk.agents.length, shrunk.surface.area]).toEqual([9, TRUNK]);
  await expect(startScene(scene, { agents: 900 })).rejects.toThrow('900 agents do not fit on 288 m²');
});
