import { expect, test } from 'vitest';
import { readScene } from '../../src/scene/read-scene.ts';
import { sceneForMesh } from '../../src/scene/scene-file.ts';
import { startScene } from '../../src/scene/start-scene.ts';
import { FLOOR_OBJ } from './fixtures.ts';

async function start(options) {
  const scene = await readScene(sceneForMesh('floor.obj'), async () => Buffer.from(FLOOR_OBJ));
  return (await startScene(scene, options)).crowd;
}

test.each([
  ['one agent to 10 m²', 1, 40],
  ['a handful at least', 0.2, 5],
  ['a thousand at most', 6, 1000],
])('an automatic crowd is %s', async (_, scale, count) => {
  expect((await start({ agents: 'auto', scale })).agents.length).toBe(count);
});

test('an automatic crowd is less than a handful where that does not fit', async () => {
  await expect(start({ agents: 5, scale: 0.052 })).rejects.toThrow('5 agents do not fit');
  expect((await start({ agents: 'auto', scale: 0.052 })).agents.length).toBeLessThan(5);
});

test('stating the count that was chosen gives the same scale and the same starts', async () => {
  const automatic = await start({ agents: 'auto' });
  const startsOf = ({ agents }) => agents.map(({ position }) => position.toArray());
  const stated = await start({ agents: automatic.agents.length });
  expect([stated.surface.ground.scale, startsOf(stated)]).toEqual([5, startsOf(automatic)]);
});
