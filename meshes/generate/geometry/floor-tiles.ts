import { Vector3 } from 'three';
import { evenSteps, gridQuads, pairsOf } from './grid.ts';

/** From low to high. */
export type Span = [number, number];

export interface Rectangle {
  x: Span;
  z: Span;
}

/** A piece of floor, level or sloping along Z. */
export interface Patch extends Rectangle {
  /** At the low and at the high end of `z`. */
  heights: [number, number];
}

type Cuts = Record<'x' | 'z', number[]>;

const TOLERANCE = 1e-6;

/**
 * Divides each patch into upward-facing quads, with sides of at most `longestSide` in plan.
 * Patches that touch in plan have the same corners along that line, so they weld without T-junctions.
 */
export function tileFloor(patches: Patch[], longestSide: number): Vector3[][][] {
  const cuts = matchingCuts(patches);
  return patches.map((patch, index) =>
    gridQuads(refine(cuts[index].z, longestSide), refine(cuts[index].x, longestSide), (z, x) =>
      pointOn(patch, x, z),
    ),
  );
}

export function pointOn({ z: [low, high], heights }: Patch, x: number, z: number): Vector3 {
  return new Vector3(x, heights[0] + ((heights[1] - heights[0]) * (z - low)) / (high - low), z);
}

/** Starts from each patch's own sides, and hands cuts on to neighbours until none is new. */
function matchingCuts(patches: Patch[]): Cuts[] {
  const cuts = patches.map(({ x, z }): Cuts => ({ x: [...x], z: [...z] }));
  const handOn = (from: number, axis: 'x' | 'z', cut: number): void => {
    const other = axis === 'x' ? 'z' : 'x';
    for (const [to, patch] of patches.entries()) {
      const touches = patch[other].some((side) => holds(patches[from][other], side));
      if (!touches || cut < patch[axis][0] || cut > patch[axis][1] || holds(cuts[to][axis], cut)) continue;
      cuts[to][axis].push(cut);
      handOn(to, axis, cut);
    }
  };
  for (const [index, patch] of patches.entries()) {
    for (const axis of ['x', 'z'] as const) for (const side of patch[axis]) handOn(index, axis, side);
  }
  return cuts;
}

function holds(values: number[], value: number): boolean {
  return values.some((other) => Math.abs(other - value) < TOLERANCE);
}

function refine(cuts: number[], longestSide: number): number[] {
  const sorted = cuts.toSorted((first, second) => first - second);
  const later = pairsOf(sorted).flatMap(([from, to]) =>
    evenSteps(from, to, Math.ceil((to - from) / longestSide - TOLERANCE)).slice(1),
  );
  return [sorted[0], ...later];
}
