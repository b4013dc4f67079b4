import { Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { pointInSpace } from '../../src/surface/atlas.ts';
import { flipped, mapped, placeAt, quad, sphere } from '../shapes.ts';
import { block, floorsOf, grown, house, sheet, thickWalls, thinWalls, useAt } from './levels.ts';

const ROOM = [0, 0, 10, 8];
const lawn = sheet([-12, -12, 22, 20], 0);
const steps = Array.from({ length: 10 }, (_, step) =>
  block([10.5, 2, 15 - 0.4 * step, 5], 0.3 * step, 0.3 * step + 0.3),
).flat();
const gable = [
  ...quad([0, 3, 0], [0, 6.5, 4], [10, 6.5, 4], [10, 3, 0]),
  ...quad([0, 6.5, 4], [0, 3, 8], [10, 3, 8], [10, 6.5, 4]),
  ...[0.1, 9.9].map((x) => [
    [x, 3, 0],
    [x, 6.5, 4],
    [x, 3, 8],
  ]),
];

/** A level, and the use of the floor at some of its points. */
const CASES = {
  'a flat roof': [house(ROOM, 3), { used: [[5, 0, 4]], roof: [[5, 3.2, 4]] }],
  'a roof with a parapet': [[...house(ROOM, 3), ...thickWalls(ROOM, 3.2, 4.2)], { roof: [[5, 3.2, 4]] }],
  'a roof that stairs reach': [
    [...sheet(grown(ROOM, 8), -0.1), ...house(ROOM, 3), ...steps],
    { used: [[5, 3.2, 4]] },
  ],
  'a loft': [[...house(ROOM, 2.8), ...gable], { used: [[5, 0, 4]], sealed: [[5, 3, 4]], roof: [[5, 5, 2]] }],
  'a lean-to with no floor under it': [
    [...house(ROOM, 3), ...quad([12, 1, 0], [12, 1, 8], [20, 4, 8], [20, 4, 0])],
    { used: [[5, 0, 4]], roof: [[16, 2.5, 4]] },
  ],
  'the closed rooms of a house': [
    [...sheet(grown(ROOM, 14), -0.1), ...house(ROOM, 3), ...block([5, -0.1, 5.2, 8.1], 0, 3)],
    {
      used: [
        [2, 0, 4],
        [8, 0, 4],
        [-5, 0, 4],
      ],
    },
  ],
  'an upper room with no ceiling': [
    [...house(ROOM, 3), ...thickWalls(ROOM, 3.2, 6)],
    {
      used: [
        [5, 0, 4],
        [5, 3.2, 4],
      ],
    },
  ],
  'a broad wall round a yard': [
    [...sheet(ROOM, 0), ...thickWalls(ROOM, 0, 5, 4)],
    { used: [[5, 0, 4]], roof: [[-2, 5, 4]] },
  ],
  'a platform and an island': [
    [...lawn, ...block(ROOM, 3.8, 4), ...block([30, 0, 50, 20], -1, 2)],
    {
      used: [
        [5, 0, 4],
        [5, 4, 4],
        [40, 2, 10],
      ],
    },
  ],
  'a lorry and a table': [
    [...lawn, ...block([0, 0, 9, 2.5], 0.6, 3), ...block([0, 6, 6, 8], 0.7, 0.8)],
    {
      roof: [
        [4, 3, 1],
        [3, 0.8, 7],
      ],
    },
  ],
  'a cornice round a hall': [
    [...house(grown(ROOM, 1.3), 7), ...thickWalls(ROOM, 3.8, 4, 1.3)],
    { used: [[5, 0, 4]], roof: [[5, 4, -0.6]] },
  ],
  'a hollow prop': [
    [...lawn, ...thinWalls(ROOM, -0.1, 6), ...sheet(grown(ROOM, 0.2), 5.9)],
    { used: [[-5, 0, 4]], sealed: [[5, 0, 4]], roof: [[5, 6, 4]] },
  ],
  'the inside of a plinth': [
    [...block(grown(ROOM, 2), -4, 0), ...thickWalls(ROOM, 0, 3)],
    { used: [[5, 0, 4]], void: [[5, -4, 4]] },
  ],
  'a plane under a level': [
    [...sheet(grown(ROOM, 6), -9), ...sheet(ROOM, 0), ...thinWalls(ROOM, 0, 3)],
    { used: [[5, 0, 4]], void: [[5, -9, 4]] },
  ],
  'a furnished box': [
    [...block(ROOM, 0, 3), ...block([3, 3, 6, 5], 0, 1)],
    { used: [[8, 0, 4]], roof: [[5, 3, 4]] },
  ],
};

describe.each([
  ['as made', (level) => level],
  ['flipped', flipped],
])('%s', (_, wind) => {
  test.each(Object.keys(CASES))('starts are where a crowd belongs: %s', async (name) => {
    const [level, uses] = CASES[name];
    const surface = await floorsOf(wind(level), { up: 'y' });
    for (const [use, points] of Object.entries(uses)) {
      for (const point of points) expect([point, useAt(surface, point)]).toEqual([point, use]);
    }
  });
});

test('a roof stays in the surface and is reported, and gets starts if asked', async () => {
  const surface = await floorsOf(house(ROOM, 3));
  expect(pointInSpace(surface, placeAt(surface, [5, 3.2, 4]), new Vector3()).y).toBeCloseTo(3.2);
  expect(surface.report.leftOut).toContainEqual({ reason: 'roof', area: expect.closeTo(11 * 9, 0) });
  expect(useAt(await floorsOf(house(ROOM, 3), { leaveOutFor: ['void', 'sealed'] }), [5, 3.2, 4])).toBe(
    'used',
  );
});

test('an empty box alone is a block if it faces out, and a room if it faces in', async () => {
  expect(useAt(await floorsOf(block(ROOM, 0, 3), { up: 'y' }), [5, 3, 4])).toBe('used');
  expect(useAt(await floorsOf(flipped(block(ROOM, 0, 3)), { up: 'y' }), [5, 3, 4])).toBe('roof');
});

test('people start in a cave that is one shell, and not on the hill over it', async () => {
  const cave = mapped(flipped(sphere(1, 16)), ([x, y, z]) => [20 * x, 4 * y + 0.3 * Math.sin(9 * x), 12 * z]);
  const surface = await floorsOf(cave, { up: 'y' });
  expect([useAt(surface, [0, -4, 0]), useAt(surface, [0, 4, 0])]).toEqual(['used', 'roof']);
});
