import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { describeRepairs } from '../../src/surface/report.ts';
import { cube, floor, mapped, mobius, patch, rotated, surfaceOf } from '../shapes.ts';
import { expectManifold, wallCount } from './solids.ts';

describe('T-junctions', () => {
  test('a cube whose sides are cut differently, and rounded when saved, is closed (seed 1)', () => {
    const side = (cuts, sign) => patch(cuts, cuts + 1, (u, v) => [sign * (10 * u - 5), sign * 5, 10 * v - 5]);
    const turns = [(point) => point, ([x, y, z]) => [y, z, x], ([x, y, z]) => [z, x, y]];
    fc.assert(
      fc.property(fc.array(fc.integer({ min: 1, max: 6 }), { minLength: 6, maxLength: 6 }), (cuts) => {
        const sides = cuts.flatMap((count, index) =>
          mapped(side(count, index < 3 ? 1 : -1), turns[index % 3]),
        );
        const saved = mapped(sides, (point) =>
          rotated(point, [1, 2, 3]).map((value) => Number(value.toFixed(5))),
        );
        const surface = surfaceOf(saved, { fuse: false });
        expectManifold(surface);
        expect(wallCount(surface)).toBe(0);
        expect(surface.area).toBeCloseTo(600, 2);
      }),
      { seed: 1, numRuns: 15 },
    );
  });

  test('the crack that a flat triangle leaves is closed', () => {
    const [left, right] = [
      floor([[0, 0, 5, 6]]),
      floor([
        [5, 0, 10, 3],
        [5, 3, 10, 6],
      ]),
    ];
    const { report } = surfaceOf([
      ...left,
      ...right,
      [
        [5, 0, 0],
        [5, 0, 6],
        [5, 0, 3],
      ],
    ]);
    expect(report).toMatchObject({
      parts: 1,
      repairs: { degenerateTriangles: 1, stitchedJunctions: 1, fusedParts: 0 },
    });
  });
});

describe('the report', () => {
  test('counts what was read and mended', () => {
    const [first, ...others] = cube(10);
    const { report } = surfaceOf([first.toReversed(), ...others, others[0]], { scale: 2 });
    expect(report).toMatchObject({
      triangles: 13,
      area: 650,
      orientable: true,
      parts: 1,
      largestPartPercent: 100,
    });
    expect(describeRepairs(report.repairs)).toEqual([
      '31 vertices welded to others',
      '1 repeated triangle dropped',
      '1 triangle turned over',
    ]);
  });

  test('tells a Möbius strip, and how much is connected', () => {
    expect(surfaceOf(mobius(10, 4)).report.orientable).toBe(false);
    const { report } = surfaceOf(
      floor([
        [0, 0, 10, 3],
        [0, 5, 10, 14],
      ]),
    );
    expect([report.parts, Math.round(report.largestPartPercent)]).toEqual([2, 75]);
  });

  test('a stray triangle does not pass a level off as centimetres', () => {
    const stray = [
      [3000, 0, 0],
      [3000, 0, 1],
      [3001, 0, 0],
    ];
    const surface = surfaceOf([...floor([[0, 0, 30, 30]], 0, 5), stray], { body: 'person', scale: 'auto' });
    expect([surface.scale, surface.report.notes.join()]).toEqual([
      1,
      expect.stringContaining('far from the rest'),
    ]);
  });

  test('says when it takes z for up', () => {
    const flat = surfaceOf(mapped(floor([[0, 0, 9, 9]]), ([x, y, z]) => [x, -z, y]));
    expect([flat.up, flat.report.notes.length]).toEqual(['z', 1]);
    expect(surfaceOf(cube(10)).up).toBe('y');
  });
});
