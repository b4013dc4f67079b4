import type { TriangleMesh } from '../mesh/triangle-mesh.ts';
import { buildAtlas } from './atlas.ts';
import { bodyOf } from './body.ts';
import { finishSurface } from './finish-surface.ts';
import { carveLowGround, dropCavities } from './fit/head-room.ts';
import { carveNarrowGaps } from './fit/narrow-gaps.ts';
import { evenOut } from './fit/refine.ts';
import { bridgeCracks, WIDEST_CRACK } from './fuse/bridge.ts';
import { fuseModel } from './fuse/fuse.ts';
import { areaOf, scaled, WALL } from './half-edges.ts';
import { Occluders } from './occluders.ts';
import type { SurfaceOptions } from './options.ts';
import { repairModel } from './repair/model.ts';
import type { Simplify } from './repair/simplify.ts';
import { chooseScale } from './scale.ts';
import type { Surface } from './surface.ts';

/** The surface on which every face can be walked. `prepareSurface` can also keep to floors. */
export function buildSurface(
  mesh: TriangleMesh,
  options: Omit<SurfaceOptions, 'walkable'>,
  simplify?: Simplify,
): Surface {
  const body = bodyOf(options);
  const model = repairModel(mesh, options, simplify);
  const sheets = options.fuse === false ? model.sheets : fuseModel(model, options);
  const scale = chooseScale(options, areaOf(sheets), model.extent);
  const isFused = model.report.repairs.fusedParts > 0;
  // A fused surface strays a little from the file's faces, which would then seem to roof it over.
  if (isFused) model.occluders = new Occluders(sheets.positions, sheets.corners);
  model.occluders.scale = scale;
  options.onStage?.('Finding where the body fits');
  const atlas = buildAtlas(evenOut(scaled(sheets, scale), body));
  // The narrow gaps of a clean sheet, such as a navmesh's walls, are there on purpose.
  const hasCracks = isFused || !sheets.twins.includes(WALL);
  const roomy = carveLowGround(atlas, body, model.occluders, hasCracks ? WIDEST_CRACK * body.radius : 0);
  const ground = carveNarrowGaps(roomy, body);
  // Only now is the narrow bottom of a crack out of the way.
  const bridged = hasCracks ? bridgeCracks(ground, body, model.occluders) : ground;
  const fitted = bridged === ground ? ground : carveNarrowGaps(buildAtlas(bridged), body);
  return finishSurface({ fit: 'exact', atlas: dropCavities(fitted, body, model.occluders) }, model, options);
}
