import fc from 'fast-check';
import { Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { Straightener } from '../../src/route/geodesic/geodesic.ts';
import { buildSearchGraph } from '../../src/route/search/search-graph.ts';
import { VertexSearch } from '../../src/route/search/vertex-search.ts';
import { SEARCH_NAMES } from '../../src/simulation/options.ts';
import { nextOf } from '../../src/surface/half-edges.ts';
import {
  cube,
  cylinder,
  floor,
  mapped,
  onSphere,
  patch,
  placeAt,
  rolled,
  rotated,
  runUntilArrived,
  sphere,
  stage,
  surfaceOf,
  vectorOf,
} from '../shapes.ts';

const between = (low, high) =>
  fc.noBias(fc.integer({ min: 0, max: 1000 })).map((step) => low + ((high - low) * step) / 1000);

/** Metres that a lone agent walks, with what is left to its goal when it arrives. */
function walkedLength(surface, start, goal, options) {
  const crowd = stage(surface, [[start, goal]], options);
  expect(runUntilArrived(crowd, 120)).toBe(true);
  return crowd.agents.walked[0] + vectorOf(crowd.agents.position, 0).distanceTo(new Vector3(...goal));
}

/** The shortest way from the top of a cube, over every way of unfolding its faces. */
function cubeGeodesic(half, start, goal) {
  const axes = [0, 1, 2].flatMap((axis) => [1, -1].map((sign) => new Vector3().setComponent(axis, sign)));
  const end = new Vector3(...goal);
  const shortest = (normal, point, visited) => {
    if (Math.abs(end.dot(normal) - half) < 1e-9) return point.distanceTo(end);
    const onward = axes.filter(
      (next) => next.dot(normal) === 0 && !visited.some((seen) => seen.equals(next)),
    );
    return Math.min(
      ...onward.map((next) => {
        const swung = point
          .clone()
          .addScaledVector(next, half - point.dot(next))
          .addScaledVector(normal, half - point.dot(next));
        return visited.length < 4 ? shortest(next, swung, [...visited, next]) : Number.POSITIVE_INFINITY;
      }),
    );
  };
  return shortest(axes[2], new Vector3(...start), [axes[2]]);
}

const onCube = fc
  .tuple(fc.nat(5), between(-9.5, 9.5), between(-9.5, 9.5))
  .map(([side, u, v]) => [u, v].toSpliced(side % 3, 0, side < 3 ? 10 : -10));
const onGlobe = fc
  .tuple(between(0, 2 * Math.PI), between(-1.4, 1.4))
  .map((angles) => onSphere(15, ...angles));
const onTube = fc.tuple(between(0, 10 * Math.PI), between(1, 39));

describe.each(SEARCH_NAMES)('with %s, a lone walk is within 5% of the geodesic', (search) => {
  const numRuns = search === 'weighted-astar' ? 100 : 16;
  const expectNear = (walked, exact) => expect(Math.abs(walked - exact)).toBeLessThan(0.05 * exact + 1e-6);

  test('on a cube at any rotation (seed 12)', () => {
    const angle = between(0, 2 * Math.PI);
    fc.assert(
      fc.property(
        fc.tuple(angle, angle, angle),
        between(-9.5, 9.5),
        between(-9.5, 9.5),
        onCube,
        (angles, x, z, goal) => {
          const surface = surfaceOf(mapped(cube(20), (point) => rotated(point, angles)));
          const walked = walkedLength(surface, rotated([x, 10, z], angles), rotated(goal, angles), {
            search,
          });
          expectNear(walked, cubeGeodesic(10, [x, 10, z], goal));
        },
      ),
      { seed: 12, numRuns: numRuns / 2, endOnFailure: true },
    );
  });

  test('on a sphere (seed 13)', () => {
    const surface = surfaceOf(sphere(15));
    fc.assert(
      fc.property(onGlobe, onGlobe, (start, goal) => {
        expectNear(
          walkedLength(surface, start, goal, { search }),
          15 * new Vector3(...start).angleTo(new Vector3(...goal)),
        );
      }),
      { seed: 13, numRuns, endOnFailure: true },
    );
  });

  test('on a cylinder (seed 14)', () => {
    const surface = surfaceOf(cylinder(5, 40));
    fc.assert(
      fc.property(onTube, onTube, (start, goal) => {
        const round = Math.abs(start[0] - goal[0]);
        const [from, to] = [start, goal].map(([x, z]) => rolled(5)([x, 0, z]));
        expectNear(
          walkedLength(surface, from, to, { search }),
          Math.hypot(Math.min(round, 10 * Math.PI - round), start[1] - goal[1]),
        );
      }),
      { seed: 14, numRuns, endOnFailure: true },
    );
  });
});

test.each([
  ['flat', (point) => point],
  ['rolled', rolled(12)],
])('a %s floor cut into slivers gives the same walk as an even one (seed 15)', (_, lay) => {
  const [slivers, even] = [
    [150, 1],
    [30, 30],
  ].map((cuts) => surfaceOf(patch(...cuts, (u, v) => lay([30 * u, 0, 30 * v]))));
  const point = fc.tuple(between(1, 29), fc.constant(0), between(1, 29)).map(lay);
  fc.assert(
    fc.property(point, point, (start, goal) => {
      expect(walkedLength(slivers, start, goal) / walkedLength(even, start, goal)).toBeCloseTo(1, 1.5);
    }),
    { seed: 15, numRuns: 20, endOnFailure: true },
  );
});

describe('refinement finds the exact geodesic', () => {
  function refinedLength(surface, start, goal) {
    const [from, to, vertices] = [placeAt(surface, start), placeAt(surface, goal), []];
    new VertexSearch(
      surface,
      buildSearchGraph(surface),
      { lowerBound: () => 0 },
      { weight: 1, patience: Infinity },
      { congestionCosts: [0], cellOf: new Int32Array(surface.positions.length / 3) },
    ).find(from, to, vertices);
    const cornerAt = (halfEdge) => vectorOf(surface.positions, surface.corners[halfEdge]);
    const crossings = new Straightener(surface).straighten(from, vertices, to);
    const points = [
      new Vector3(...start),
      ...crossings.map(({ halfEdge, share }) => cornerAt(halfEdge).lerp(cornerAt(nextOf(halfEdge)), share)),
      new Vector3(...goal),
    ];
    return points.slice(1).reduce((sum, point, index) => sum + point.distanceTo(points[index]), 0);
  }

  test('over the edge of a cube', () => {
    expect(refinedLength(surfaceOf(cube(20)), [2, 10, -5], [10, 2, 7])).toBeCloseTo(20, 3);
  });

  test('round the corner of a wall (seed 16)', () => {
    const surface = surfaceOf(
      floor([
        [-20, -10, 10, 0],
        [0, -10, 10, 20],
      ]),
    );
    fc.assert(
      fc.property(between(-19, -11), between(-9, -1), between(1, 9), between(11, 19), (x0, z0, x1, z1) => {
        const isHidden = x0 * z1 - z0 * x1 < 0;
        const exact = isHidden ? Math.hypot(x0, z0) + Math.hypot(x1, z1) : Math.hypot(x1 - x0, z1 - z0);
        expect(refinedLength(surface, [x0, 0, z0], [x1, 0, z1])).toBeCloseTo(exact, 3);
      }),
      { seed: 16, numRuns: 40 },
    );
  });
});
