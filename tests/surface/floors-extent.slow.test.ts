import fc from 'fast-check';
import { Vector3 } from 'three';
import { expect, test } from 'vitest';
import { faceNormal } from '../../src/surface/atlas.ts';
import { flipped, mapped, patch, rotated } from '../shapes.ts';
import { block, floorsOf, grown, house, sheet, thickWalls, thinWalls } from './levels.ts';
import { centroids, expectManifold, greatestStray, partAt } from './solids.ts';

const storeys = (count, make) => Array.from({ length: count }, (_, storey) => make(storey)).flat();

test.each([
  [2, 2.8],
  [3, 3.1],
  [5, 3.35],
  [10, 4],
  [100, 3],
])('all of %d slabs, %f m apart, are storeys', async (count, spacing) => {
  const tower = storeys(count, (storey) => block([0, 0, 7, 7], storey * spacing - 0.2, storey * spacing));
  const { area, report } = await floorsOf(tower, { up: 'y' });
  expect(report.parts).toBe(count);
  expect(area / (49 * count)).toBeCloseTo(1, 2);
});

test('floors kilometres apart, sideways and in height, are found as finely as one alone', async () => {
  const level = [
    ...sheet([0, 0, 9, 9], 0),
    ...sheet([6000, 6000, 6009, 6009], 0),
    ...sheet([0, 0, 9, 9], 3000),
  ];
  expect((await floorsOf(level, { up: 'y' })).area / (3 * 81)).toBeCloseTo(1, 2);
});

test('a ramp that winds over itself 70 times is one floor', async () => {
  const ramp = patch(70 * 12, 1, (along, across) => {
    const [angle, radius] = [2 * Math.PI * 70 * along, 1 + 1.5 * across];
    return [radius * Math.cos(angle), 2.2 * 70 * along, radius * Math.sin(angle)];
  });
  const surface = await floorsOf(ramp, { up: 'y' });
  expectManifold(surface);
  expect(partAt(surface, [1.7, 0, 0.3])).toBe(partAt(surface, [1.7, 154, -0.3]));
});

test('rolling ground is one floor, which keeps to what is drawn', async () => {
  const hills = patch(12, 12, (u, v) => [24 * u, Math.sin(7 * u) * Math.cos(5 * v), 24 * v]);
  const surface = await floorsOf(hills);
  expect(surface.parts.count).toBe(1);
  expect(greatestStray(centroids(surface), hills)).toBeLessThan(0.15);
});

test.each([
  [0.6, true],
  [0.4, false],
])('a door %f m wide lets people through, wherever the grid falls: %s', async (width, isOpen) => {
  for (const start of [3, 3.03, 3.05, 3.08]) {
    const walls = [...block([6, -1, 6.2, start], 0, 3), ...block([6, start + width, 6.2, 9], 0, 3)];
    const surface = await floorsOf([...sheet([0, 0, 12, 8], 0), ...walls], { up: 'y' });
    expect(partAt(surface, [2, 0, 4]) === partAt(surface, [10, 0, 4])).toBe(isOpen);
  }
});

const ROOM = [0, 0, 9, 6];
const LEVELS = {
  'a yard': [[...sheet(grown(ROOM, 1), 0), ...thickWalls(ROOM, 0, 4, 1)], 54],
  'a room of sheets under a block': [
    [...sheet(grown(ROOM, 0.1), 0), ...thinWalls(ROOM, 0, 3), ...block(grown(ROOM, 0.3), 3.1, 6)],
    54,
  ],
  'a house with a cupboard': [[...house(ROOM, 2.6), ...block([3, 2, 5, 3], 0, 2.2)], 52],
  'a tower': [storeys(4, (storey) => sheet([0, 0, 5, 5], 3 * storey)), 100],
  'a square with a kiosk': [[...block([0, 0, 20, 20], -3, 0), ...block([4, 4, 10, 10], 0, 3)], 364],
};

test.each(Object.keys(LEVELS))(
  '%s keeps its area when moved, scaled, tilted and flipped (seed 5)',
  async (name) => {
    const [level, drawnArea] = LEVELS[name];
    const { area } = await floorsOf(level, { up: 'y' });
    expect(Math.abs(area / drawnArea - 1)).toBeLessThan(0.02);
    const three = (limit) =>
      fc.array(fc.double({ min: -limit, max: limit, noNaN: true }), { minLength: 3, maxLength: 3 });
    const windings = fc.oneof(
      fc.constantFrom([true], [false]),
      fc.array(fc.boolean(), { minLength: 7, maxLength: 7 }),
    );
    await fc.assert(
      fc.asyncProperty(
        three(500),
        fc.constantFrom(0.99, 1, 1.01),
        three(1e-6),
        windings,
        async (shift, size, tilt, flips) => {
          const wound = level.flatMap((triangle, at) =>
            flips[at % flips.length] ? flipped([triangle]) : [triangle],
          );
          const moved = mapped(wound, (point) =>
            rotated(point, tilt).map((value, axis) => size * value + shift[axis]),
          );
          const found = (await floorsOf(moved, { up: 'y' })).area / size ** 2;
          expect(Math.abs(found / area - 1)).toBeLessThan(0.02);
        },
      ),
      { seed: 5, numRuns: 8 },
    );
  },
);

test.each([6.3, 12.7, 25.5])('a high step %f m along a hall is a short, walkable slope', async (place) => {
  const level = [...sheet([0, 0, 52, 26], 0), ...block([place, 0, 52, 26], 0, 0.48)];
  const surface = await floorsOf(level, { up: 'y' });
  expect(surface.parts.count).toBe(1);
  centroids(surface).forEach(({ x, y }, face) => {
    expect(faceNormal(surface, face, new Vector3()).y).toBeGreaterThan(Math.cos(Math.PI / 3.6));
    if (Math.abs(x - place) > 0.6) expect(Math.abs(y - (x < place ? 0 : 0.48))).toBeLessThan(0.13);
  });
});
