import { expect, test } from 'vitest';
import { isEnclosed } from '../../src/viewer/runs/enclosure.ts';
import { Heat } from '../../src/viewer/runs/heat.ts';
import { Session } from '../../src/viewer/runs/session.ts';
import { findStories } from '../../src/viewer/runs/stories.ts';
import { floor, populate, sphere, surfaceOf } from '../shapes.ts';

const yard = surfaceOf(floor([[0, 0, 20, 20]]), { body: 'person' });
const ORIGIN = [10, 0, 10];
const downOn = (x, z) => ({ origin: [x - 10, 30, z - 10], direction: [0, -1, 0] });

test('a crowd that is sent to a spot gathers there, and the change is noted at its step', () => {
  const session = new Session(populate(yard, { agents: 6 }), ORIGIN);
  const { crowd } = session;
  crowd.step();
  session.act({ kind: 'send', sight: downOn(99, 99) });
  session.act({ kind: 'send', sight: downOn(4, 15) });
  for (let step = 0; step < 600; step++) crowd.step();
  const { changes, goals } = session.takeFrame();
  expect(changes).toEqual([{ frame: 1, text: 'the crowd was sent to (4.00 0.00 15.00) m' }]);
  expect(goals.map(({ point }) => point)).toEqual([[expect.closeTo(-6), 0, expect.closeTo(5)]]);
  expect(crowd.agents).toHaveLength(6);
  for (const { position } of crowd.agents) expect(position.distanceTo({ x: 4, y: 0, z: 15 })).toBeLessThan(2);
});

test('painted discomfort raises the potential behind it, until it is wiped', () => {
  const session = new Session(populate(yard, { agents: 6, flatPlanner: 'continuum' }), ORIGIN);
  const highest = (action) => {
    session.act(action);
    for (let step = 0; step < 35; step++) session.crowd.step();
    session.watch({ overlay: 'potential', goal: '' });
    return session.takeFrame().overlay.field.greatest;
  };
  const plain = highest({ kind: 'send', sight: downOn(1, 1) });
  expect(highest({ kind: 'paint', sight: downOn(1, 1) })).toBeGreaterThan(plain);
  expect(highest({ kind: 'wipe' })).toBe(plain);
});

test('obstacles are put down, dragged without a jump and removed, and each change is noted', () => {
  const session = new Session(populate(yard, { agents: 1 }), ORIGIN);
  const centres = () => session.crowd.obstacles.map(({ position }) => position.toArray());
  session.act({ kind: 'add-obstacle', sight: downOn(99, 99) });
  session.act({ kind: 'drag-obstacle', sight: downOn(5, 5) });
  expect(centres()).toEqual([]);
  for (const x of [4, 15]) session.act({ kind: 'add-obstacle', sight: downOn(x, 5) });
  session.act({ kind: 'grab-obstacle', id: 1, sight: downOn(5, 5) });
  session.act({ kind: 'drag-obstacle', sight: downOn(5, 9) });
  expect(centres()[0]).toEqual([4, 0.8, 9].map((metres) => expect.closeTo(metres, 2)));
  session.act({ kind: 'remove-obstacle' });
  const { obstacles, changes } = session.takeFrame();
  expect(obstacles.marks).toEqual([{ id: 2, isBall: true, size: [4, 4, 4], isChosen: true }]);
  for (const kind of ['clear-obstacles', 'clear-obstacles', 'remove-obstacle']) session.act({ kind });
  expect([...changes, ...session.takeFrame().changes].map(({ text }) => text)).toEqual([
    'obstacle 1 of radius 2 m was put at (4.00 0.80 5.00) m',
    'obstacle 2 of radius 2 m was put at (15.00 0.80 5.00) m',
    'obstacle 1 was moved to (4.00 0.80 9.00) m',
    'obstacle 1 was removed',
    'all obstacles were removed',
  ]);
});

test('a density map is in agents per square metre', () => {
  const { crowd } = populate(yard, { agents: 200 });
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
