import fc from 'fast-check';
import { Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { SpatialHash } from '../../src/common/spatial-hash.ts';
import { writeVector } from '../../src/common/vectors.ts';
import { axisGap } from '../../src/perception/bodies.ts';
import { NEAR_WALL, NEIGHBOUR } from '../../src/perception/surroundings.ts';
import { Vision } from '../../src/perception/vision.ts';
import { cube, flipped, floor, mobius, quad, stage, surfaceOf } from '../shapes.ts';

const coordinate = (range) => fc.integer({ min: -1000, max: 1000 }).map((step) => (step * range) / 1000);
const point = (range) => fc.tuple(coordinate(range), coordinate(range), coordinate(range));
const square = [[-8, -8, 8, 8]];

/** What the first of the agents standing at the points perceives. */
function view(surface, points, { velocities = [], vision = true } = {}) {
  const { agents, stages } = stage(
    surface,
    points.map((at) => [at, at]),
    { corridors: false, awayFromEdges: false, vision },
  );
  for (const [agent, velocity] of velocities.entries())
    writeVector(agents.velocity, agent, new Vector3(...velocity));
  stages.perception.neighbourLists.refresh(0);
  const seen = stages.perception.surroundingsOf(0);
  const neighbours = Array.from({ length: seen.neighbourCount }, (_, index) => {
    const at = (field) => seen.neighbours[NEIGHBOUR.stride * index + NEIGHBOUR[field]];
    const distance = Math.hypot(at('x'), at('y'));
    return { distance, closing: -(at('x') * at('velocityX') + at('y') * at('velocityY')) / distance };
  });
  const walls = Array.from(
    { length: seen.wallCount },
    (_, wall) => seen.walls[NEAR_WALL.stride * wall + NEAR_WALL.distance],
  );
  return { neighbours, walls, vision: new Vision(surface, agents) };
}

test('the hash finds what a search of every point finds (seed 5)', () => {
  fc.assert(
    fc.property(
      fc.array(point(6), { minLength: 40, maxLength: 90 }),
      point(6),
      fc.constantFrom(0.9, 3),
      (points, centre, range) => {
        const hash = new SpatialHash(points.length, 3);
        for (const [index, at] of points.entries()) hash.insert(index, ...at);
        const found = [...hash.found.subarray(0, hash.gather(...centre, range))].sort((a, b) => a - b);
        const isNear = (at) => new Vector3(...at).distanceToSquared(new Vector3(...centre)) <= range * range;
        expect(found).toEqual([...points.keys()].filter((index) => isNear(points[index])));
      },
    ),
    { seed: 5 },
  );
});

test('the gap between two capsules matches a search along both axes (seed 6)', () => {
  const direction = point(1)
    .filter((at) => Math.hypot(...at) > 0.1)
    .map((at) => new Vector3(...at).normalize());
  fc.assert(
    fc.property(point(2), direction, direction, (foot, firstUp, secondUp) => {
      const levels = Array.from({ length: 66 }, (_, step) => 0.25 + step * 0.02);
      const second = levels.map((level) => new Vector3(...foot).addScaledVector(secondUp, level));
      const least = Math.min(
        ...levels.flatMap((level) =>
          second.map((at) => firstUp.clone().multiplyScalar(level).distanceTo(at)),
        ),
      );
      const bodies = {
        position: [0, 0, 0, ...foot],
        up: [...firstUp, ...secondUp],
        radius: [0.25, 0.25],
        height: [1.8, 1.8],
        underside: [0, 0],
      };
      expect(axisGap(bodies, 0, 1)).toBeLessThan(least + 1e-9);
      expect(axisGap(bodies, 0, 1)).toBeGreaterThan(least - 0.02);
    }),
    { seed: 6 },
  );
});

describe('neighbours', () => {
  test('over the edge of a cube keep their walking distance and speed', () => {
    const velocities = [
      [0, 0, 0],
      [0, 1, 0],
    ];
    const [seen] = view(
      surfaceOf(cube(10)),
      [
        [4.7, 5, 0],
        [5, 4.6, 0],
      ],
      { velocities },
    ).neighbours;
    expect(seen.distance).toBeCloseTo(0.7, 5);
    expect(seen.closing).toBeCloseTo(1, 5);
  });

  test('in an inside corner keep their closing speed, and are as near as their bodies', () => {
    const velocities = [
      [0, 0, 0],
      [0, -1, 0],
    ];
    const [seen] = view(
      surfaceOf(cube(10), { side: 'back' }),
      [
        [4, -5, 0],
        [5, -4, 0],
      ],
      { velocities },
    ).neighbours;
    expect(seen.closing).toBeCloseTo(1, 5);
    expect(seen.distance).toBeCloseTo(Math.SQRT2 * (1 - 0.25), 1);
  });

  test('on the other side of a sheet are seen only without vision', () => {
    const surface = surfaceOf(floor(square), { side: 'both' });
    const points = [
      [0, 0.1, 0],
      [0.4, -0.1, 0],
    ];
    expect(view(surface, points).neighbours).toEqual([]);
    expect(view(surface, points, { vision: false }).neighbours).toHaveLength(1);
  });

  test('between floor and ceiling count once if heads would meet, and otherwise not', () => {
    const under = (ceiling) => {
      const surface = surfaceOf([...floor(square), ...flipped(floor(square, ceiling))], { body: 'person' });
      return view(surface, [
        [0, 0, 0],
        [0.8, ceiling, 0],
      ]).neighbours.map(({ distance }) => distance);
    };
    expect(under(2.2)).toEqual([expect.closeTo(0.8, 5)]);
    expect(under(3)).toEqual([expect.closeTo(0.8, 5)]);
    expect(under(3.7)).toEqual([]);
  });
});

describe('vision', () => {
  test.each([
    ['a sheet, within the foot discs', floor(square), 'both', 'ant', [0, 0.1, 0], [0.4, -0.1, 0], false],
    ['a sheet, beyond the foot discs', floor(square), 'both', 'ant', [0, 0.1, 0], [2, -0.1, 0], false],
    [
      'the floor above',
      [...floor(square), ...floor(square, 2.2)],
      'front',
      'person',
      [0, 0, 0],
      [1, 2.2, 0],
      false,
    ],
    [
      'a gap in the floor',
      floor([
        [-8, -8, -0.5, 8],
        [0.5, -8, 8, 8],
      ]),
      'front',
      'ant',
      [-1, 0, 0],
      [1, 0, 0],
      true,
    ],
    [
      'the air to a wall',
      [...floor(square), ...quad([9, 0, -8], [9, 0, 8], [9, 5, 8], [9, 5, -8])],
      'front',
      'person',
      [7, 0, 0],
      [9, 1.5, 0],
      true,
    ],
  ])('through %s', (_, triangles, side, body, first, second, isSeen) => {
    expect(view(surfaceOf(triangles, { side, body }), [first, second]).vision.seeEachOther(0, 1)).toBe(
      isSeen,
    );
  });

  test('is mutual (seed 7)', () => {
    const surface = surfaceOf(mobius(2, 2));
    fc.assert(
      fc.property(point(3), point(3), (first, second) => {
        const { vision } = view(surface, [first, second]);
        const swapped = view(surface, [second, first]).vision;
        expect(vision.shareGround(0, 1)).toBe(vision.shareGround(1, 0));
        expect(vision.seeEachOther(0, 1)).toBe(swapped.seeEachOther(0, 1));
      }),
      { seed: 7, numRuns: 40 },
    );
  });
});

test('a wall of many edges is one wall, and a corner is two', () => {
  const surface = surfaceOf(floor([[0, 0, 6, 6]], 0, 0.2));
  expect(view(surface, [[3.05, 0, 0.3]]).walls).toEqual([expect.closeTo(0.3, 5)]);
  expect(view(surface, [[0.5, 0, 0.3]]).walls).toEqual([expect.closeTo(0.3, 5), expect.closeTo(0.5, 5)]);
});
