import fc from 'fast-check';
import { Euler, Triangle, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { triangulate } from '../../src/mesh/triangulate.ts';

/** Twice the signed area, by the shoelace formula. */
const shoelace = (outline) =>
  outline.reduce((sum, [x, y], at) => {
    const [nextX, nextY] = outline[(at + 1) % outline.length];
    return sum + x * nextY - nextX * y;
  }, 0);

/** Turns a flat outline in space, splits it, and checks area, winding and that no crack is left. */
function expectTiling(outline, angles = [0, 0, 0]) {
  const turn = new Euler(...angles);
  const points = outline.map(([x, y]) => new Vector3(x, y, 0).applyEuler(turn));
  const front = new Vector3(0, 0, Math.sign(shoelace(outline))).applyEuler(turn);
  const triangles = [];
  triangulate(new Float64Array(points.flatMap((point) => point.toArray())), [...points.keys()], triangles);

  // An inner edge is walked once each way, and the outline once against its own direction.
  const balance = new Map();
  const walk = (from, to) => {
    const key = [String(outline[from]), String(outline[to])];
    const direction = key[0] < key[1] ? 1 : -1;
    const edge = key.sort().join(' ');
    balance.set(edge, (balance.get(edge) ?? 0) + direction);
  };
  for (const corner of points.keys()) walk((corner + 1) % points.length, corner);
  let area = 0;
  for (let at = 0; at < triangles.length; at += 3) {
    const corners = triangles.slice(at, at + 3);
    const triangle = new Triangle(...corners.map((corner) => points[corner]));
    area += triangle.getArea();
    expect(triangle.getArea()).toBeGreaterThan(1e-9);
    expect(triangle.getNormal(new Vector3()).dot(front)).toBeCloseTo(1);
    for (const side of [0, 1, 2]) walk(corners[side], corners[(side + 1) % 3]);
  }
  expect(area).toBeCloseTo(Math.abs(shoelace(outline)) / 2, 8);
  expect([...balance].filter(([, count]) => count !== 0)).toEqual([]);
}

const angle = fc.integer({ min: 0, max: 359 }).map((degrees) => (degrees * Math.PI) / 180);
const angles = fc.oneof(fc.constant([0, 0, 0]), fc.tuple(angle, angle, angle));
const startingAt = (outline, start) => outline.map((_, at) => outline[(at + start) % outline.length]);
const pairs = (text) => text.split(' ').map((pair) => pair.split(',').map(Number));

test.each([
  ['a concave quad', '0,0 2,1 4,0 2,4'],
  ['a quad with a straight corner', '0,0 1,0 2,0 1,3'],
  ['a ring joined to its hole by an edge used twice', '0,0 4,0 4,4 0,4 0,0 1,1 1,3 3,3 3,1 1,1'],
])('%s is tiled from any first corner, either way round', (_, text) => {
  const outline = pairs(text);
  for (const start of outline.keys()) {
    expectTiling(startingAt(outline, start));
    expectTiling(startingAt(outline, start).reverse());
  }
});

test('star-shaped polygons are tiled in any plane (seed 3)', () => {
  const radii = fc.array(fc.integer({ min: 1, max: 20 }), { minLength: 4, maxLength: 120, size: 'max' });
  fc.assert(
    fc.property(radii, angles, (lengths, turn) => {
      const step = (2 * Math.PI) / lengths.length;
      const outline = lengths.map((length, at) => [
        length * Math.cos(at * step),
        length * Math.sin(at * step),
      ]);
      expectTiling(outline, turn);
    }),
    { seed: 3, numRuns: 200 },
  );
});

test('skylines, with many corners on straight lines, are tiled without cracks or slivers (seed 4)', () => {
  const columns = fc.array(fc.integer({ min: 1, max: 4 }), { minLength: 2, maxLength: 10 });
  fc.assert(
    fc.property(columns, fc.nat(50), angles, (heights, start, turn) => {
      const ground = Array.from({ length: heights.length + 1 }, (_, x) => [x, 0]);
      const roofs = heights.flatMap((height, x) => [
        ...(height === heights[x - 1] ? [] : [[x, height]]),
        [x + 1, height],
      ]);
      expectTiling(startingAt([...ground, ...roofs.reverse()], start), turn);
    }),
    { seed: 4, numRuns: 1000 },
  );
});
