import fc from 'fast-check';
import { expect, test } from 'vitest';
import { boxesAround, forEachOverlap } from '../../src/surface/box-pairs.ts';

test('overlapping boxes are those that a brute-force search finds (seed 2)', () => {
  const corner = fc.tuple(...Array(3).fill(fc.integer({ min: 0, max: 20 })));
  const size = fc.tuple(...Array(3).fill(fc.constantFrom(0, 1, 2, 3, 15)));
  fc.assert(
    fc.property(fc.array(fc.tuple(corner, size), { maxLength: 200, size: 'max' }), (drawn) => {
      const ends = drawn.map(([low, span]) => [low, low.map((value, axis) => value + span[axis])]);
      const meet = (a, b) => [0, 1, 2].every((axis) => a[0][axis] <= b[1][axis] && b[0][axis] <= a[1][axis]);
      const expected = ends.flatMap((a, i) =>
        ends.flatMap((b, j) => (i < j && meet(a, b) ? [`${i} ${j}`] : [])),
      );
      const found = [];
      forEachOverlap(
        boxesAround(ends.flat(2), [...ends.flat().keys()], 2),
        (i, j) => found.push(`${i} ${j}`) > 0,
      );
      expect(found.sort()).toEqual(expected.sort());
    }),
    { seed: 2, numRuns: 40 },
  );
});
