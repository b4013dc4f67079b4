import { expect, test } from 'vitest';
import { cube, flipped, floor, mapped, quad, runUntilArrived, sphere, stage, vectorOf } from '../shapes.ts';
import { floorsOf } from './levels.ts';
import { box, centroids, greatestStray, partAt } from './solids.ts';

const ground = box([0, -1, 0], [24, 0, 8]);
const landing = box([16, 0, 0], [24, 3, 8]);
const stairs = (rise) =>
  Array.from({ length: 3 / rise }, (_, step) =>
    box([10 + 2 * rise * step, 0, 2], [16, rise * (step + 1), 6]),
  ).flat();
const isLandingReached = (surface) => partAt(surface, [2, 0, 4]) === partAt(surface, [20, 3, 4]);

test.each([
  [0.2, true],
  [1, false],
])('steps %f m high lead up: %s', async (rise, isReached) => {
  expect(isLandingReached(await floorsOf([...ground, ...landing, ...stairs(rise)]))).toBe(isReached);
});

test.each([
  [6, true],
  [2, false],
])('a ramp that rises 3 m in %d m leads up: %s', async (run, isReached) => {
  const level = [...ground, ...landing, ...quad([16 - run, 0, 2], [16 - run, 0, 6], [16, 3, 6], [16, 3, 2])];
  expect(isLandingReached(await floorsOf(level))).toBe(isReached);
});

test.each([
  [1.5, false],
  [1.9, true],
])('a beam at %f m can be walked under: %s', async (height, isPassed) => {
  const surface = await floorsOf([...ground, ...box([11, height, -1], [12, 4, 9])]);
  expect(partAt(surface, [2, 0, 4]) === partAt(surface, [20, 0, 4])).toBe(isPassed);
});

test('there is no floor on a wall or inside a solid, and the rest lies on what is drawn', async () => {
  const level = [...ground, ...landing];
  const surface = await floorsOf(level);
  expect(surface.area / (24 * 8)).toBeCloseTo(1, 0.9);
  expect(centroids(surface).every(({ x, y }) => Math.abs(y - (x < 16 ? 0 : 3)) < 0.05)).toBe(true);
});

test('people climb stairs upright, in a level with z up that lies far from the origin', async () => {
  const move = ([x, y, z]) => [x + 4e6, 3e6 - z, y];
  const level = mapped([...ground, ...landing, ...stairs(0.2)], move);
  const surface = await floorsOf(level, { up: 'z' });
  const crowd = stage(surface, [[move([2, 0, 1]), move([22, 3, 7])]]);
  const path = [];
  const hasArrived = runUntilArrived(crowd, 25, () => {
    expect(vectorOf(crowd.agents.up, 0).z).toBeCloseTo(1, 9);
    path.push(vectorOf(crowd.agents.position, 0));
  });
  expect(hasArrived).toBe(true);
  // A slope stands in for the steps.
  expect(greatestStray(path, level)).toBeLessThan(0.2);
});

test.each([
  ['a box that faces in', flipped(cube(4000))],
  ['a box that faces out', cube(200)],
  ['a ball', flipped(sphere(100, 8))],
])('%s, far round a level, is a skybox and no floor', async (_, sky) => {
  const { scale, area, report } = await floorsOf([...ground, ...sky], { scale: 'auto' });
  expect([scale, report.triangles]).toEqual([1, ground.length + sky.length]);
  expect(area / (24 * 8)).toBeCloseTo(1, 0.9);
  expect(report.leftOut[0].reason).toBe('sky');
});

test.each([
  ['stands on its floor', box([-1, -6, -1], [1, -5, 1])],
  ['floats, but has no floor', cube(0.3)],
])('a room is no skybox round what %s', async (_, content) => {
  const { area, report } = await floorsOf([...flipped(cube(12)), ...content]);
  expect(area / (12 * 12)).toBeCloseTo(1, 0.8);
  expect(report.leftOut.map(({ reason }) => reason)).not.toContain('sky');
});

test('a level with no floor, or too large a one, is refused with the cause', async () => {
  await expect(floorsOf(quad([0, 0, 0], [9, 0, 0], [9, 9, 0], [0, 9, 0]), { up: 'y' })).rejects.toThrow(
    /no floor/,
  );
  const vast = [0, 50, 100, 150].flatMap((y) => floor([[0, 0, 70_000, 70_000]], y));
  await expect(floorsOf(vast)).rejects.toThrow(/too large to find its floors/);
});
