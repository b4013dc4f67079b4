import { BODIES } from '../../common/body.ts';
import { InputError } from '../../common/input-error.ts';
import type { TriangleMesh } from '../../mesh/triangle-mesh.ts';
import { chooseGround } from '../ground/choose-ground.ts';
import { guessUp, isOneSolid, looksLikeLevel } from '../ground/posture.ts';
import { areaOf, type HalfEdgeMesh } from '../half-edges.ts';
import type { Scenery } from '../left-out.ts';
import { Occluders } from '../occluders.ts';
import type { SurfaceOptions, UpAxis } from '../options.ts';
import { noRepairs, type SurfaceReport } from '../report.ts';
import { chooseScale, type Extent, measureExtent } from '../scale.ts';
import { describeUnits, METRES_PER_UNIT } from '../units.ts';
import { orient, type Sides } from './orient.ts';
import type { Simplifier } from './simplify.ts';
import { distinct, weld } from './weld.ts';

/**
 * A mesh with more triangles is simplified towards this many, as far as an error of `SIMPLIFYING_ERROR`, in
 * body radii, allows.
 */
export const AMPLE_TRIANGLES = 150_000;
const SIMPLIFYING_ERROR = 0.04;

/** A mesh after the repairs that need no scale. It is still in file units. */
export interface Model {
  /** The sides that were chosen to walk on. */
  sheets: HalfEdgeMesh;
  /** Of the occluders' triangles. */
  sides: Sides;
  occluders: Occluders;
  extent: Extent;
  up: UpAxis;
  scenery: Scenery[];
  /** Later stages add to its repairs and notes. */
  report: Omit<SurfaceReport, 'parts' | 'largestPartPercent' | 'fit' | 'leftOut'>;
}

export function repairModel(mesh: TriangleMesh, options: SurfaceOptions, simplifier?: Simplifier): Model {
  options.onStage?.('Repairing the mesh');
  const repairs = noRepairs();
  const { ground, scenery, units } = chooseGround(mesh, options);
  let welded = weld(ground, repairs);
  if (welded.triangles.length === 0) throw new InputError('The mesh has no triangle with any area.');
  const { triangles, area } = sizeAsRead(mesh);
  const extent = { ...measureExtent(welded, mesh.isMetricYUp), ...(units && { units }) };
  if (simplifier && welded.twoSided.length > AMPLE_TRIANGLES) {
    const error =
      (SIMPLIFYING_ERROR * BODIES[options.body].radius) /
      chooseScale(options, sizeAsRead(ground).area, extent);
    const before = welded.twoSided.length;
    // Merging can flatten a triangle, or fold two together, through no fault of the file.
    welded = distinct(simplifier.simplify(welded, AMPLE_TRIANGLES, error), noRepairs());
    repairs.mergedTriangles = before - welded.twoSided.length;
  }
  const notes =
    extent.bulk < extent.whole
      ? ['A few triangles lie far from the rest. If they are a skybox, pick the other objects by name.']
      : [];
  if (options.scale === 'auto' && options.body !== 'ant')
    notes.push(...describeUnits(extent.units, extent.bulk));
  const up =
    options.up === undefined || options.up === 'auto'
      ? guessUp(welded, mesh.isMetricYUp === true, notes)
      : options.up;
  const occluders = new Occluders(welded.positions, welded.triangles);
  const { sheets, sides, orientable } = orient(
    welded,
    { side: options.side, up, fuse: options.fuse !== false },
    occluders,
    repairs,
  );
  if (sheets.corners.length === 0) throw new InputError(`The mesh has no ${options.side} side to walk on.`);
  const isLevel =
    looksLikeLevel(welded, up, METRES_PER_UNIT[extent.units]) && (mesh.isMetricYUp || !isOneSolid(sheets));
  const report = { triangles, area, orientable, looksLikeLevel: isLevel, repairs, notes };
  return { sheets, sides, occluders, extent, up, scenery, report };
}

export function sizeAsRead({
  positions,
  triangles,
}: TriangleMesh): Pick<SurfaceReport, 'triangles' | 'area'> {
  return { triangles: triangles.length / 3, area: areaOf({ positions, corners: triangles }) };
}
