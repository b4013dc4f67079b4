import fc from 'fast-check';
import { Box3, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import type { Surface } from '../../src/surface/surface.ts';
import { cube, flipped, mapped, meshOf, rotated, simulationOf, sphere, surfaceOf } from '../shapes.ts';
import { box, centroids, expectManifold, greatestStray, tube, wallCount } from './solids.ts';

const CELL = 2;
const STEPS = [
  [1, 0, 0],
  [-1, 0, 0],
  [0, 1, 0],
  [0, -1, 0],
  [0, 0, 1],
  [0, 0, -1],
];

/** Counts the faces of grid cells that have a solid on one side and none on the other. */
function unionArea(boxes) {
  const isSolid = (cell) =>
    boxes.some(([low, high]) => cell.every((at, axis) => at >= low[axis] && at < high[axis]));
  let faces = 0;
  for (let index = 0; index < 6 ** 3; index++) {
    const cell = [index % 6, Math.floor(index / 6) % 6, Math.floor(index / 36)];
    if (isSolid(cell))
      faces += STEPS.filter((step) => !isSolid(cell.map((at, axis) => at + step[axis]))).length;
  }
  return faces * CELL * CELL;
}

describe('closed solids', () => {
  const triple = (min, max) => fc.tuple(...Array(3).fill(fc.integer({ min, max })));
  const gridBox = fc
    .tuple(triple(0, 2), triple(1, 3))
    .map(([low, size]) => [low, low.map((at, axis) => at + size[axis])]);

  test('boxes that overlap, touch and share planes become their union, at any angle (seed 1)', () => {
    fc.assert(
      fc.property(
        fc.array(gridBox, { minLength: 2, maxLength: 5 }),
        fc.constantFrom([0, 0, 0], [0.3, 1, 2]),
        (boxes, angles) => {
          const inMetres = boxes.map((corners) => corners.map((corner) => corner.map((at) => CELL * at)));
          const triangles = mapped(
            inMetres.flatMap(([low, high]) => box(low, high)),
            (point) => rotated(point, angles),
          );
          const surface = surfaceOf(triangles);
          expectManifold(surface);
          expect(wallCount(surface)).toBe(0);
          // Swelling by 2 cm adds up to 4% to a 2 m box.
          expect(Math.abs(surface.area / unionArea(boxes) - 1.02)).toBeLessThan(0.03);
          expect(
            greatestStray(
              centroids(surface).filter((_, face) => face % 7 === 0),
              triangles,
            ),
          ).toBeLessThan(0.1);
        },
      ),
      { seed: 1, numRuns: 25 },
    );
  });

  test('two spheres keep the caps that lie outside each other', () => {
    const surface = surfaceOf([...sphere(5), ...mapped(sphere(5), ([x, y, z]) => [x + 6, y, z])]);
    expect(surface.area / (2 * 2 * Math.PI * 5 * (5 + 3))).toBeCloseTo(1, 1.7);
    expect([surface.report.parts, wallCount(surface)]).toEqual([1, 0]);
    expect(surface.report.repairs).toMatchObject({ fusedParts: 2, buriedParts: 2 });
  });
});

describe('open shells', () => {
  const branches = [0, 1, 2, 3, 4].map((index) =>
    tube(0.6, 9, [0, 3 + 3 * index, 0], [0.5 * Math.cos(index), 1.3 * index, 0]),
  );
  const trunk = tube(2, 20, [0, 0, 0], [-Math.PI / 2, 0, 0]);

  test('every branch stuck through a trunk is reached, even one saved inside out', () => {
    const surface = surfaceOf([trunk, flipped(branches[0]), ...branches.slice(1)].flat());
    expect(surface.report.parts).toBe(1);
    expect(surface.report.repairs.flippedTriangles).toBe(branches[0].length);
    expect(centroids(surface).every(({ x, z }) => Math.hypot(x, z) > 1.95)).toBe(true);
    expect(surface.area / (2 * Math.PI * (2 * 20 + 5 * 0.6 * 7))).toBeCloseTo(1, 1);
  });

  test('ants do the same on a model at any size, and far from the origin', () => {
    const walk = (move) => {
      const surface = surfaceOf(mapped([...cube(10), ...box([2, -1, -1], [12, 1, 5])], move), {
        scale: 'auto',
      });
      const crowd = simulationOf(surface, { agents: 100 });
      while (crowd.time < 6) crowd.step();
      const size = new Box3().setFromArray(surface.positions).getSize(new Vector3()).length();
      const { stalledPercent, collisionPercent, meanSpeed } = crowd.measures.summary();
      expect([surface.report.parts, stalledPercent, collisionPercent]).toEqual([1, 0, 0]);
      return [size, surface.area, meanSpeed];
    };
    const original = walk((point) => point);
    for (const move of [(value) => value / 1000, (value) => value * 1000, (value) => value + 5e6]) {
      for (const [index, figure] of walk((point) => point.map(move)).entries()) {
        expect(figure / original[index]).toBeCloseTo(1, 1.7);
      }
    }
  });
});

test('a heap of random triangles gives a sound surface or a clear error (seed 2)', () => {
  const coordinate = fc.oneof(fc.integer({ min: 0, max: 3 }), fc.double({ min: 0, max: 3, noNaN: true }));
  const point = fc
    .tuple(coordinate, coordinate, coordinate)
    .map((values) => values.map((value) => 3 * value));
  const damage = fc.array(fc.tuple(point, point, point), { maxLength: 12 });
  fc.assert(
    fc.property(
      fc.subarray(box([0, 0, 0], [6, 6, 6])),
      damage,
      fc.constantFrom('front', 'back', 'both'),
      (kept, added, side) => {
        let surface: Surface;
        try {
          surface = surfaceOf([...kept, ...added], { side });
        } catch (error) {
          expect(error.name).toBe('InputError');
          return;
        }
        expectManifold(surface);
        expect(
          [surface.frames, surface.edges, surface.ups].every((values) => values.every(Number.isFinite)),
        ).toBe(true);
        expect(surface.report.triangles).toBe(meshOf([...kept, ...added]).triangles.length / 3);
      },
    ),
    { seed: 2, numRuns: 25 },
  );
});
