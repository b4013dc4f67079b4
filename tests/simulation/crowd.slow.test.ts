import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { axisGap, placeOf } from '../../src/perception/bodies.ts';
import { AVOIDANCE_NAMES, SEARCH_NAMES } from '../../src/simulation/options.ts';
import { cube, floor, mobius, patch, simulationOf, sphere, surfaceOf, vectorOf } from '../shapes.ts';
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
