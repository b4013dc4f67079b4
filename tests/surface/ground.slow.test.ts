import { expect, test } from 'vitest';
import { buildAtlas } from '../../src/surface/atlas.ts';
import { OPTIONAL_REASONS } from '../../src/surface/left-out.ts';
import { repairModel } from '../../src/surface/repair/model.ts';
import { buildWallMap } from '../../src/surface/walls/walls.ts';
import { meshOf, patch } from '../shapes.ts';

const OPTIONS = { body: 'ant', scale: 'auto', side: 'front', agents: 1, leaveOutFor: OPTIONAL_REASONS };

test('a wall map that would be out of all proportion reaches less far, and keeps every wall on its own face', () => {
  const lace = patch(90, 90, (u, v) => [9 * u, 0, 9 * v]).filter(
    (_, face) => (face >> 1) % 3 || Math.floor(face / 180) % 3,
  );
  const ground = repairModel(meshOf(lace), { ...OPTIONS, leaveOutFor: [] }).sheets;
  const atlas = buildAtlas(ground);
  const { starts } = buildWallMap(atlas, 5);
  // Unbounded, each of 3,600 walls would reach thousands of the 14,400 faces.
  expect(starts.at(-1)).toBeLessThan(2_000_000);
  expect(
    [...atlas.twins].every(
      (twin, at) => twin >= 0 || starts[Math.floor(at / 3) + 1] > starts[Math.floor(at / 3)],
    ),
  ).toBe(true);
});
