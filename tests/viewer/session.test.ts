import { expect, test } from 'vitest';
import { Crowd } from '../../src/simulation/crowd.ts';
import { isEnclosed } from '../../src/viewer/runs/enclosure.ts';
import { Heat } from '../../src/viewer/runs/heat.ts';
import { Session } from '../../src/viewer/runs/session.ts';
import { findStories } from '../../src/viewer/runs/stories.ts';
import { floor, sphere, surfaceOf, vectorOf } from '../shapes.ts';

const yard = surfaceOf(floor([[0, 0, 20, 20]]), { body: 'person' });
const ORIGIN = [10, 0, 10];
const downOn = (x, z) => ({ origin: [x - 10, 30, z - 10], direction: [0, -1, 0] });

test('a crowd that is sent to a spot gathers there, and the change is noted at its step', () => {
  const crowd = new Crowd(yard, { agents: 6 });
  const session = new Session(crowd, ORIGIN);
  session.simulation.step();
  session.act({ kind: 'send', sight: downOn(99, 99) });
  session.act({ kind: 'send', sight: downOn(4, 15) });
  for (let step = 0; step < 600; step++) crowd.step();
  const { changes, goals } = session.takeFrame();
  expect(changes).toEqual([{ frame: 1, text: 'the crowd was sent to (4.00 0.00 15.00) m' }]);
  expect(goals.map(({ point }) => point)).toEqual([[expect.closeTo(-6), 0, expect.closeTo(5)]]);
  for (let agent = 0; agent < 6; agent++) {
    expect(vectorOf(crowd.agents.position, agent).distanceTo({ x: 4, y: 0, z: 15 })).toBeLessThan(2);
  }
});

test('painted discomfort raises the potential behind it, until it is wiped', () => {
  const session = new Session(new Crowd(yard, { agents: 6, flatPlanner: 'continuum' }), ORIGIN);
  const highest = (action) => {
    session.act(action);
    for (let step = 0; step < 35; step++) session.simulation.step();
    session.watch({ overlay: 'potential', goal: '' });
    return session.takeFrame().overlay.field.greatest;
  };
  const plain = highest({ kind: 'send', sight: downOn(1, 1) });
  expect(highest({ kind: 'paint', sight: downOn(1, 1) })).toBeGreaterThan(plain);
  expect(highest({ kind: 'wipe' })).toBe(plain);
});

test('a density map is in agents per square metre', () => {
  const crowd = new Crowd(yard, { agents: 200 });
  const heat = new Heat(crowd);
  const { values } = heat.map('density');
  expect(values.reduce((sum, value) => sum + value) / values.length).toBeCloseTo(200 / 400, 1);
  expect(heat.map('stalls').values.every((value) => value === 0)).toBe(true);
});

test('the inside of a ball is enclosed, and its outside and a floor are not', () => {
  const surfaces = [surfaceOf(sphere(8), { side: 'back' }), surfaceOf(sphere(8)), yard];
  expect(surfaces.map(isEnclosed)).toEqual([true, false, false]);
});

test('stories are the large level floors, and a ball or a single floor has none', () => {
  const stories = [6, 0, 3].flatMap((level) => floor([[0, 0, 20, 20]], level));
  const landing = floor([[22, 0, 28, 6]], 9);
  expect(findStories(surfaceOf([...stories, ...landing], { body: 'person', up: 'y' }))).toEqual([0, 3, 6]);
  expect([findStories(yard), findStories(surfaceOf(sphere(8)))]).toEqual([[], []]);
});
