import { bodyOf } from '../../common/body.ts';
import { buildAtlas } from '../atlas.ts';
import { finishSurface } from '../finish-surface.ts';
import { carveNarrowGaps } from '../fit/narrow-gaps.ts';
import { evenOut } from '../fit/refine.ts';
import { areaOf } from '../half-edges.ts';
import type { SurfaceOptions } from '../options.ts';
import type { Model } from '../repair/model.ts';
import { chooseScale, ScaleError } from '../scale.ts';
import type { Surface } from '../surface.ts';
import { findFloors } from './find-floors.ts';
import { planLevel } from './level.ts';
import { chooseStarts } from './starts.ts';

/** The surface on which a body can stand against gravity, found in raw level geometry. */
export function buildFloors(model: Model, options: SurfaceOptions): Surface {
  const body = bodyOf(options);
  const scale = chooseScale(options, areaOf(model.sheets), model.extent);
  model.occluders.scale = scale;

  options.onStage?.('Finding floors');
  const level = planLevel(model.occluders, model.up);
  const floors = findFloors(level, body, model.report.notes);
  if (floors.corners.length === 0) {
    const trouble = `with ${model.up} up it has no floor for the ${options.body}. Try another scale or up axis.`;
    throw new ScaleError('no floor', scale, model.extent, trouble);
  }
  const atlas = carveNarrowGaps(buildAtlas(evenOut(level.fromPlan(floors), body)), body);
  return finishSurface(chooseStarts(atlas, level, options, model.report.repairs), model, options);
}
