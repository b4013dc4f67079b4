// Both ends of `surface-crowd/worker` on one thread, over real ports and by a false clock.
import { once } from 'node:events';
import { Group, Mesh, PerspectiveCamera, Quaternion, SphereGeometry, Vector3 } from 'three';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { createNavSurface, SurfaceCrowd } from '../../src/library/index.ts';
import { connectCrowd, serveCrowd } from '../../src/library/worker/index.ts';
import { CrowdObject, trianglesOf } from '../../src/three/index.ts';
import { Session } from '../../src/viewer/runs/session.ts';
import { floor, populate, surfaceOf } from '../shapes.ts';

let worker: EventTarget & { terminate(): void };
let port: MessagePort | undefined;

beforeEach(() => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] });
  worker = Object.assign(new EventTarget(), { terminate: vi.fn() });
  vi.stubGlobal('postMessage', (data, { transfer }) => {
    [port] = transfer;
    worker.dispatchEvent(new MessageEvent('message', { data: structuredClone(data), ports: transfer }));
  });
});
afterEach(() => {
  port?.close();
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

/** Serves a run as the viewer does. The result sets a speed, and gives what is reported with the next frame. */
function serveSession() {
  const yard = surfaceOf(floor([[0, 0, 20, 20]]), { body: 'person' });
  const session = new Session(populate(yard, { agents: 5 }), [10, 0, 10]);
  serveCrowd(session.crowd, { onStep: () => session.record(), report: () => session.takeFrame() });
  return async (speed = 1) => {
    port.postMessage(speed);
    port.postMessage('frame');
    return (await once(port, 'message'))[0].report;
  };
}

test.each([2, 50])('real time is kept and every step has a row, at %d frames a second', async (rate) => {
  const frame = serveSession();
  const { rows } = await frame();
  for (let count = 0; count < 4 * rate; count++) {
    vi.advanceTimersByTime(1000 / rate);
    rows.push(...(await frame()).rows);
  }
  expect(Math.abs(rows.length - 4 * 30)).toBeLessThanOrEqual(1);
  expect(rows.map((row) => Number.parseInt(row, 10))).toEqual(rows.map((_, index) => index + 1));
});

test('the crowd waits for a page that asks for no frames, and then carries on', async () => {
  const frame = serveSession();
  await frame();
  vi.advanceTimersByTime(30_000);
  expect((await frame()).time).toBeCloseTo(1);
  vi.advanceTimersByTime(500);
  const { time } = await frame();
  expect(time).toBeGreaterThan(1.45);
  expect(time).toBeLessThan(1.85);
});

test('time spent paused is not made up afterwards', async () => {
  const frame = serveSession();
  await frame(1);
  await frame(0);
  vi.advanceTimersByTime(30_000);
  await frame(1);
  vi.advanceTimersByTime(110);
  expect((await frame()).rows).toHaveLength(4);
});

test.each([0.25, 4])('at speed %d, that many seconds pass in a second', async (speed) => {
  const frame = serveSession();
  for (let count = 0; count < 20; count++) {
    await frame(speed);
    vi.advanceTimersByTime(100);
  }
  expect(Math.abs((await frame(speed)).time - 2 * speed)).toBeLessThan(0.07);
});

async function connectPlanet(serveOptions = {}, options = {}) {
  const mesh = new Mesh(new SphereGeometry(3, 24, 12));
  const { positions, indices } = trianglesOf(mesh);
  const crowd = new SurfaceCrowd(createNavSurface({ positions, indices }, { radius: 0.1 }));
  for (let count = 0; count < 3; count++) crowd.addAgent().wander();
  const connected = connectCrowd(worker, { mesh, speed: 0, ...options });
  const refresh = serveCrowd(crowd, serveOptions);
  const remote = await connected;
  const until = async (isDone) => {
    while (!isDone()) {
      await new Promise(setImmediate);
      remote.update(1 / 60);
    }
  };
  return { mesh, crowd, remote, refresh, until };
}

test("the page reads the worker's poses on its own moving mesh, as agents come and go", async () => {
  const { mesh, crowd, remote, refresh, until } = await connectPlanet();
  remote.step();
  await until(() => remote.time === 1 / 30);
  crowd.removeAgent(crowd.agents[0]);
  for (let count = 0; count < 80; count++) crowd.addAgent();
  refresh();
  await until(() => remote.readPoses() === 82);

  mesh.rotateX(1).translateY(40);
  const [positions, orientations, ids] = [new Float32Array(246), new Float64Array(328), new Uint32Array(82)];
  remote.readPoses(positions, orientations, ids);
  expect([...ids].sort()).toEqual(crowd.agents.map(({ id }) => id).sort());
  for (const { id, position, orientation } of crowd.agents) {
    const index = ids.indexOf(id);
    expect(
      new Vector3().fromArray(positions, 3 * index).distanceTo(mesh.localToWorld(position)),
    ).toBeLessThan(1e-4);
    const turned = orientation.premultiply(mesh.quaternion);
    expect(new Quaternion().fromArray(orientations, 4 * index).angleTo(turned)).toBeLessThan(1e-3);
  }
  expect(remote.readPoses(new Float32Array(3))).toBe(82);
});

test('a CrowdObject draws it and tints by id, until it is disposed of', async () => {
  const { remote } = await connectPlanet();
  const view = new CrowdObject(remote, { model: new Mesh(new SphereGeometry()) });
  view.setColor(1, 'red');
  view.update(new PerspectiveCamera());
  const instances = view.getObjectByProperty('isInstancedMesh', true);
  expect([...instances.instanceColor.array.subarray(0, 3 * instances.count)]).toEqual([
    1, 1, 1, 1, 0, 0, 1, 1, 1,
  ]);
  remote.dispose();
  view.update(new PerspectiveCamera());
  expect([instances.count, worker.terminate.mock.calls.length]).toEqual([0, 1]);
  expect(() => remote.step()).toThrow('This crowd has been disposed.');
});

test('an error in a step reaches the page once, and the crowd stands', async () => {
  const errors = [];
  const onStep = () => {
    throw new RangeError('out of luck');
  };
  const { crowd, until } = await connectPlanet(
    { onStep },
    { speed: 1, onError: (error) => errors.push(error) },
  );
  await until(() => {
    vi.advanceTimersByTime(100);
    return errors.length > 0;
  });
  vi.advanceTimersByTime(1000);
  expect(errors.map(({ message }) => message)).toEqual([
    'The crowd has stopped in its worker. RangeError: out of luck',
  ]);
  expect(crowd.time).toBe(1 / 30);
});

test('bad input and a worker that does not load are refused by name', async () => {
  await expect(connectCrowd('worker.js')).rejects.toThrow('worker must be a Worker, not "worker.js".');
  await expect(connectCrowd(worker, { mesh: {} })).rejects.toThrow('mesh must be an Object3D');
  await expect(connectCrowd(worker, { sped: 1 })).rejects.toThrow('Did you mean speed?');
  expect(() => serveCrowd(new Group())).toThrow('crowd must be a SurfaceCrowd, not a Group.');
  expect(() => new CrowdObject(connectCrowd)).toThrow('or what connectCrowd resolves to, not a function.');
  const unloaded = connectCrowd(worker);
  worker.dispatchEvent(new Event('error'));
  await expect(unloaded).rejects.toThrow('did not start: its script could not be loaded.');
  const { crowd, remote } = await connectPlanet();
  expect(() => Object.assign(remote, { speed: -1 })).toThrow(
    'speed must be a number from 0 to 1000, not -1.',
  );
  expect(() => remote.update()).toThrow('seconds must be');
  vi.stubGlobal('postMessage', undefined);
  expect(() => serveCrowd(crowd)).toThrow('serveCrowd is for a Web Worker.');
});
