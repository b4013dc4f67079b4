import { Vector3 } from 'three';
import { areaVector, connectedFaces, type HalfEdgeMesh, keepFaces } from '../half-edges.ts';

const SAMPLES = 20;
/** A piece is dropped if more than this share of its samples fail. */
const FAILING_SHARE = 0.6;

/**
 * Drops the connected pieces on which `fails` holds for most of a few faces, taken evenly by area.
 * Pieces under `leastArea` are not worth testing. The mesh comes back itself if nothing is dropped.
 */
export function dropFailingPieces(
  mesh: HalfEdgeMesh,
  leastArea: number,
  fails: (face: number, sample: number) => boolean,
): { mesh: HalfEdgeMesh; dropped: number } {
  const { labels, faces, count } = connectedFaces(mesh.twins);
  if (count < 2) return { mesh, dropped: 0 };
  const vector = new Vector3();
  const isDropped = Array.from({ length: count }, (_, piece) => {
    const members = faces.items.subarray(faces.starts[piece], faces.starts[piece + 1]);
    const areas = new Float64Array(members.length).map((_, at) =>
      areaVector(mesh.positions, mesh.corners, members[at], vector).length(),
    );
    const total = areas.reduce((sum, area) => sum + area, 0);
    if (total < leastArea) return false;
    let failures = 0;
    for (let sample = 0, at = 0, passed = areas[0]; sample < SAMPLES; sample++) {
      while (passed < ((sample + 0.5) / SAMPLES) * total) passed += areas[++at];
      if (fails(members[at], sample)) failures++;
    }
    return failures > FAILING_SHARE * SAMPLES;
  });
  const dropped = isDropped.filter(Boolean).length;
  // A test that every piece fails tells nothing about this mesh.
  if (dropped === 0 || dropped === count) return { mesh, dropped: 0 };
  return { mesh: keepFaces(mesh, (face) => !isDropped[labels[face]]), dropped };
}
