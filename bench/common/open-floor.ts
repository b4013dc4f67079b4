import type { Floor } from '../../src/steering/flat-planner.ts';

/** A level rectangle with a wall all round. */
export function openFloor(width: number, depth: number): Floor {
  // biome-ignore format: one wall to a line
  const walls = Float64Array.of(
    0, 0, width, 0,
    width, 0, width, depth,
    width, depth, 0, depth,
    0, depth, 0, 0,
  );
  return { width, depth, walls, portals: [], heightAt: () => 0, strokes: [] };
}
