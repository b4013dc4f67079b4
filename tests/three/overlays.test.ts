import { Color, CylinderGeometry, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { mapFields } from '../../src/three/surface/field-view.ts';
import { findGrain } from '../../src/three/surface/grain.ts';
import { pictureSurface } from '../../src/three/surface/surface-view.ts';
import { floor, surfaceOf } from '../shapes.ts';

test('the grain of a leaning log runs along it', () => {
  const { attributes } = new CylinderGeometry(1, 1, 20, 16, 20, true).rotateZ(-1).toNonIndexed();
  const grain = findGrain(attributes.position.array, attributes.normal.array);
  const axis = new Vector3(Math.sin(1), Math.cos(1), 0);
  for (let at = 0; at < grain.length; at += 3) {
    expect(Math.abs(new Vector3().fromArray(grain, at).dot(axis))).toBeGreaterThan(0.99);
  }
});

test('each part of a surface has one colour, and its own', () => {
  const islands = [0, 20, 40].map((x) => [x, 0, x + 10, 10]);
  const { positions, partColors } = pictureSurface(surfaceOf(floor(islands)), [0, 0, 0]);
  const colors = islands.map(() => new Set());
  for (let at = 0; at < positions.length; at += 3) {
    colors[Math.floor(positions[at] / 20)].add(new Color().fromArray(partColors, at).getHex());
  }
  expect(colors.map(({ size }) => size)).toEqual([1, 1, 1]);
  expect(new Set(colors.flatMap((set) => [...set])).size).toBe(3);
});

test('the cells of a wall far from zero are drawn on that wall, and the unreachable left blank', () => {
  const frame = { origin: [5e6, 1, 2], xAxis: [0, 1, 0], yAxis: [0, 0, 1], normal: [1, 0, 0] };
  const cells = Float32Array.of(3, 4, 2, 0, 0, 37, 1, 0, 5, 4, 2, 0, 0, Number.POSITIVE_INFINITY, 0, 0);
  const map = mapFields([{ frame, cells }], 'potential', [5e6, 0, 0]);
  expect([...map.cells.subarray(0, 3)]).toEqual([expect.closeTo(0.02, 5), 4, 6]);
  expect([map.cellCount, map.greatest, map.cells[12], map.cells[27]]).toEqual([2, 40, 37, -1]);
});
