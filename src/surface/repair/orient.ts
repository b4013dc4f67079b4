import { Vector3 } from 'three';
import { areaVector, centroidOf, type HalfEdgeMesh, keepFaces } from '../half-edges.ts';
import type { Occluders } from '../occluders.ts';
import type { Side, UpAxis } from '../options.ts';
import { facesOf, findPieces, pieceAreas } from '../pieces.ts';
import type { Repairs } from '../report.ts';
import { findInsideOut } from './inside-out.ts';
import { isOneSided } from './one-sided.ts';
import { glueSheets } from './sheets.ts';
import type { WeldedMesh } from './weld.ts';

/** A sheet whose share of front sides is within this of a half has no clear winding. */
const CLOSE_VOTE = 0.1;
/** Faces from which rays are cast: on one sheet at most, and on all together, shared out by area. */
const EXPOSURE_SAMPLES = 64;
const ALL_EXPOSURE_SAMPLES = 4000;
/** How far rays start above a face, as a share of the model's diagonal. */
const RAY_LIFT = 1e-5;
/** Upwards, but leaning so that a flat sheet in any usual plane has an upper side. */
const ABOVE: Record<UpAxis, Vector3> = { y: new Vector3(0.01, 1, 0.1), z: new Vector3(0.01, 0.1, 1) };

/** Side `2 * triangle` of a model is that triangle's front as saved, and the next its back. */
export interface Sides {
  /** 1 for each side that is meant to be walked on. */
  isFront: Uint8Array;
  /** Per triangle, a number that all those of one sheet share. It is under twice the number of triangles. */
  sheetOf: Int32Array;
}

/** The walkable sheets of a model, as an oriented manifold. Adds what it mends to `repairs`. */
export function orient(
  welded: WeldedMesh,
  { side, up, fuse }: { side: Side; up: UpAxis; fuse: boolean },
  occluders: Occluders,
  repairs: Repairs,
): { sheets: HalfEdgeMesh; sides: Sides; orientable: boolean } {
  const mesh = glueSheets(welded, repairs, fuse && side === 'front');
  const pieces = findPieces(mesh.twins);
  const { labels, count } = pieces;
  const all = Array.from({ length: count }, (_, sheet) => sheet);
  const facesIn = (sheet: number): Int32Array => facesOf(pieces, sheet);
  const share = (sheet: number, test: (face: number) => boolean): number =>
    shareOfArea(mesh, facesIn(sheet), test);
  const isTwoSided = (face: number): boolean => welded.twoSided[face >> 1] === 1;
  const isChosenSide = (face: number): boolean => face % 2 === (side === 'back' ? 1 : 0) || isTwoSided(face);
  const holdsBothSides = all.map((sheet) => share(sheet, (face) => labels[face ^ 1] === sheet) > 0.5);

  const areas = pieceAreas(mesh, pieces);
  const samplesPerArea = ALL_EXPOSURE_SAMPLES / areas.reduce((sum, area) => sum + area, 0);
  const samplesOf = (sheet: number): number =>
    Math.min(EXPOSURE_SAMPLES, Math.round(samplesPerArea * areas[sheet]));
  const exposureOf = (sheet: number): number =>
    exposureLead(mesh, facesIn(sheet), occluders, samplesOf(sheet));

  const isWalkable = (sheet: number): boolean => {
    if (side === 'both' || holdsBothSides[sheet]) return true;
    const vote = share(sheet, isChosenSide);
    const isDoubled = share(sheet, isTwoSided) > 0.5;
    if (!isDoubled && Math.abs(vote - 0.5) > CLOSE_VOTE) return vote > 0.5;
    const exposure = exposureOf(sheet);
    if (exposure !== 0) return exposure > 0 === (side === 'front');
    return isDoubled || facesUpwards(mesh, facesIn(sheet), up) === (side === 'front');
  };
  const kept = all.map(isWalkable);

  const fronts =
    side === 'front'
      ? all.filter((sheet) => kept[sheet] && !holdsBothSides[sheet] && samplesOf(sheet) > 0)
      : [];
  for (const sheet of findInsideOut(mesh, fronts.map(facesIn)).map((index) => fronts[index])) {
    // A cavity faces inward too, but its back is not seen from outside.
    if (exposureOf(sheet) >= 0) continue;
    for (const face of facesIn(sheet)) kept[labels[face ^ 1]] = true;
    kept[sheet] = false;
  }
  labels.forEach((sheet, face) => {
    if (kept[sheet] && !kept[labels[face ^ 1]] && !isChosenSide(face)) repairs.flippedTriangles++;
  });
  const orientable = !(holdsBothSides.includes(true) && isOneSided(welded));
  // Where a sheet of a pile leads round to its own back, only the file can say which side is meant.
  const isFront = new Uint8Array(labels.length).map((_, face) => {
    const isUndecided = side !== 'both' && orientable && holdsBothSides[labels[face]];
    return (isUndecided ? isChosenSide(face) : kept[labels[face]]) ? 1 : 0;
  });
  return {
    sheets: keepFaces(mesh, (face) => kept[labels[face]]),
    sides: { isFront, sheetOf: new Int32Array(labels.length / 2).map((_, triangle) => labels[2 * triangle]) },
    orientable,
  };
}

const normal = new Vector3();
const origin = new Vector3();

function shareOfArea(mesh: HalfEdgeMesh, faces: Int32Array, test: (face: number) => boolean): number {
  let total = 0;
  let passed = 0;
  for (const face of faces) {
    const area = areaVector(mesh.positions, mesh.corners, face, normal).length();
    total += area;
    if (test(face)) passed += area;
  }
  return passed / total;
}

/** How many more sampled faces look out into the open than their reverse sides do. */
function exposureLead(mesh: HalfEdgeMesh, faces: Int32Array, occluders: Occluders, samples: number): number {
  const looksOut = (face: number): number => {
    areaVector(mesh.positions, mesh.corners, face, normal).normalize();
    centroidOf(mesh, face, origin).addScaledVector(normal, RAY_LIFT * occluders.size);
    return occluders.blocks(origin, normal, Number.POSITIVE_INFINITY) ? 0 : 1;
  };
  let lead = 0;
  for (let at = 0; samples > 0 && at < faces.length; at += Math.ceil(faces.length / samples)) {
    lead += looksOut(faces[at]) - looksOut(faces[at] ^ 1);
  }
  return lead;
}

function facesUpwards(mesh: HalfEdgeMesh, faces: Int32Array, up: UpAxis): boolean {
  let total = 0;
  for (const face of faces) total += areaVector(mesh.positions, mesh.corners, face, normal).dot(ABOVE[up]);
  return total > 0;
}
