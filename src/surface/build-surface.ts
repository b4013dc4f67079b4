import type { TriangleMesh } from '../mesh/triangle-mesh.ts';
import { type Atlas, buildAtlas } from './atlas.ts';
import { bodyOf } from './body.ts';
import { carveLowGround, dropCavities } from './fit/head-room.ts';
import { carveNarrowGaps } from './fit/narrow-gaps.ts';
import { evenOut } from './fit/refine.ts';
import { bridgeCracks, WIDEST_CRACK } from './fuse/bridge.ts';
import { fuseModel } from './fuse/fuse.ts';
import { areaOf, scaled, WALL } from './half-edges.ts';
import { Occluders } from './occluders.ts';
import type { SurfaceOptions } from './options.ts';
import { findParts, usableAreas } from './parts.ts';
import { type Model, repairModel } from './repair/model.ts';
import type { Simplify } from './repair/simplify.ts';
import { chooseScale, ScaleError } from './scale.ts';
import { type Surface, WALL_REACH } from './surface.ts';
import { buildUpVectors, uprightVectors } from './up-vectors.ts';
import { buildWallMap } from './walls/walls.ts';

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
  return finishSurface(
    bridged === ground ? ground : carveNarrowGaps(buildAtlas(bridged), body),
    model,
    options,
  );
}

/** Completes ground that is in metres, at the scale of the model's occluders, and fits the body. */
export function finishSurface(ground: Atlas, model: Model, options: SurfaceOptions): Surface {
  const body = bodyOf(options);
  const { occluders, up, extent } = model;
  const { scale } = occluders;
  options.onStage?.('Mapping walls');
  const atlas = dropCavities(ground, body, occluders);
  const parts = findParts(atlas, body);
  const area = parts.areaBefore[atlas.faceCount];
  if (area === 0) {
    const trouble = `no part has room for the ${options.body} to walk. Try a larger scale.`;
    throw new ScaleError('no room', scale, extent, trouble);
  }
  const areas = usableAreas(parts);
  const largest = areas.reduce((most, partArea) => Math.max(most, partArea));
  const report = { ...model.report, parts: areas.length, largestPartPercent: 100 * (largest / area) };
  const ups =
    options.walkable === 'floors' ? uprightVectors(atlas, up) : buildUpVectors(atlas, body.height / 2);
  const walls = buildWallMap(atlas, WALL_REACH * body.radius);
  return { ...atlas, body, scale, area, up, ups, walls, parts, occluders, report };
}
