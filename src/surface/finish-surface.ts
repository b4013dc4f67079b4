import { Vector3 } from 'three';
import { bodyOf } from '../common/body.ts';
import { square } from '../common/exact-math.ts';
import { type Atlas, faceArea } from './atlas.ts';
import { areaOf, areaVector } from './half-edges.ts';
import { LEFT_OUT_REASONS, type LeftOut, type LeftOutReason, markOf } from './left-out.ts';
import type { Occluders } from './occluders.ts';
import type { SurfaceOptions } from './options.ts';
import { findParts, type Parts, type StartRule, usableAreas } from './parts.ts';
import type { Model } from './repair/model.ts';
import type { Sides } from './repair/orient.ts';
import type { SurfaceReport } from './report.ts';
import { ScaleError } from './scale.ts';
import { type Footing, type Surface, WALL_REACH } from './surface.ts';
import { buildUpVectors, uprightVectors } from './up-vectors.ts';
import { buildWallMap } from './walls/walls.ts';

/** A smaller share of the model that is missing from the surface is only rounding. */
const LEAST_LOSS = 1e-6;

/** Where the body fits, in metres at the scale of the model's occluders. */
export interface Ground {
  fit: SurfaceReport['fit'];
  atlas: Atlas;
  /** Default: the normals, smoothed, or on floors straight up. */
  ups?: Float64Array;
  footing?: Footing;
  /** Applied in turn. */
  startRules?: readonly StartRule[];
}

/** Finds the ground's parts, up vectors and walls, and accounts for the rest of the model. */
export function finishSurface(ground: Ground, model: Model, options: SurfaceOptions): Surface {
  const body = bodyOf(options);
  const { fit, atlas, footing } = ground;
  const { occluders, up, extent, scenery } = model;
  const { scale } = occluders;
  options.onStage?.('Mapping walls');
  const parts = findParts(atlas, body, ground.startRules);
  const area = parts.areaBefore[atlas.faceCount];
  if (area === 0) {
    const trouble = `no part has room for the ${options.body} to walk. Try a larger scale.`;
    throw new ScaleError('no room', scale, extent, trouble);
  }
  const areas = usableAreas(parts);
  const largest = areas.reduce((most, partArea) => Math.max(most, partArea));
  const report = {
    ...model.report,
    parts: areas.length,
    largestPartPercent: 100 * (largest / area),
    fit,
    leftOut: listLeftOut(ground, parts, model),
  };
  const ups =
    ground.ups ?? (fit === 'floors' ? uprightVectors(atlas, up) : buildUpVectors(atlas, body.height / 2));
  const walls = buildWallMap(atlas, WALL_REACH * body.radius);
  return { ...atlas, body, scale, area, up, ups, footing, walls, parts, occluders, scenery, report };
}

function listLeftOut(
  { fit, atlas }: Ground,
  parts: Parts,
  { sheets, sides, scenery, occluders }: Model,
): LeftOut[] {
  const byMark = new Float64Array(LEFT_OUT_REASONS.length + 1);
  const add = (reason: LeftOutReason, area: number): void => {
    byMark[markOf(reason)] += area;
  };
  parts.marks.forEach((mark, face) => {
    byMark[mark] += faceArea(atlas, face) / square(occluders.scale);
  });
  const offered = fit === 'exact' ? areaOf(sheets) : frontArea(occluders, sides);
  const lost = offered - byMark.reduce((sum, area) => sum + area) + byMark[markOf('back')];
  if (lost > LEAST_LOSS * offered) add(fit === 'floors' ? 'no floor' : 'no room', lost);
  for (const { reason, positions, triangles } of scenery)
    add(reason, areaOf({ positions, corners: triangles }));
  return LEFT_OUT_REASONS.map((reason) => ({ reason, area: byMark[markOf(reason)] }))
    .filter(({ area }) => area > 0)
    .sort((first, second) => second.area - first.area);
}

function frontArea({ positions, triangles }: Occluders, { isFront }: Sides): number {
  const vector = new Vector3();
  return isFront.reduce(
    (sum, is, side) => sum + is * areaVector(positions, triangles, side >> 1, vector).length(),
    0,
  );
}
