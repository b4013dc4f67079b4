// Exact fusing and carving turn clutter into creases and slivers, where crowds jam, and take long over it.
import { Vector3 } from 'three';
import { square } from '../common/exact-math.ts';
import { areaOf, areaVector, WALL } from './half-edges.ts';
import type { SurfaceOptions } from './options.ts';
import { findPieces } from './pieces.ts';
import type { Model } from './repair/model.ts';
import { chooseScale } from './scale.ts';

/** A face of a navmesh is no steeper than this, and `STEEP_SHARE` of its area may be. */
const NAVMESH_COSINE = 0.2;
const STEEP_SHARE = 0.001;

/** How much exact fitting puts up with before it leaves a model to the wrap. */
export interface Tolerance {
  /** Sheets that share no edge. */
  pieces: number;
  /** Pairs of faces that pass through each other. */
  cuts: number;
  /** Of the area, on faces that lack head room somewhere. */
  lowShare: number;
}

/** A wrap is made for a round body. A tall one must be fitted under its roofs either way, so it gains only on a tangle. */
const ROUND: Tolerance = { pieces: 1000, cuts: 500, lowShare: 0.002 };
const TALL: Tolerance = { pieces: 5000, cuts: 5000, lowShare: 1 };
/** Square metres. The wrap of a larger model is coarser, and would close the doors of a level for people. */
const MOST_AREA_FOR_TALL = 60_000;

/** Nothing for a model whose rims and crossings are there on purpose, which is never wrapped unasked. */
export function toleranceFor(model: Model, options: SurfaceOptions): Tolerance | undefined {
  if (options.fit === 'exact' || options.fuse === false || isNavmesh(model)) return undefined;
  if (!model.report.orientable && findPieces(model.sheets.twins).count === 1) return undefined;
  // Where open shells cross, what is buried can only be guessed.
  if (options.body === 'ant') return model.sheets.twins.includes(WALL) ? { ...ROUND, cuts: 0 } : ROUND;
  const area = areaOf(model.sheets);
  return area * square(chooseScale(options, area, model.extent)) < MOST_AREA_FOR_TALL ? TALL : undefined;
}

function isNavmesh({ sheets: { positions, corners }, up }: Model): boolean {
  const vector = new Vector3();
  let [steep, total] = [0, 0];
  for (let face = 0; face < corners.length / 3; face++) {
    const area = areaVector(positions, corners, face, vector).length();
    total += area;
    if (Math.abs(vector[up]) < NAVMESH_COSINE * area) steep += area;
  }
  return steep < STEEP_SHARE * total;
}
