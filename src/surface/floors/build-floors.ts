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
import type { Model } from '../repair/model.ts';
import { glueSheets } from '../repair/sheets.ts';
import { weld } from '../repair/weld.ts';
import { noRepairs } from '../report.ts';
import { chooseScale, ScaleError } from '../scale.ts';
import type { Surface } from '../surface.ts';
import { findFloors } from './recast.ts';

// Lengths are in body radii.
const THINNEST = 0.08;
/** Floors are asked whether they lie inside a solid at this height, clear of steps and rounding. */
const KNEE = 1.5;

/** The surface on which a body can stand against gravity, found in raw level geometry. */
export async function buildFloors(model: Model, options: SurfaceOptions): Promise<Surface> {
  const body = bodyOf(options);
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
