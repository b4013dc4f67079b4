import { Vector3 } from 'three';
import { InputError } from '../../mesh/input-error.ts';
import type { TriangleMesh } from '../../mesh/triangle-mesh.ts';
import { BODIES } from '../body.ts';
import { areaOf, areaVector, type HalfEdgeMesh } from '../half-edges.ts';
import { Obstacles } from '../obstacles.ts';
import type { SurfaceOptions, UpAxis } from '../options.ts';
import { noRepairs, type SurfaceReport } from '../report.ts';
import { chooseScale } from '../scale.ts';
import { orient } from './orient.ts';
import type { Simplify } from './simplify.ts';
import { distinct, type WeldedMesh, weld } from './weld.ts';

/** A mesh with more triangles is simplified towards this many, as far as an error of the next, in body radii, allows. */
export const AMPLE_TRIANGLES = 150_000;
const SIMPLIFYING_ERROR = 0.04;
/** A model is taken to lie flat with z up when this share of its area, seen along the axes, faces z. */
const LYING_FLAT = 2 / 3;

/** A mesh after the repairs that need no scale. It is still in file units. */
export interface Model {
  /** The sides that were chosen to walk on. */
  sheets: HalfEdgeMesh;
  obstacles: Obstacles;
  diagonal: number;
  up: UpAxis;
  /** Later stages add to its repairs and notes. */
  report: Omit<SurfaceReport, 'parts' | 'largestPartPercent'>;
}

export function repairModel(mesh: TriangleMesh, options: SurfaceOptions, simplify?: Simplify): Model {
  options.onStage?.('Repairing the mesh');
  const repairs = noRepairs();
  let welded = weld(mesh, repairs);
  if (welded.triangles.length === 0) throw new InputError('The mesh has no triangle with any area.');
  const area = areaOf({ positions: mesh.positions, corners: mesh.triangles });
  const diagonal = welded.bounds.getSize(new Vector3()).length();
  if (simplify) {
    const error = (SIMPLIFYING_ERROR * BODIES[options.body].radius) / chooseScale(options, area, diagonal);
    const before = welded.twoSided.length;
    // Merging can flatten a triangle, or fold two together, through no fault of the file.
    welded = distinct(simplify(welded, AMPLE_TRIANGLES, error), noRepairs());
    repairs.mergedTriangles = before - welded.twoSided.length;
  }
  const notes: string[] = [];
  const up = options.up === undefined || options.up === 'auto' ? guessUp(welded, notes) : options.up;
  const obstacles = new Obstacles(welded.positions, welded.triangles);
  const { sheets, orientable } = orient(
    welded,
    { side: options.side, up, fuse: options.fuse !== false },
    obstacles,
    repairs,
  );
  if (sheets.corners.length === 0) throw new InputError(`The mesh has no ${options.side} side to walk on.`);
  const triangles = mesh.triangles.length / 3;
  return { sheets, obstacles, diagonal, up, report: { triangles, area, orientable, repairs, notes } };
}

function guessUp({ positions, triangles }: WeldedMesh, notes: string[]): UpAxis {
  const vector = new Vector3();
  let facingZ = 0;
  let total = 0;
  for (let face = 0; face < triangles.length / 3; face++) {
    total += areaVector(positions, triangles, face, vector).manhattanLength();
    facingZ += Math.abs(vector.z);
  }
  if (facingZ < LYING_FLAT * total) return 'y';
  notes.push('Z is taken as up, since most of the model faces that way.');
  return 'z';
}
