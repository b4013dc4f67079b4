import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { axisGap, placeOf } from '../../src/perception/bodies.ts';
import { AVOIDANCE_NAMES, SEARCH_NAMES } from '../../src/simulation/options.ts';
import {
  cube,
  flipped,
  floor,
  mobius,
  onMobius,
  patch,
  runUntilArrived,
  simulationOf,
  sphere,
  stage,
  surfaceOf,
  vectorOf,
} from '../shapes.ts';
import { distanceOffFace } from '../surface/off-face.ts';

const anyOptions = fc.record({
  seed: fc.nat(),
  avoidance: fc.constantFrom(...AVOIDANCE_NAMES),
  search: fc.constantFrom(...SEARCH_NAMES),
  lineOfSight: fc.boolean(),
  awayFromEdges: fc.boolean(),
  corridors: fc.boolean(),
  vision: fc.boolean(),
});

function run(crowd, steps) {
  for (let step = 0; step < steps; step++) crowd.step();
  return crowd;
}

describe.each([
  ['cube', cube(4), {}],
  ['cube from inside, with people', cube(8), { side: 'back', body: 'person' }],
  ['coarse sphere', sphere(3, 4), {}],
  ['Möbius strip', mobius(4, 2), {}],
  [
    'floor with a door',
    floor([
      [0, 0, 5, 5],
      [5, 2, 6, 3],
      [6, 0, 11, 5],
    ]),
    {},
  ],
  ['sheet of slivers', patch(100, 1, (u, v) => [5 * u, Math.sin(5 * u), 9 * v]), {}],
])('on a %s', (_, triangles, surfaceOptions) => {
  const surface = surfaceOf(triangles, surfaceOptions);

  test('agents are always on a face, finite, upright and within the top speed (seed 9)', () => {
    fc.assert(
      fc.property(anyOptions, (options) => {
        const crowd = simulationOf(surface, { ...options, agents: 25 });
        const { agents } = crowd;
        // Math.max carries a NaN through to the checks.
        let [offFace, stride, skew] = [0, 0, 0];
        for (let step = 0; step < 150; step++) {
          const before = agents.position.slice();
          crowd.step();
          for (let agent = 0; agent < agents.count; agent++) {
            const [up, heading] = [vectorOf(agents.up, agent), vectorOf(agents.heading, agent)];
            offFace = Math.max(offFace, distanceOffFace(surface, placeOf(agents, agent, {})));
            stride = Math.max(stride, vectorOf(agents.position, agent).distanceTo(vectorOf(before, agent)));
            skew = Math.max(skew, Math.abs(1 - up.cross(heading).length()));
          }
        }
        expect(offFace).toBeLessThan(1e-7);
        expect(stride).toBeLessThan((2 * 1.3) / 30);
        expect(skew).toBeLessThan(1e-6);
        expect(crowd.measures.summary().meanSpeed).toBeGreaterThan(0.3);
      }),
      { seed: 9, numRuns: 8 },
    );
  });

  test('one seed gives one run, and another seed another (seed 10)', () => {
    fc.assert(
      fc.property(anyOptions, (options) => {
        const positions = (seed) =>
          run(simulationOf(surface, { ...options, agents: 25, seed }), 120).agents.position;
        expect(positions(options.seed)).toEqual(positions(options.seed));
        expect(positions(options.seed + 1)).not.toEqual(positions(options.seed));
      }),
      { seed: 10, numRuns: 3 },
    );
  });

  test('agents start apart', () => {
    const { agents } = simulationOf(surface, { agents: 40 });
    for (let first = 0; first < 40; first++) {
      for (let second = 0; second < first; second++)
        expect(axisGap(agents, first, second)).toBeGreaterThanOrEqual(0.5);
    }
  });
});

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
