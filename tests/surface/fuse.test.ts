import { describe, expect, test } from 'vitest';
import { cube, flipped, floor, quad, surfaceOf } from '../shapes.ts';
import { box, centroids, greatestStray, partAt, wallCount } from './solids.ts';

describe('closed solids', () => {
  test.each([
    [0, 1],
    [0.02, 1],
    [0.3, 2],
  ])('a crate %f m above a slab makes %d part(s)', (gap, parts) => {
    expect(surfaceOf([...box([0, -1, 0], [9, 0, 9]), ...box([3, gap, 3], [6, 3, 6])]).report.parts).toBe(
      parts,
    );
  });

  test('a shelf far thinner than a body keeps both its sides', () => {
    const surface = surfaceOf([...box([0, 0, 0], [1, 8, 8]), ...box([0.5, 4, 1], [6, 4.01, 7])]);
    expect(surface.report.parts).toBe(1);
    expect(surface.area / (160 + 2 * 5 * 6)).toBeCloseTo(1, 1);
  });

  test('nobody walks on the bottoms of steps that stand on a one-sided floor', () => {
    const surface = surfaceOf([
      ...floor([[0, 0, 12, 12]]),
      ...box([2, 0, 2], [9, 1, 7]),
      ...box([5, 0, 2], [9, 2, 7]),
    ]);
    expect(surface.report.parts).toBe(1);
    expect(centroids(surface).every(({ y }) => y >= 0)).toBe(true);
  });

  test('a solid inside another is dropped, and one inside a room is not', () => {
    expect(surfaceOf([...cube(10), ...cube(4)]).area).toBeCloseTo(600);
    expect(surfaceOf([...flipped(cube(10)), ...cube(4)]).area).toBeCloseTo(696);
  });

  test('without fusing, parts stay as they are', () => {
    const surface = surfaceOf([...cube(10), ...box([0, 0, 0], [9, 2, 2])], { fuse: false });
    expect(surface.report.parts).toBeGreaterThan(1);
    expect(surface.report.repairs.fusedParts).toBe(0);
  });
});

describe('open shells', () => {
  test('a box with no bottom is climbed from the ground that it stands on, and hides what it covers', () => {
    const bottomless = box([3, 0, 3], [7, 2, 7]).filter((corners) => corners.some(([, y]) => y > 0));
    const surface = surfaceOf([...floor([[0, 0, 10, 10]]), ...bottomless]);
    expect(surface.report.parts).toBe(1);
    expect(surface.area / (100 + 4 * 4 * 2)).toBeCloseTo(1, 1);
  });

  test.each([0, 0.01, 0.08])('floors that overlap %f m apart are one floor', (rise) => {
    const surface = surfaceOf([...floor([[0, 0, 10, 10]]), ...floor([[8, 2, 18, 8]], rise)]);
    expect(partAt(surface, [2, 0, 5])).toBe(partAt(surface, [16, 0, 5]));
    expect(surface.area / 148).toBeCloseTo(1, 1);
  });

  test('a one-sided wall through a floor is climbed from the front, and stops those behind it', () => {
    const surface = surfaceOf([
      ...floor([[0, 0, 10, 10]]),
      ...quad([5, -3, -1], [5, 3, -1], [5, 3, 11], [5, -3, 11]),
    ]);
    expect(partAt(surface, [8, 0, 5])).toBe(partAt(surface, [5.1, 2, 5]));
    expect(partAt(surface, [8, 0, 5])).not.toBe(partAt(surface, [2, 0, 5]));
  });

  test('a navmesh keeps its thin walls, and a clean mesh every point', () => {
    const surface = surfaceOf(
      floor([
        [0, 0, 5, 8],
        [5.1, 0, 10, 8],
        [0, 8, 10, 10],
      ]),
    );
    expect(surface.area).toBeCloseTo(99.2, 9);
    expect(centroids(surface).every(({ y }) => y === 0)).toBe(true);
  });
});

describe('cracks', () => {
  const grooved = (width, depth) => [
    ...box([0, -3, 0], [20 + width, -depth, 6]),
    ...box([0, -2.5, 0], [10, 0, 6]),
    ...box([10 + width, -2.5, 0], [20 + width, 0, 6]),
  ];

  test.each([
    ['deep and narrow', 0.12, 2],
    ['shallow', 0.2, 0.12],
  ])('a groove that is %s is no wall to an ant', (_, width, depth) => {
    const triangles = grooved(width, depth);
    const surface = surfaceOf(triangles);
    expect(wallCount(surface)).toBe(0);
    expect(greatestStray(centroids(surface), triangles)).toBeLessThan(0.1);
  });
});
