import fc from 'fast-check';
import { Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { faceNormal, pointInSpace } from '../../src/surface/atlas.ts';
import { centroidOf, distanceBetween, nextOf } from '../../src/surface/half-edges.ts';
import { samplePlace } from '../../src/surface/parts.ts';
import { upAt } from '../../src/surface/up-vectors.ts';
import { clearanceAt } from '../../src/surface/walls/walls.ts';
import { cube, flipped, floor, mapped, mobius, patch, placeAt, quad, sphere, surfaceOf } from '../shapes.ts';
import { expectManifold, partAt, wallCount } from './solids.ts';

const eulerNumber = (surface) =>
  surface.positions.length / 3 - (surface.twins.length + wallCount(surface)) / 2 + surface.faceCount;

function outwardShare(surface) {
  let outward = 0;
  for (let face = 0; face < surface.faceCount; face++) {
    if (centroidOf(surface, face, new Vector3()).dot(faceNormal(surface, face, new Vector3())) > 0) outward++;
  }
  return outward / surface.faceCount;
}

describe('welding', () => {
  test('closes a cube whose triangles miss each other slightly, repeat, or have no area', () => {
    let jitter = 0;
    const loose = mapped(cube(10), (point) => point.map((value) => value + 1e-6 * Math.sin(++jitter)));
    const surface = surfaceOf([...loose, loose[0], [loose[1][0], loose[1][0], loose[1][1]]]);
    expect(surface.area).toBeCloseTo(600, 3);
    expect([wallCount(surface), eulerNumber(surface)]).toEqual([0, 2]);
  });

  test('refuses a mesh with no area, and one too small to walk on', () => {
    expect(() => surfaceOf(mapped(cube(10), ([x]) => [x, 0, 0]))).toThrow(/no triangle with any area/);
    expect(() => surfaceOf(cube(0.3))).toThrow(/larger scale/);
    expect(() => surfaceOf(cube(10), { scale: 1e9 })).toThrow(/at most 100000 m/);
  });
});

describe('orientation', () => {
  test.each([
    ['front', 600, 1],
    ['back', 600, 0],
    ['both', 1200, 0.5],
  ])('side %s of a cube has area %d', (side, area, outward) => {
    const surface = surfaceOf(cube(10), { side });
    expect(surface.area).toBeCloseTo(area);
    expect(outwardShare(surface)).toBeCloseTo(outward, 1);
  });

  test('up to half of the faces may be flipped (seed 1)', () => {
    const indices = Array.from({ length: 12 }, (_, index) => index);
    fc.assert(
      fc.property(fc.subarray(indices, { maxLength: 6 }), (wrong) => {
        const surface = surfaceOf(
          cube(4).map((face, index) => (wrong.includes(index) ? face.toReversed() : face)),
        );
        expect([outwardShare(surface), wallCount(surface)]).toEqual([1, 0]);
      }),
      { seed: 1, numRuns: 30 },
    );
  });

  test('a Möbius strip becomes one band of twice the area', () => {
    const strip = mobius(10, 4);
    const area = strip.reduce((sum, [a, b, c]) => {
      const corner = new Vector3(...a);
      return (
        sum +
        new Vector3(...b)
          .sub(corner)
          .cross(new Vector3(...c).sub(corner))
          .length() /
          2
      );
    }, 0);
    const surface = surfaceOf(strip);
    expectManifold(surface);
    expect(surface.area).toBeCloseTo(2 * area, 4);
    expect([surface.parts.count, eulerNumber(surface)]).toEqual([1, 0]);
  });

  test('a fin is climbed from both sides, and divides the floor it stands on', () => {
    const ground = floor([
      [-5, 0, 0, 10],
      [0, 0, 5, 10],
    ]);
    const surface = surfaceOf([...ground, ...quad([0, 0, 0], [0, 0, 10], [0, 3, 10], [0, 3, 0])]);
    expectManifold(surface);
    expect(surface.area).toBeCloseTo(160);
    expect(partAt(surface, [0.1, 2, 5])).toBe(partAt(surface, [3, 0, 5]));
    expect(partAt(surface, [-0.1, 2, 5])).toBe(partAt(surface, [-3, 0, 5]));
    expect(surface.parts.count).toBe(2);
  });

  test('floors that touch at one corner stay apart', () => {
    const surface = surfaceOf(
      floor([
        [0, 0, 5, 5],
        [5, 5, 10, 10],
      ]),
    );
    expect([surface.parts.count, eulerNumber(surface)]).toEqual([2, 2]);
  });

  test('a solid given with both windings is walked on the outside only', () => {
    const surface = surfaceOf([...flipped(cube(10)), ...cube(10)]);
    expect([Math.round(surface.area), outwardShare(surface)]).toEqual([600, 1]);
  });
});

describe('refining', () => {
  test.each([
    ['a cube', cube(30), 5400],
    ['slivers', patch(200, 1, (u, v) => [20 * u, 0, 40 * v]), 800],
  ])('%s keeps its area and gets short edges', (_, triangles, area) => {
    const surface = surfaceOf(triangles);
    const { corners, positions } = surface;
    expectManifold(surface);
    expect(surface.area).toBeCloseTo(area, 6);
    expect(
      corners.every((vertex, edge) => distanceBetween(positions, vertex, corners[nextOf(edge)]) <= 2.5),
    ).toBe(true);
  });

  test('an ant leans halfway on a crease, and stands upright a few bodies from it', () => {
    const surface = surfaceOf(cube(30));
    const upNear = (point) => upAt(surface, surface.ups, placeAt(surface, point), new Vector3());
    expect(upNear([15, 15, 3]).angleTo(new Vector3(1, 1, 0))).toBeLessThan(0.02);
    expect(upNear([13.5, 15, 3]).y).toBeCloseTo(1, 6);
  });
});

describe('what a body can reach', () => {
  const rooms = (door) =>
    floor([
      [0, 0, 8, 8],
      [8, 4, 8.3, 4 + door],
      [8.3, 0, 16, 8],
    ]);

  test.each([
    [0.45, false],
    [0.5, true],
    [0.7, true],
  ])('a door %f m wide joins two rooms: %s', (door, isJoined) => {
    const surface = surfaceOf(rooms(door));
    expect(partAt(surface, [2, 0, 2]) === partAt(surface, [14, 0, 2])).toBe(isJoined);
  });

  test.each([
    ['person', false],
    ['ant', true],
  ])('a %s passes under a roof at 1.2 m: %s', (body, isJoined) => {
    const surface = surfaceOf([...floor([[0, 0, 30, 8]]), ...floor([[13, -1, 17, 9]], 1.2)], { body });
    expect(partAt(surface, [2, 0, 2]) === partAt(surface, [28, 0, 2])).toBe(isJoined);
  });

  test.each([4, 5, 6, 7, 8])('a low beam across a corridor at %d m stops a person', (x) => {
    const surface = surfaceOf([...floor([[-5, 0, 20, 3]]), ...floor([[x, -1, x + 0.4, 4]], 1)], {
      body: 'person',
    });
    expect(partAt(surface, [0, 0, 1])).not.toBe(partAt(surface, [15, 0, 1]));
  });

  test('clearance is the distance to the nearest wall of the same floor (seed 2)', () => {
    const surface = surfaceOf([...floor([[0, 0, 6, 4]]), ...floor([[2, 1, 9, 3]], 0.7)]);
    const between = (low, high) => fc.double({ min: low, max: high, noNaN: true });
    fc.assert(
      fc.property(between(0, 6), between(0, 4), (x, z) => {
        const clearance = clearanceAt(surface.walls, placeAt(surface, [x, 0, z]));
        expect(Math.min(1, clearance)).toBeCloseTo(Math.min(1, x, 6 - x, z, 4 - z), 5);
      }),
      { seed: 2 },
    );
  });

  test('a narrow ledge gets no starts, but a narrow maze does', () => {
    const beside = (length) =>
      surfaceOf(
        floor([
          [0, 0, 12, 12],
          [0, 13, length, 13.8],
        ]),
      ).report.parts;
    expect([beside(6), beside(100)]).toEqual([1, 2]);
  });

  test('samples fall evenly by area, and never on a crumb', () => {
    const surface = surfaceOf([...sphere(10), ...floor([[0, 0, 0.6, 0.6]], 30)]);
    const numbers = fc.sample(fc.noBias(fc.nat(2 ** 30 - 1)), { seed: 3, numRuns: 24_000 });
    const bands = [0, 0, 0, 0];
    const place = { face: 0, x: 0, y: 0 };
    while (numbers.length > 0) {
      samplePlace(surface, surface.parts, 'any', () => numbers.pop() / 2 ** 30, place);
      bands[Math.floor((pointInSpace(surface, place, new Vector3()).y + 10) / 5)]++;
    }
    // Archimedes: bands of a sphere that are equally high have equal areas.
    expect(bands.map((count) => Math.abs(count - 2000) < 130)).toEqual([true, true, true, true]);
  });
});

test.each([
  ['ant', 1, 100, 10_000],
  ['ant', 1, 3000, 30_000],
  ['person', 20, 100, 2400],
  ['person', 2000, 100, 2400],
  ['person', 20_000, 100, 2400],
])('automatic scale: %s, a cube of side %d and %d agents give %d m²', (body, side, agents, area) => {
  expect(surfaceOf(cube(side), { body, scale: 'auto', agents }).area).toBeCloseTo(area, 3);
});
