import fc from 'fast-check';
import { Triangle, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { centroidOf } from '../../src/surface/half-edges.ts';
import { findPatches } from '../../src/surface/patches/find-patches.ts';
import { NO_PATCH, pointFromFrame } from '../../src/surface/patches/patch.ts';
import { cube, floor, mapped, patch, placeAt, quad, rotated, sphere, surfaceOf } from '../shapes.ts';

const segmentsOf = (...chains) =>
  chains.flatMap((chain) =>
    Array.from({ length: chain.length / 4 }, (_, at) => chain.slice(4 * at, 4 * at + 4)),
  );
const lengthOf = (...chains) =>
  segmentsOf(...chains).reduce((sum, [x, y, endX, endY]) => sum + Math.hypot(endX - x, endY - y), 0);
/** By the shoelace formula, so it holds only if the rim is closed and has the patch on its left. */
const enclosedBy = ({ walls, portals }) =>
  segmentsOf(walls, ...portals).reduce((sum, [x, y, endX, endY]) => sum + (x * endY - endX * y) / 2, 0);

// 20 m by 10 m, round a hole of 4 m by 2 m.
const COURT = [
  [0, 0, 20, 4],
  [0, 6, 20, 10],
  [0, 0, 8, 10],
  [12, 0, 20, 10],
];

test('a floor with a hole is one patch at any orientation, with its frame along the walls (seed 3)', () => {
  const angle = fc.double({ min: -3, max: 3, noNaN: true });
  fc.assert(
    fc.property(fc.tuple(angle, angle, angle), (angles) => {
      const { list } = findPatches(surfaceOf(mapped(floor(COURT), (point) => rotated(point, angles))));
      expect(list).toHaveLength(1);
      const [{ frame, width, depth, walls, portals }] = list;
      expect(enclosedBy(list[0])).toBeCloseTo(192, 4);
      expect(lengthOf(walls)).toBeCloseTo(72, 4);
      expect(portals).toEqual([]);
      expect(width * depth).toBeCloseTo(200, 4);
      expect(frame.normal.dot(new Vector3(...rotated([0, 1, 0], angles)))).toBeCloseTo(1, 6);
      const middle = pointFromFrame(frame, width / 2, depth / 2, new Vector3());
      expect(middle.distanceTo(new Vector3(...rotated([10, 0, 5], angles)))).toBeLessThan(1e-4);
    }),
    { seed: 3, numRuns: 8 },
  );
});

test('each side of a cube is a patch, with short portals all round', () => {
  const { list } = findPatches(surfaceOf(cube(12)));
  expect(list).toHaveLength(6);
  for (const side of list) {
    expect(enclosedBy(side)).toBeCloseTo(144, 4);
    expect(side.walls).toHaveLength(0);
    for (const portal of side.portals) expect(lengthOf(portal)).toBeLessThan(8.001);
  }
});

test('a flight of stairs belongs to no patch, and is a portal of both floors', () => {
  const flight = quad([10, 0, 4], [10, 0, 6], [13, 1.6, 6], [13, 1.6, 4]);
  const room = (x) => [
    [x, 0, x + 10, 4],
    [x, 4, x + 10, 6],
    [x, 6, x + 10, 10],
  ];
  const surface = surfaceOf([...floor(room(0)), ...flight, ...floor(room(13), 1.6)], { body: 'person' });
  const { list, labels } = findPatches(surface);
  expect(list.map(({ portals }) => portals.map((portal) => lengthOf(portal).toFixed(2)))).toEqual([
    ['2.00'],
    ['2.00'],
  ]);
  expect(labels[placeAt(surface, [11.5, 0.8, 5]).face]).toBe(NO_PATCH);
});

test('bumps of a few centimetres and a sill leave a floor in one piece', () => {
  const bumpy = patch(30, 30, (u, v) => [20 * u, 0.015 * Math.sin(977 * u + 1e4 * u * v + 631 * v), 20 * v]);
  const profile = [
    [0, 0],
    [8, 0],
    [8, 0.03],
    [16, 0.03],
  ];
  const sill = patch(3, 1, (u, v) => [...profile[Math.round(3 * u)], 10 * v]);
  for (const triangles of [bumpy, sill]) {
    const { list, labels } = findPatches(surfaceOf(triangles));
    expect(list).toHaveLength(1);
    expect(labels).not.toContain(NO_PATCH);
  }
});

test('a ball has no patch', () => {
  expect(findPatches(surfaceOf(sphere(20))).list).toEqual([]);
});

test('a flat spiral that laps itself is cut, so that no patch lies over itself', () => {
  const spiral = patch(50, 2, (u, v) => {
    const [angle, reach] = [2.7 * Math.PI * u, 5 + 4 * v + u];
    return [reach * Math.cos(angle), 0, reach * Math.sin(angle)];
  });
  const surface = surfaceOf(spiral, { fuse: false });
  const { list, labels } = findPatches(surface);
  const cornersOf = (face) =>
    [0, 1, 2].map((k) => new Vector3().fromArray(surface.positions, 3 * surface.corners[3 * face + k]));
  const triangles = Array.from(labels, (_, face) => new Triangle(...cornersOf(face)));
  const lapped = triangles.flatMap((_, face) => {
    const middle = centroidOf(surface, face, new Vector3());
    return triangles.flatMap((triangle, other) =>
      other !== face && triangle.containsPoint(middle) ? [[face, other]] : [],
    );
  });
  expect(lapped.length).toBeGreaterThan(10);
  expect(
    lapped.filter(([face, other]) => labels[face] !== NO_PATCH && labels[face] === labels[other]),
  ).toEqual([]);
  expect(list[0].area).toBeGreaterThan(100);
});
