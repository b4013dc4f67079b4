import { Matrix4, Vector3 } from 'three';
import type { TriangleMesh } from '../../mesh/triangle-mesh.ts';
import { buildAtlas } from '../atlas.ts';
import { bodyOf } from '../body.ts';
import { finishSurface } from '../finish-surface.ts';
import { dropCavities } from '../fit/head-room.ts';
import { carveNarrowGaps } from '../fit/narrow-gaps.ts';
import { evenOut } from '../fit/refine.ts';
import { dropBuried } from '../fuse/buried.ts';
import { removeSlivers } from '../fuse/slivers.ts';
import { areaOf, boundsOf, type HalfEdgeMesh, keepFaces, scaled, shifted } from '../half-edges.ts';
import type { SurfaceOptions } from '../options.ts';
import { repairModel, sizeAsRead } from '../repair/model.ts';
import { glueSheets } from '../repair/sheets.ts';
import type { Simplify } from '../repair/simplify.ts';
import { weld } from '../repair/weld.ts';
import { noRepairs } from '../report.ts';
import { chooseScale, ScaleError } from '../scale.ts';
import type { Surface } from '../surface.ts';
import { findFloors } from './recast.ts';
import { withoutSkybox } from './skybox.ts';

// Lengths are in body radii.
const THINNEST = 0.08;
/** Floors are asked whether they lie inside a solid at this height, clear of steps and rounding. */
const KNEE = 1.5;

/** The surface on which a body can stand against gravity, found in raw level geometry. */
export async function buildFloors(
  mesh: TriangleMesh,
  options: SurfaceOptions,
  simplify?: Simplify,
): Promise<Surface> {
  const level = withoutSkybox(mesh);
  if (!level) return floorsOf(mesh, options, simplify);
  try {
    const surface = await floorsOf(level, options, simplify);
    const notes = [...surface.report.notes, 'A shell far round the level is left out as a skybox.'];
    return { ...surface, report: { ...surface.report, ...sizeAsRead(mesh), notes } };
  } catch (error) {
    if (!(error instanceof ScaleError)) throw error;
    // With no floor inside it, the shell is a room after all.
    return floorsOf(mesh, options, simplify);
  }
}

async function floorsOf(mesh: TriangleMesh, options: SurfaceOptions, simplify?: Simplify): Promise<Surface> {
  const body = bodyOf(options);
  const model = repairModel(mesh, options, simplify);
  const scale = chooseScale(options, areaOf(model.sheets), model.extent);
  model.occluders.scale = scale;

  options.onStage?.('Finding floors');
  const inMetres = scaled(model.sheets, scale);
  const centre = boundsOf(inMetres.positions, inMetres.corners).getCenter(new Vector3());
  const quarterTurns = model.up === 'z' ? 1 : 0;
  const level = turnedAboutX(shifted(inMetres, centre.clone().negate()), -quarterTurns);
  const found = await findFloors(level, body);
  if (found.triangles.length === 0) {
    const trouble = `with ${model.up} up it has no floor for the ${options.body}. Try another scale or up axis.`;
    throw new ScaleError('no floor', scale, model.extent, trouble);
  }
  let floors = removeSlivers(upperSide(found), THINNEST * body.radius);
  if (options.fuse !== false) {
    // To Recast the inside of a solid is a room.
    const lowered = shifted(level, new Vector3(0, -KNEE * body.radius, 0));
    const outside = dropBuried(floors, lowered, body.radius);
    model.report.repairs.buriedParts = outside.buriedParts;
    floors = outside.mesh;
  }
  const ground = shifted(turnedAboutX(floors, quarterTurns), centre);
  const atlas = dropCavities(carveNarrowGaps(buildAtlas(evenOut(ground, body)), body), body, model.occluders);
  return finishSurface({ fit: 'floors', atlas }, model, options);
}

function upperSide(floors: TriangleMesh): HalfEdgeMesh {
  const repairs = noRepairs();
  return keepFaces(glueSheets(weld(floors, repairs), repairs), (face) => face % 2 === 0);
}

function turnedAboutX(mesh: HalfEdgeMesh, quarterTurns: number): HalfEdgeMesh {
  const turn = new Matrix4().makeRotationX((quarterTurns * Math.PI) / 2);
  const positions = mesh.positions.slice();
  const point = new Vector3();
  for (let at = 0; at < positions.length; at += 3)
    point.fromArray(positions, at).applyMatrix4(turn).toArray(positions, at);
  return { ...mesh, positions };
}
