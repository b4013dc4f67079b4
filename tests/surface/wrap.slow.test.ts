import fc from 'fast-check';
import { Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { SurfaceCrowd } from '../../src/library/index.ts';
import { loadNavSurface } from '../../src/library/wasm.ts';
import { feetInSpace } from '../../src/surface/footing.ts';
import { USED } from '../../src/surface/left-out.ts';
import { samplePlace } from '../../src/surface/parts.ts';
import {
  cube,
  flipped,
  floor,
  mapped,
  mobius,
  rotated,
  runUntilArrived,
  simulationOf,
  sphere,
  stage,
  vectorOf,
} from '../shapes.ts';
import { box, centroids, expectManifold, greatestStray, partAt, wallCount } from './solids.ts';
import { crates, prepared, wrapOf } from './wraps.ts';

function startFeet(surface, count = 600) {
  const numbers = fc.sample(fc.noBias(fc.nat(2 ** 30 - 1)), { seed: 5, numRuns: 3 * count });
  const place = { face: 0, x: 0, y: 0 };
  return Array.from({ length: count }, () => {
    samplePlace(surface, surface.parts, 'any', () => numbers.pop() / 2 ** 30, place);
    return feetInSpace(surface, place, new Vector3());
  });
}
/** Planks at all angles through one another. */
const heap = Array.from({ length: 40 }, (_, index) =>
  mapped(box([-5, -0.15, -0.5], [5, 0.15, 0.5]), (point) =>
    rotated(point, [index, 2.3 * index, 0.7 * index]).map(
      (value, axis) => value + 2 * Math.sin(index * (axis + 2)),
    ),
  ),
).flat();

describe('the shape of a wrap', () => {
  test('round a ball it is a ball one radius larger, and nothing is left inside', async () => {
    const surface = await wrapOf(sphere(5));
    expectManifold(surface);
    expect([surface.parts.count, wallCount(surface)]).toEqual([1, 0]);
    expect(surface.area / (4 * Math.PI * 5.25 ** 2)).toBeCloseTo(1, 1.3);
  });

  test.each([
    [0.3, 1],
    [1.2, 2],
  ])('boxes %f m apart make %d part(s)', async (gap, parts) => {
    const surface = await wrapOf([...box([0, 0, 0], [3, 3, 3]), ...box([3 + gap, 0, 0], [7, 3, 3])]);
    expect(surface.report.parts).toBe(parts);
  });

  test('windings do not matter (seed 2)', async () => {
    const { area } = await wrapOf(crates);
    await fc.assert(
      fc.asyncProperty(fc.subarray([...crates.keys()], { maxLength: 16 }), async (wrong) => {
        const mixed = crates.map((face, index) => (wrong.includes(index) ? face.toReversed() : face));
        expect((await wrapOf(mixed)).area / area).toBeCloseTo(1, 1.4);
      }),
      { seed: 2, numRuns: 6 },
    );
  });

  test('a cave is walked on the inside, with what stands in it', async () => {
    const cave = [...flipped(cube(12)), ...box([-2, -7, -2], [2, -3, 2])];
    const surface = await wrapOf(cave);
    expect(centroids(surface).every((point) => Math.max(...[...point].map(Math.abs)) < 6)).toBe(true);
    expect(partAt(surface, [0, -3, 0])).toBe(partAt(surface, [0, 6, 0]));
  });

  test.each([
    ['one-sided ground', floor([[0, 0, 20, 20]])],
    ['ground that faces down', flipped(floor([[0, 0, 20, 20]]))],
    ['a slab', box([0, -0.1, 0], [20, 0, 20])],
  ])('nobody starts under a level on %s', async (_, ground) => {
    const surface = await wrapOf([
      ...ground,
      ...box([4, -1, 4], [9, 4, 9]),
      ...box([12, 0, 12], [16, 3, 16]),
    ]);
    const inner = startFeet(surface).filter(({ x, z }) => Math.min(x, z, 20 - x, 20 - z) > 1);
    expect(inner.filter(({ y }) => y < -0.05).length).toBeLessThan(5);
    const isAbove = ({ y }, face) => y > 0 || surface.parts.marks[face] !== USED;
    expect(centroids(surface).filter(isAbove).length / surface.faceCount).toBeGreaterThan(0.85);
    expect(surface.area).toBeGreaterThan(400);
  });

  test('a vast model gets a coarser wrap, says so, and keeps feet on the model', async () => {
    const vast = mapped(crates, (point) => point.map((value) => 100 * value));
    const surface = await wrapOf(vast);
    expect(surface.faceCount).toBeLessThan(1_000_000);
    expect(surface.report.notes.join()).toContain('closes gaps of up to');
    expect(startFeet(surface).filter((feet) => greatestStray([feet], vast) > 0.1).length).toBeLessThan(30);
  });
});

describe('a crowd on a wrap', () => {
  test('keeps its feet on the model, under twice its speed, over creases of both kinds', async () => {
    const crowd = simulationOf(await wrapOf(crates), { agents: 30 });
    const feet = () => Array.from({ length: 30 }, (_, agent) => vectorOf(crowd.agents.position, agent));
    let [before, fastest, stray] = [feet(), 0, 0];
    while (crowd.time < 20) {
      crowd.step();
      const now = feet();
      fastest = Math.max(fastest, ...now.map((point, agent) => 30 * point.distanceTo(before[agent])));
      if (crowd.stepCount % 5 === 0) stray = Math.max(stray, greatestStray(now, crates));
      before = now;
    }
    expect(stray).toBeLessThan(0.1);
    expect(fastest).toBeLessThan(2.6);
    expect(crowd.measures.summary().arrivals).toBeGreaterThan(30);
  });

  test('flows over a heap of planks', async () => {
    const crowd = simulationOf(await prepared(heap, { scale: 2 }), { agents: 100 });
    while (crowd.time < 25) crowd.step();
    const { stalledPercent, collisionPercent, overduePercent } = crowd.measures.summary();
    expect(crowd.surface.report.fit).toBe('wrap');
    expect([stalledPercent < 1, collisionPercent < 0.1, overduePercent < 2]).toEqual([true, true, true]);
  });

  test('goes over a wall on one-sided ground, though the way under it is shorter', async () => {
    const surface = await wrapOf([...floor([[0, 0, 30, 6]]), ...box([1, 0, 2.5], [29, 3, 3.5])]);
    const crowd = stage(surface, [
      [
        [15, 0, 0.3],
        [15, 0, 5.7],
      ],
    ]);
    let lowest = 1;
    expect(runUntilArrived(crowd, 20, () => (lowest = Math.min(lowest, crowd.agents.point[1])))).toBe(true);
    expect(lowest).toBeGreaterThan(-0.1);
  });

  test('a driven agent stops at the rim of one-sided ground, as it does with an exact fit', async () => {
    const positions = [...floor([[0, 0, 9, 9]]), ...box([1, 0, 1], [3, 2, 3])].flat(2);
    const crowd = new SurfaceCrowd(await loadNavSurface({ positions }, { radius: 0.25, fit: 'wrap' }));
    const agent = crowd.addAgent({ position: { x: 6, y: 0, z: 6 } });
    agent.setVelocity({ x: 1.3, y: 0, z: 0 });
    while (crowd.time < 6) crowd.step();
    expect(agent.position.x).toBeGreaterThan(8.7);
    expect(agent.position.normal.y).toBeGreaterThan(-0.7);
  });
});

test.each([
  ['a ball', 'exact', sphere(5), {}],
  ['a Möbius strip', 'exact', mobius(10, 4), {}],
  ['a few crates', 'exact', crates, {}],
  ['a crate through an open sheet', 'wrap', [...floor([[0, 0, 9, 9]]), ...box([3, -1, 3], [6, 2, 6])], {}],
  [
    'a navmesh with floors close above each other',
    'exact',
    [0, 0.3].flatMap((y) => floor([[0, 20 * y, 9, 9 + 20 * y]], y)),
    {},
  ],
  [
    'a comb with slots too narrow to enter',
    'wrap',
    [0, 1, 2, 3].flatMap((x) => box([x, 0, 0], [x + 0.7, 4, 4])),
    {},
  ],
  ['a heap that is not to be fused', 'exact', heap.slice(0, 120), { fuse: false }],
])('%s gets the fit %s', async (_, fit, triangles, options) => {
  expect((await prepared(triangles, options)).report.fit).toBe(fit);
});
