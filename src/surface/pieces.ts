import { Vector3 } from 'three';
import { type Buckets, groupByKey } from '../common/buckets.ts';
import {
  areaVector,
  distanceBetween,
  faceOf,
  type HalfEdgeMesh,
  keepFaces,
  nextOf,
  WALL,
} from './half-edges.ts';

/** Faces that are tested: on one piece at most, and on all together unless that leaves a piece none. */
const SAMPLES = 20;
const ALL_SAMPLES = 100_000;
/** A piece is dropped if more than this share of its samples fail. */
const FAILING_SHARE = 0.6;

/** The sets of faces that are joined by edges. */
export interface Pieces {
  count: number;
  /** The piece of each face. */
  labels: Int32Array;
  faces: Buckets;
}

export function findPieces(twins: Int32Array): Pieces {
  const labels = new Int32Array(twins.length / 3).fill(-1);
  let count = 0;
  for (let seed = 0; seed < labels.length; seed++) {
    if (labels[seed] >= 0) continue;
    labels[seed] = count;
    const pending = [seed];
    for (let face = pending.pop(); face !== undefined; face = pending.pop()) {
      for (let halfEdge = 3 * face; halfEdge < 3 * face + 3; halfEdge++) {
        if (twins[halfEdge] === WALL || labels[faceOf(twins[halfEdge])] >= 0) continue;
        labels[faceOf(twins[halfEdge])] = count;
        pending.push(faceOf(twins[halfEdge]));
      }
    }
    count++;
  }
  return { labels, faces: groupByKey(labels, count), count };
}

export function facesOf({ faces }: Pieces, piece: number): Int32Array {
  return faces.items.subarray(faces.starts[piece], faces.starts[piece + 1]);
}

const vector = new Vector3();

export function pieceAreas({ positions, corners }: HalfEdgeMesh, { count, labels }: Pieces): Float64Array {
  const areas = new Float64Array(count);
  labels.forEach((piece, face) => {
    areas[piece] += areaVector(positions, corners, face, vector).length();
  });
  return areas;
}

/** The length of each piece's walls, or of those that `counts`. */
export function wallLengths(
  { positions, corners, twins }: HalfEdgeMesh,
  { count, labels }: Pieces,
  counts: (wall: number) => boolean = () => true,
): Float64Array {
  const lengths = new Float64Array(count);
  twins.forEach((twin, wall) => {
    if (twin === WALL && counts(wall))
      lengths[labels[faceOf(wall)]] += distanceBetween(positions, corners[wall], corners[nextOf(wall)]);
  });
  return lengths;
}

/** Twice each piece's area over the length of its walls: a ribbon's width, or a disc's radius. */
export function meanWidths(
  mesh: HalfEdgeMesh,
  pieces: Pieces,
  areas = pieceAreas(mesh, pieces),
): Float64Array {
  return wallLengths(mesh, pieces).map((length, piece) => (2 * areas[piece]) / length);
}

/**
 * Drops the pieces on which `fails` holds for most of a few faces, taken evenly by area.
 * Pieces under `leastArea` are not worth testing. The mesh comes back itself if nothing is dropped.
 */
export function dropFailingPieces(
  mesh: HalfEdgeMesh,
  leastArea: number,
  fails: (face: number, sample: number) => boolean,
): { mesh: HalfEdgeMesh; dropped: number } {
  const pieces = findPieces(mesh.twins);
  const { labels, count } = pieces;
  if (count < 2) return { mesh, dropped: 0 };
  const samples = Math.min(SAMPLES, Math.ceil(ALL_SAMPLES / count));
  const isDropped = Array.from({ length: count }, (_, piece) => {
    const members = facesOf(pieces, piece);
    const areas = new Float64Array(members.length).map((_, at) =>
      areaVector(mesh.positions, mesh.corners, members[at], vector).length(),
    );
    const total = areas.reduce((sum, area) => sum + area, 0);
    if (total < leastArea) return false;
    let failures = 0;
    for (let sample = 0, at = 0, passed = areas[0]; sample < samples; sample++) {
      while (passed < ((sample + 0.5) / samples) * total) passed += areas[++at];
      if (fails(members[at], sample)) failures++;
    }
    return failures > FAILING_SHARE * samples;
  });
  const dropped = isDropped.filter(Boolean).length;
  // A test that every piece fails tells nothing about this mesh.
  if (dropped === 0 || dropped === count) return { mesh, dropped: 0 };
  return { mesh: keepFaces(mesh, (face) => !isDropped[labels[face]]), dropped };
}
