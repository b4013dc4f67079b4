import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { Box3, Vector3 } from 'three';
import { afterAll, describe, expect, test } from 'vitest';
import { loadScene as loadFromUrl } from '../../src/scene/index.ts';
import { loadScene } from '../../src/scene/node/index.ts';
import { at, run } from '../library/setting.ts';

const urlOf = (path) => new URL(path, import.meta.url);
const SOURCES = urlOf('../trajectories/sources.json');
const feetOf = (crowd) => crowd.agents.map(({ id, position }) => [id, ...position]);

test('agents keep out of a scene’s obstacles from their first step, and get round them', async () => {
  const { crowd, scale } = await loadScene(urlOf('version-1/obstacles.json'), { agents: 40 });
  const wall = new Box3(at(19.5, 0, 9), at(20.5, 2, 21));
  let least = Number.POSITIVE_INFINITY;
  run(crowd, 35, () => {
    // The ball's path is 10 m long, at 0.7 m/s.
    const ball = at(7, 0, 20 - Math.abs(10 - ((0.7 * crowd.time) % 20)));
    for (const { position } of crowd.agents)
      least = Math.min(least, wall.distanceToPoint(position), position.distanceTo(ball) - 1.5);
  });
  expect(scale).toBe(0.01);
  expect(least).toBeGreaterThan(0.15);
  expect(crowd.measures.arrivals).toBeGreaterThanOrEqual(38);
  expect(crowd.obstacles[2].position.distanceTo(at(23, 0.5, 7))).toBeLessThan(1e-9);
});

test('a scene runs alike by steps and by updates of any length', async () => {
  const [stepped, updated] = await Promise.all(
    [1, 2].map(() => loadScene(urlOf('version-1/obstacles.json'), { agents: 40 })),
  );
  run(stepped.crowd, 3);
  for (let frame = 0; frame < 89 * 4; frame++) updated.crowd.update(1 / 120);
  updated.crowd.step();
  expect(feetOf(updated.crowd)).toEqual(feetOf(stepped.crowd));
});

test('a source’s newcomers have its group’s size and speed, whatever was done to those before them', async () => {
  const { crowd } = await loadScene(SOURCES);
  const newcomers = [];
  run(crowd, 40, () => {
    for (const agent of crowd.agents.filter(({ group }) => group === 'group 1')) {
      newcomers.push([agent.radius, crowd.live.simulation.agents.preferredSpeed[agent.slot]]);
      if (agent.id % 2 === 0) agent.radius = 0.4;
      else agent.setVelocity(at(2.2, 0, 0));
      crowd.removeAgent(agent);
    }
  });
  expect(newcomers.length).toBeGreaterThan(60);
  expect(newcomers.filter(([radius, speed]) => radius > 0.3 || speed > 2)).toEqual([]);
});

test('a source that is no URL, and fields that are no object, are refused by name', async () => {
  await expect(loadFromUrl('http://')).rejects.toThrow('source must be a URL, not "http://".');
  await expect(loadScene(SOURCES, { fields: 5 })).rejects.toThrow('fields must be an object, not 5.');
});

test('a caller can add to a scene, command its agents and remove them, and no id is given twice', async () => {
  const { crowd } = await loadScene(SOURCES);
  const owners = new Map();
  const [commanded, removed] = crowd.agents;
  commanded.setGoal(at(30, 0, 5));
  crowd.removeAgent(removed);
  run(crowd, 40, () => {
    if (crowd.time > 15 && Number.isInteger(crowd.time)) {
      crowd.removeAgent(crowd.addAgent());
      crowd.addAgent().wander();
      crowd.removeAgent(crowd.agents.find(({ group }) => group === 'group 1'));
    }
    for (const agent of crowd.agents) owners.set(agent.id, (owners.get(agent.id) ?? new Set()).add(agent));
    if (new Set(crowd.agents.map(({ id }) => id)).size < crowd.agents.length)
      throw new Error('An id is shared.');
  });
  expect(owners.size).toBeGreaterThan(200);
  expect([...owners.values()].every(({ size }) => size === 1)).toBe(true);
  expect(commanded.position.distanceTo(at(30, 0, 5))).toBeLessThan(1);
  expect(removed.isRemoved).toBe(true);
});

