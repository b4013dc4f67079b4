import { bodyOf } from '../common/body.ts';
import type { TriangleMesh } from '../mesh/triangle-mesh.ts';
import { type Atlas, buildAtlas, faceArea } from './atlas.ts';
import type { Tolerance } from './clutter.ts';
import { finishSurface } from './finish-surface.ts';
import { carveLowGround, dropCavities, findLowFaces } from './fit/head-room.ts';
import { carveNarrowGaps } from './fit/narrow-gaps.ts';
import { evenOut } from './fit/refine.ts';
import { bridgeCracks, WIDEST_CRACK } from './fuse/bridge.ts';
import { fuseModel } from './fuse/fuse.ts';
import { areaOf, scaled, WALL } from './half-edges.ts';
import { Occluders } from './occluders.ts';
import type { SurfaceOptions } from './options.ts';
import { findPieces } from './pieces.ts';
import { type Model, repairModel } from './repair/model.ts';
import { chooseScale } from './scale.ts';
import { startRulesFor } from './start-rules.ts';
import type { Surface } from './surface.ts';

/** The surface on which every face can be walked. `prepareSurface` can also wrap the model, or keep to floors. */
export function buildSurface(mesh: TriangleMesh, options: Omit<SurfaceOptions, 'walkable' | 'fit'>): Surface {
  return fitExactly(repairModel(mesh, options), options) as Surface;
}

/**
 * Fuses the model's own faces, and carves away those where the body does not fit. Given a tolerance, it
 * returns nothing as soon as the model proves too cluttered, and leaves the model as it was.
 */
export function fitExactly(
  source: Model,
  options: SurfaceOptions,
  tolerance?: Tolerance,
): Surface | undefined {
  if (tolerance && findPieces(source.sheets.twins).count > tolerance.pieces) return undefined;
  const body = bodyOf(options);
  const model = { ...source, report: structuredClone(source.report) };
  const sheets = options.fuse === false ? model.sheets : fuseModel(model, options, tolerance?.cuts);
  if (!sheets) return undefined;
  const scale = chooseScale(options, areaOf(sheets), model.extent);
  const isFused = model.report.repairs.fusedParts > 0;
  // A fused surface strays a little from the file's faces, which would then seem to roof it over.
  if (isFused) model.occluders = new Occluders(sheets.positions, sheets.corners);
  const { occluders } = model;
  occluders.scale = scale;
  options.onStage?.('Finding where the body fits');
  const whole = buildAtlas(evenOut(scaled(sheets, scale), body));
  // The narrow gaps of a clean sheet, such as a navmesh's walls, are there on purpose.
  const hasCracks = isFused || !sheets.twins.includes(WALL);
  const crackWidth = hasCracks ? WIDEST_CRACK * body.radius : 0;
  const lowMarks = findLowFaces(whole, body, occluders, crackWidth);
  if (tolerance && shareMarked(whole, lowMarks) > tolerance.lowShare) return undefined;
  const ground = carveNarrowGaps(carveLowGround(whole, body, occluders, crackWidth, lowMarks), body);
  // Only now is the narrow bottom of a crack out of the way.
  const bridged = hasCracks ? bridgeCracks(ground, body, occluders) : ground;
  const fitted = bridged === ground ? ground : carveNarrowGaps(buildAtlas(bridged), body);
  const atlas = dropCavities(fitted, body, occluders);
  return finishSurface({ fit: 'exact', atlas, startRules: startRulesFor(model, options) }, model, options);
}

function shareMarked(atlas: Atlas, marks: Uint8Array): number {
  return marks.reduce((sum, mark, face) => sum + (mark ? faceArea(atlas, face) : 0), 0) / areaOf(atlas);
}
