import fc from 'fast-check';
import { expect, test } from 'vitest';
import { randomStream } from '../../src/common/random.ts';
import { createNavSurface } from '../../src/library/index.ts';
import { loadNavSurface } from '../../src/library/wasm.ts';
import { cube, floor, mapped, mobius, onSphere, sphere } from '../shapes.ts';
import { at, navSurfaceOf } from './setting.ts';

const lengthOf = (path) =>
  path.slice(1).reduce((sum, point, index) => sum + point.distanceTo(path[index]), 0);
const random = randomStream(1);

const box = navSurfaceOf(cube(2), { radius: 0.02 });
const islands = navSurfaceOf(
  floor([
    [0, 0, 10, 10],
    [12, 0, 42, 10],
  ]),
);

test('the nearest point outside a cube is the clamped one (seed 1)', () => {
  const coordinate = fc.integer({ min: -30, max: 30 }).map((tenths) => tenths / 10);
  fc.assert(
    fc.property(coordinate, coordinate, coordinate, (x, y, z) => {
      fc.pre(Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) >= 1);
      expect(box.nearestPoint({ x, y, z }).distanceTo(at(x, y, z).clampScalar(-1, 1))).toBeLessThan(1e-3);
    }),
    { seed: 1 },
  );
  expect(box.nearestPoint(at(0.2, 0.3, -5)).normal.distanceTo(at(0, 0, -1))).toBeLessThan(1e-9);
  expect(box.area).toBeCloseTo(24);
});

test('random points spread by area, or keep to one island', () => {
  const onSmall = (options) =>
    Array.from({ length: 1000 }, () => islands.randomPoint({ random, ...options })).filter(({ x }) => x < 11)
      .length;
  expect(Math.abs(onSmall({}) - 250)).toBeLessThan(45);
  expect(onSmall({ reachableFrom: at(1, 0, 1) })).toBe(1000);
});

test('a point on a Möbius strip keeps its side when it is passed back', () => {
  const strip = navSurfaceOf(mobius(6, 3));
  for (let draw = 0; draw < 100; draw++) {
    const point = strip.randomPoint({ random });
    expect(strip.nearestPoint(point).normal.dot(point.normal)).toBeGreaterThan(0.9);
  }
});

test('a path over a cube’s edge is the unfolded straight line', () => {
  const path = box.findPath(at(0, 1, -0.5), at(1, 0, 0.5));
  expect(path.map((point) => point.toArray())).toEqual(
    [
      [0, 1, -0.5],
      [1, 1, 0],
      [1, 0, 0.5],
    ].map((point) => point.map((value) => expect.closeTo(value, 4))),
  );
});

test('a path on a sphere is a great circle, and lies on it (seed 2)', () => {
  const globe = navSurfaceOf(sphere(10));
  const point = fc
    .tuple(fc.nat(62), fc.nat(28))
    .map(([east, north]) => at(...onSphere(10, east / 10, north / 10 - 1.4)));
  fc.assert(
    fc.property(point, point, (from, to) => {
      const path = globe.findPath(from, to);
      const arc = 10 * from.angleTo(to);
      expect(Math.abs(lengthOf(path) - arc)).toBeLessThan(0.05 + 0.03 * arc);
      for (const [index, bend] of path.slice(1).entries())
        expect(bend.clone().lerp(path[index], 0.5).length()).toBeGreaterThan(9.95);
    }),
    { seed: 2, numRuns: 40 },
  );
});

test('a path bends at a corner, is straight where it can be, and is null between islands', () => {
  const ell = navSurfaceOf(
    floor([
      [0, 0, 10, 2],
      [8, 0, 10, 10],
    ]),
  );
  expect(lengthOf(ell.findPath(at(1, 0, 1), at(9, 0, 9)))).toBeCloseTo(2 * Math.hypot(7, 1), 4);
  expect(ell.findPath(at(1, 0, 1), at(9, 0, 1.5))).toHaveLength(2);
  expect(lengthOf(ell.findPath(at(1, 0, 1), at(1, 0, 1)))).toBe(0);
  expect(islands.findPath(at(1, 0, 1), at(20, 0, 1))).toBeNull();
});

test('the body decides which gaps and ceilings can be passed', () => {
  const ground = floor([
    [0, 0, 12, 12],
    [12, 5, 16, 6],
    [16, 0, 28, 12],
  ]);
  const lintel = floor([[11, 3, 17, 8]], 1.5);
  const passes = (options) =>
    navSurfaceOf([...ground, ...lintel], options).findPath(at(2, 0, 2), at(26, 0, 2)) !== null;
  expect([{ radius: 0.4 }, { radius: 0.6 }, { height: 1.4 }, { height: 1.6 }].map(passes)).toEqual([
    true,
    false,
    true,
    false,
  ]);
});

test('a size that is left out follows from the other, or from the mesh', () => {
  const sized = (options) => {
    const { radius, height } = createNavSurface({ positions: cube(40).flat(2) }, options);
    return [radius, height];
  };
  const ant = Math.sqrt(6 * 40 * 40) / 400;
  expect(sized({})).toEqual([expect.closeTo(ant), expect.closeTo(2 * ant)]);
  expect(sized({ body: 'person' })).toEqual([0.25, 1.8]);
  expect(sized({ body: 'person', height: 3.6 })).toEqual([0.5, 3.6]);
});

test('floors leave out the walls of a block', async () => {
  const level = [...floor([[-10, -10, 10, 10]]), ...mapped(cube(4), ([x, y, z]) => [x, y + 2, z])];
  const surface = await loadNavSurface({ positions: level.flat(2) }, { walkable: 'floors', radius: 0.3 });
  const path = surface.findPath(at(-6, 0, 0), at(6, 0, 0));
  expect(Math.max(...path.map(({ y }) => Math.abs(y)))).toBeLessThan(0.2);
  expect(lengthOf(path)).toBeCloseTo(4 + 2 * Math.hypot(4, 2), 0);
  expect(surface.findPath(at(-6, 0, 0), at(0, 4, 0))).toBeNull();
});
