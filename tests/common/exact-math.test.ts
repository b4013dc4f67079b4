import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as exact from '../../src/common/exact-math.ts';

const ours = { ...exact };
const RUNS = { seed: 1, numRuns: 4000 };
const TOLERANCE = 1e-15;
const SPECIAL = [0, -0, 1, -1, Infinity, -Infinity, Number.NaN];

/** `fc.double` alone spreads by exponent, and so gives hardly any number of an everyday size. */
function between(min: number, max: number): fc.Arbitrary<number> {
  const even = fc.noBias(fc.nat(2 ** 30)).map((step) => min + (max - min) * (step / 2 ** 30));
  return fc.oneof(even, fc.double({ min, max, noNaN: true }));
}

function isNear(actual: number, expected: number, tolerance = TOLERANCE): boolean {
  if (expected === 0 || !Number.isFinite(expected)) return Object.is(actual, expected);
  return Math.abs(actual - expected) <= tolerance * Math.abs(expected) + Number.MIN_VALUE;
}

test.each([
  ['sin', -7, 7],
  ['sin', -1e7, 1e7],
  ['cos', -7, 7],
  ['cos', -1e7, 1e7],
  ['tan', -7, 7],
  ['asin', -1.1, 1.1],
  ['acos', -1.1, 1.1],
  ['exp', -5, 5],
  ['exp', -800, 800],
  ['log', -1, 4],
  ['log', 0, Number.MAX_VALUE],
] as const)('%s agrees with Math from %d to %d, and on special values', (name, min, max) => {
  const agrees = (value: number): boolean => isNear(ours[name](value), Math[name](value));
  fc.assert(fc.property(between(min, max), agrees), RUNS);
  expect(SPECIAL.filter((value) => !agrees(value))).toEqual([]);
});

test('a huge angle still gives a point on the unit circle', () => {
  const isOnCircle = (angle: number): boolean => isNear(Math.hypot(exact.sin(angle), exact.cos(angle)), 1);
  fc.assert(fc.property(between(1e7, 1e300), isOnCircle), RUNS);
});

test('atan2 agrees with Math in every quadrant', () => {
  const side = fc.oneof(between(-3, 3), fc.double(), fc.constantFrom(...SPECIAL));
  fc.assert(
    fc.property(side, side, (y, x) => isNear(exact.atan2(y, x), Math.atan2(y, x))),
    RUNS,
  );
});

test('pow agrees with Math, less closely as the result nears the ends of the range', () => {
  const special = fc.constantFrom(...SPECIAL);
  const base = fc.oneof(between(0.1, 20), between(-20, -0.1), special);
  const exponent = fc.oneof(between(-8, 8), fc.integer({ min: -100, max: 100 }), special);
  fc.assert(
    fc.property(base, exponent, (x, y) => {
      const growth = Math.abs(y) + Math.abs(Math.log(Math.abs(x ** y)));
      return isNear(exact.pow(x, y), x ** y, Number.isFinite(growth) ? TOLERANCE * (1 + growth) : 0);
    }),
    RUNS,
  );
});

test('powers of two and their exponents are exact, over the whole range', () => {
  for (let exponent = -1074, power = Number.MIN_VALUE; power < Infinity; exponent++, power *= 2) {
    const found = [exact.powerOfTwo(exponent), exact.floorLog2(power), exact.ceilLog2(power)];
    expect(found).toEqual([power, exponent, exponent]);
  }
  expect([-1075, 1024, Number.NaN].map(exact.powerOfTwo)).toEqual([0, Infinity, Number.NaN]);
  const nearEight = [8 - 2 ** -50, 8 + 2 ** -49, 0, Infinity];
  expect(nearEight.map(exact.floorLog2)).toEqual([2, 3, -Infinity, Infinity]);
  expect(nearEight.map(exact.ceilLog2)).toEqual([3, 4, -Infinity, Infinity]);
});
