// Exact fusing and carving turn clutter into creases and slivers, where crowds jam, and take long over it.
import { Vector3 } from 'three';
import { areaVector } from './half-edges.ts';
import type { SurfaceOptions } from './options.ts';
import { findPieces } from './pieces.ts';
import type { Model } from './repair/model.ts';

/** A face of a navmesh is no steeper than this, and the next share of its area may be. */
const NAVMESH_COSINE = 0.2;
const STEEP_SHARE = 0.001;

/** How much exact fitting puts up with before it leaves a model to the wrap. */
export interface Tolerance {
  /** Pairs of faces that pass through each other. */
  cuts: number;
  /** Of the area, on faces that lack head room somewhere. */
  lowShare: number;
}

/** A wrap is made for a round body. A tall one must be fitted under its roofs either way, so it gains only on a tangle. */
const ROUND: Tolerance = { cuts: 500, lowShare: 0.002 };
const TALL: Tolerance = { cuts: 5000, lowShare: 1 };

/** Nothing for a model whose rims and crossings are there on purpose, which is never wrapped unasked. */
export function toleranceFor(
  model: Model,
  { fit = 'auto', fuse, body }: SurfaceOptions,
): Tolerance | undefined {
  if (fit === 'exact' || fuse === false || isNavmesh(model)) return undefined;
  if (!model.report.orientable && findPieces(model.sheets.twins).count === 1) return undefined;
  return body === 'ant' ? ROUND : TALL;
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
