import { describe, expect, test } from 'vitest';
import { AVOIDANCE_NAMES } from '../../src/simulation/options.ts';
import {
  cube,
  flipped,
  floor,
  mobius,
  onMobius,
  runUntilArrived,
  simulationOf,
  stage,
  surfaceOf,
  vectorOf,
} from '../shapes.ts';

test('a lap of the Möbius strip ends on the other side, upside down', () => {
  const [x, , z] = onMobius(10, 0, 0);
  const crowd = stage(surfaceOf(mobius(10, 2)), [
    [
      [x, 0.1, z],
      [x, -0.1, z],
    ],
  ]);
  expect(vectorOf(crowd.agents.up, 0).y).toBeGreaterThan(0.99);
  expect(runUntilArrived(crowd, 80)).toBe(true);
  expect(vectorOf(crowd.agents.up, 0).y).toBeLessThan(-0.99);
  expect(crowd.agents.walked[0] / (2 * Math.PI * 10)).toBeCloseTo(1, 1);
});

describe.each(AVOIDANCE_NAMES)('with %s', (avoidance) => {
  const hall = [[0, -4, 20, 4]];
  /** How far the first walker's path departs from the one it takes alone, when a second comes towards it. */
  function disturbance(surface, level, options = {}) {
    const trip = [
      [2, 0.05, 0],
      [18, 0.05, 0],
    ];
    const alone = stage(surface, [trip], { avoidance });
    const met = stage(
      surface,
      [
        trip,
        [
          [18, level, 0.1],
          [2, level, 0.1],
        ],
      ],
      { avoidance, ...options },
    );
    let furthest = 0;
    const isDone = runUntilArrived(met, 30, () => {
      alone.step();
      furthest = Math.max(
        furthest,
        vectorOf(met.agents.position, 0).distanceTo(vectorOf(alone.agents.position, 0)),
      );
    });
    expect([isDone, met.measures.summary().collisionPercent]).toEqual([true, 0]);
    return furthest;
  }

  test('agents on opposite sides of a sheet ignore each other, unless vision is off', () => {
    const surface = surfaceOf(floor(hall), { side: 'both' });
    expect(disturbance(surface, -0.05)).toBe(0);
    expect(disturbance(surface, -0.05, { vision: false })).toBeGreaterThan(0.1);
  });

  test('people on different floors ignore each other', () => {
    expect(disturbance(surfaceOf([...floor(hall), ...floor(hall, 2.2)], { body: 'person' }), 2.2)).toBe(0);
  });

  test('people whose heads would meet between floor and ceiling step aside', () => {
    const surface = surfaceOf([...floor(hall), ...flipped(floor(hall, 3))], { body: 'person' });
    expect(disturbance(surface, 3)).toBeGreaterThan(0.1);
  });
});

test.each([
  [{ seed: Number.NaN }, /seed .* not NaN/],
  [{ avoidance: 'magic' }, /avoidance must be one of rvo.* not magic/],
  [{ agents: 5000 }, /5000 agents do not fit on 96 m²/],
])('%j is refused', (options, message) => {
  expect(() => simulationOf(surfaceOf(cube(4)), options)).toThrow(message);
});
