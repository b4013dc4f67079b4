import fc from 'fast-check';
import { Quaternion, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { ObstacleIndex } from '../../src/surface/obstacle-index.ts';
import { ObstacleShape } from '../../src/surface/obstacle-shape.ts';

const tenths = (min, max) => fc.integer({ min: 10 * min, max: 10 * max }).map((value) => value / 10);
const vector = (size) =>
  fc.tuple(tenths(-size, size), tenths(-size, size), tenths(-size, size)).map((axes) => new Vector3(...axes));
const radius = fc.oneof({ weight: 20, arbitrary: tenths(0.1, 2) }, { weight: 1, arbitrary: tenths(2, 60) });
const ball = fc.tuple(vector(40), radius, vector(1)).map(([centre, rounding, velocity]) => {
  const shape = new ObstacleShape(new Vector3(), rounding).place(centre, new Quaternion());
  shape.velocity.copy(velocity);
  return shape;
});

test('it finds each obstacle that brute force finds, once, however often it is filled (seed 4)', () => {
  const index = new ObstacleIndex(2);
  let spared = 0;
  fc.assert(
    fc.property(
      fc.array(ball, { maxLength: 400, size: 'max' }),
      vector(40),
      tenths(0, 15),
      (shapes, point, range) => {
        index.fill(shapes);
        const found = index.near(point, range);
        const isNear = (shape) => shape.distanceTo(point) - 2 * shape.velocity.length() < range;
        expect(new Set(found).size).toBe(found.length);
        expect(new Set(found.filter(isNear))).toEqual(new Set(shapes.filter(isNear)));
        spared += shapes.length - found.length;
      },
    ),
    { seed: 4 },
  );
  expect(spared).toBeGreaterThan(1000);
});