test('goals can be moved, and a group sent away and back', async () => {
  const scene = await loadScene(urlOf('version-1/obstacles.json'), { agents: 5 });
  const goalsLieIn = (min, max) => {
    run(scene.crowd, 0.2);
    return scene.crowd.agents.every(({ goal }) =>
      new Box3(min, max).expandByScalar(0.01).containsPoint(goal),
    );
  };
  scene.sendTo(at(35, 0, 25), 'group 1');
  expect(goalsLieIn(at(35, 0, 25), at(35, 0, 25))).toBe(true);
  scene.resume();
  expect(goalsLieIn(at(26, 0, 10), at(30, 0, 20))).toBe(true);
  scene.moveGoal('east', new Vector3(36, 0, 15));
  expect(goalsLieIn(at(34, 0, 10), at(38, 0, 20))).toBe(true);
  expect(() => scene.moveGoal('north', at(0, 0, 0))).toThrow('name must be one of east, west');
});

test.each([
  ['tors', {}, 'did you mean "torus"'],
  [7, {}, 'source must be a path'],
  [SOURCES, { agent: 5 }, 'loadScene has no option "agent". Did you mean agents?'],
  [SOURCES, { agents: 0 }, 'agents must be a whole number'],
  [SOURCES, { search: 'bfs' }, 'search must be one of'],
])('loadScene(%s, %j) is refused', async (source, options, message) => {
  await expect(loadScene(source, options)).rejects.toThrow(message);
});

describe('by URL', async () => {
  const sceneOf = (file) =>
    JSON.stringify({ version: 1, surface: { file, scale: 0.01 }, groups: [{ count: 5 }] });
  const asked = [];
  const files = {
    '/scenes/obstacles.json': readFileSync(urlOf('version-1/obstacles.json')),
    '/scenes/level.obj': readFileSync(urlOf('version-1/level.obj')),
    '/scenes/missing.json': sceneOf('missing.obj'),
    '/scenes/built-in.json': sceneOf('built-in:torus/surface.obj'),
    '/models/prying.gltf': JSON.stringify({
      asset: { version: '2.0' },
      buffers: [{ uri: '../secret.bin', byteLength: 36 }],
      bufferViews: [{ buffer: 0, byteLength: 36 }],
      accessors: [{ bufferView: 0, componentType: 5126, count: 3, type: 'VEC3' }],
      meshes: [{ primitives: [{ attributes: { POSITION: 0 } }] }],
      nodes: [{ mesh: 0 }],
      scenes: [{ nodes: [0] }],
    }),
  };
  const server = createServer(({ url }, response) => {
    asked.push(url);
    response.writeHead(url in files ? 200 : 404).end(files[url]);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  afterAll(() => server.close());
  const site = `http://127.0.0.1:${server.address().port}`;

  test('a scene gives the run that its file does', async () => {
    const scenes = [
      await loadFromUrl(`${site}/scenes/obstacles.json`),
      await loadScene(urlOf('version-1/obstacles.json')),
    ];
    for (const { crowd } of scenes) run(crowd, 1);
    expect(feetOf(scenes[0].crowd)).toHaveLength(150);
    expect(feetOf(scenes[0].crowd)).toEqual(feetOf(scenes[1].crowd));
  });

  test('a bare mesh gets a crowd', async () => {
    const { crowd } = await loadFromUrl(`${site}/scenes/level.obj`, { agents: 7 });
    expect(crowd.agents).toHaveLength(7);
  });

  test.each([
    ['scenes/missing.json', 'scenes/missing.obj cannot be fetched (status 404)'],
    ['scenes/built-in.json', 'built-in:torus/surface.obj opens only in Node'],
    ['models/prying.gltf', '../secret.bin lies outside'],
  ])('%s is refused', async (path, message) => {
    await expect(loadFromUrl(`${site}/${path}`)).rejects.toThrow(message);
    expect(asked).not.toContain('/secret.bin');
  });
});
