import { Vector3 } from 'three';
import { expect, test } from 'vitest';
import { transformed } from '../../src/surface/regions/shapes.ts';
import { floor, simulationOf, surfaceOf } from '../shapes.ts';

test('a group starts all along a trail, and nowhere beside it', () => {
  const points = [
    [1, 0, 1],
    [9, 0, 1],
    [9, 0, 1],
    [9, 0, 9],
  ];
  const places = { trail: transformed({ type: 'trail', points, radius: 0.5 }, 2) };
  const groups = [{ count: 60, start: 'trail' }];
  const { position } = simulationOf(surfaceOf(floor([[0, 0, 20, 20]])), {}, { places, groups }).agents;
  const feet = Array.from({ length: 60 }, (_, agent) => new Vector3().fromArray(position, 3 * agent));
  for (const { x, z } of feet) expect(Math.min(Math.abs(z - 2), Math.abs(x - 18))).toBeLessThan(1.01);
  expect([feet.some(({ x }) => x < 6), feet.some(({ z }) => z > 14)]).toEqual([true, true]);
});
