import fc from 'fast-check';
import { expect, test } from 'vitest';
import { HalfPlanes } from '../../src/steering/half-planes.ts';

const between = (low, high) =>
  fc.integer({ min: 0, max: 1000 }).map((step) => low + ((high - low) * step) / 1000);
const limit = (highest) =>
  fc
    .tuple(between(0, 2 * Math.PI), between(-1.2, highest))
    .map(([angle, bound]) => [Math.cos(angle), Math.sin(angle), bound]);
const grid = Array.from({ length: 101 * 101 }, (_, cell) => ({
  x: (cell % 101) / 50 - 1,
  y: Math.floor(cell / 101) / 50 - 1,
})).filter(({ x, y }) => Math.hypot(x, y) <= 1);
const worstBreach = (limits, { x, y }) =>
  Math.max(0, ...limits.map(([a, b, bound]) => bound - a * x - b * y));

test('no velocity on a fine grid does better than the solver (seed 8)', () => {
  const problem = [
    fc.array(limit(-0.1), { maxLength: 2 }),
    fc.array(limit(0.7), { maxLength: 6 }),
    between(-2, 2),
    between(-2, 2),
  ];
  fc.assert(
    fc.property(...problem, (firm, soft, x, y) => {
      const solver = new HalfPlanes(8);
      for (const each of [...firm, ...soft]) solver.add(...each);
      const result = { x: 0, y: 0 };
      solver.solve(x, y, 1, firm.length, result);
      expect(Math.hypot(result.x, result.y)).toBeLessThan(1 + 1e-9);
      expect(worstBreach(firm, result)).toBeLessThan(1e-9);
      const breach = worstBreach(soft, result);
      const miss = (velocity) => Math.hypot(velocity.x - x, velocity.y - y);
      const isBetter = (velocity) =>
        worstBreach(soft, velocity) < breach - 1e-5 ||
        (worstBreach(soft, velocity) === 0 && miss(velocity) < miss(result) - 1e-9);
      expect(
        grid.find((velocity) => worstBreach(firm, velocity) === 0 && isBetter(velocity)),
      ).toBeUndefined();
    }),
    { seed: 8, numRuns: 200 },
  );
});
