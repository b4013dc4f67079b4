import { Vector3 } from 'three';
import { InputError } from '../../common/input-error.ts';
import type { TriangleMesh } from '../../mesh/triangle-mesh.ts';
import { BODIES } from '../body.ts';
import { areaOf, areaVector, type HalfEdgeMesh } from '../half-edges.ts';
import type { Scenery } from '../left-out.ts';
import { Occluders } from '../occluders.ts';
import type { SurfaceOptions, UpAxis } from '../options.ts';
import { noRepairs, type SurfaceReport } from '../report.ts';
import { chooseScale, type Extent, measureExtent } from '../scale.ts';
import { describeUnits } from '../units.ts';
import { orient } from './orient.ts';
import type { Simplify } from './simplify.ts';
import { distinct, type WeldedMesh, weld } from './weld.ts';

/** A mesh with more triangles is simplified towards this many, as far as an error of the next, in body radii, allows. */
export const AMPLE_TRIANGLES = 150_000;
const SIMPLIFYING_ERROR = 0.04;
/** A model is taken to lie flat with z up when this share of its area, seen along the axes, faces z. */
const LYING_FLAT = 2 / 3;
/** Walls outweigh the floor of a level, so the next share is enough where z spans under this share of x and of y. */
const SQUAT = 1 / 3;
const FLOOR_SHARE = 0.15;

/** A mesh after the repairs that need no scale. It is still in file units. */
export interface Model {
  /** The sides that were chosen to walk on. */
  sheets: HalfEdgeMesh;
  occluders: Occluders;
  extent: Extent;
  up: UpAxis;
  scenery: Scenery[];
  /** Later stages add to its repairs and notes. */
  report: Omit<SurfaceReport, 'parts' | 'largestPartPercent' | 'fit' | 'leftOut'>;
}

export function repairModel(mesh: TriangleMesh, options: SurfaceOptions, simplify?: Simplify): Model {
  options.onStage?.('Repairing the mesh');
  const repairs = noRepairs();
  let welded = weld(mesh, repairs);
  if (welded.triangles.length === 0) throw new InputError('The mesh has no triangle with any area.');
  const { triangles, area } = sizeAsRead(mesh);
  const extent = measureExtent(welded);
  if (simplify) {
    const error = (SIMPLIFYING_ERROR * BODIES[options.body].radius) / chooseScale(options, area, extent);
    const before = welded.twoSided.length;
    // Merging can flatten a triangle, or fold two together, through no fault of the file.
    welded = distinct(simplify(welded, AMPLE_TRIANGLES, error), noRepairs());
    repairs.mergedTriangles = before - welded.twoSided.length;
  }
  const notes =
    extent.bulk < extent.whole
      ? ['A few triangles lie far from the rest. If they are a skybox, pick the other objects by name.']
      : [];
  if (options.scale === 'auto' && options.body !== 'ant')
    notes.push(...describeUnits(extent.units, extent.bulk));
  const up = options.up === undefined || options.up === 'auto' ? guessUp(welded, notes) : options.up;
  const occluders = new Occluders(welded.positions, welded.triangles);
  const { sheets, orientable } = orient(
    welded,
    { side: options.side, up, fuse: options.fuse !== false },
    occluders,
    repairs,
  );
  if (sheets.corners.length === 0) throw new InputError(`The mesh has no ${options.side} side to walk on.`);
  const report = { triangles, area, orientable, looksLikeLevel: false, repairs, notes };
  return { sheets, occluders, extent, up, scenery: [], report };
}

export function sizeAsRead({
  positions,
  triangles,
}: TriangleMesh): Pick<SurfaceReport, 'triangles' | 'area'> {
  return { triangles: triangles.length / 3, area: areaOf({ positions, corners: triangles }) };
}

function guessUp({ positions, triangles, bounds }: WeldedMesh, notes: string[]): UpAxis {
  const vector = new Vector3();
  let facingZ = 0;
  let total = 0;
  for (let face = 0; face < triangles.length / 3; face++) {
    total += areaVector(positions, triangles, face, vector).manhattanLength();
    facingZ += Math.abs(vector.z);
  }
  const { x, y, z } = bounds.getSize(vector);
  const leastShare = z < SQUAT * Math.min(x, y) ? FLOOR_SHARE : LYING_FLAT;
  if (facingZ < leastShare * total) return 'y';
  notes.push('Z is taken as up, since the model lies flat that way.');
  return 'z';
}
