import { Vector3 } from 'three';
import { areaVector, centroidOf, connectedFaces, type HalfEdgeMesh, keepFaces } from './half-edges.ts';
import type { Obstacles } from './obstacles.ts';
import { glueSheets } from './sheets.ts';
import type { WeldedMesh } from './weld.ts';

export const SIDES = ['front', 'back', 'both'] as const;
export type Side = (typeof SIDES)[number];

/** A sheet whose share of front sides is within this of a half has no clear winding. */
const CLOSE_VOTE = 0.1;
const EXPOSURE_SAMPLES = 64;
/** How far rays start above a face, as a share of the model's diagonal. */
const RAY_LIFT = 1e-5;
/** Upwards, but leaning so that a flat sheet in any usual plane has an upper side. */
const ABOVE = new Vector3(0.01, 1, 0.1);

/** The walkable sheets of a model, as an oriented manifold. */
export function orient(welded: WeldedMesh, side: Side, obstacles: Obstacles): HalfEdgeMesh {
  const mesh = glueSheets(welded);
  const { labels, faces, count } = connectedFaces(mesh.twins);
  const lift = RAY_LIFT * welded.bounds.getSize(new Vector3()).length();

  const isWalkable = (sheet: number): boolean => {
    const members = faces.items.subarray(faces.starts[sheet], faces.starts[sheet + 1]);
    const share = (test: (face: number) => boolean): number => shareOfArea(mesh, members, test);
    if (side === 'both' || share((face) => labels[face ^ 1] === sheet) > 0.5) return true;
    const isChosenSide = (face: number): boolean =>
      face % 2 === (side === 'front' ? 0 : 1) || welded.twoSided[face >> 1] === 1;
    const vote = share(isChosenSide);
    const isDoubled = share((face) => welded.twoSided[face >> 1] === 1) > 0.5;
    if (!isDoubled && Math.abs(vote - 0.5) > CLOSE_VOTE) return vote > 0.5;
    const exposure = exposureLead(mesh, members, obstacles, lift);
    if (exposure !== 0) return exposure > 0 === (side === 'front');
    return isDoubled || facesUpwards(mesh, members) === (side === 'front');
  };

  const kept = Array.from({ length: count }, (_, sheet) => isWalkable(sheet));
  return keepFaces(mesh, (face) => kept[labels[face]]);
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
function exposureLead(mesh: HalfEdgeMesh, faces: Int32Array, obstacles: Obstacles, lift: number): number {
  const looksOut = (face: number): number => {
    areaVector(mesh.positions, mesh.corners, face, normal).normalize();
    centroidOf(mesh, face, origin).addScaledVector(normal, lift);
    return obstacles.blocks(origin, normal, Number.POSITIVE_INFINITY) ? 0 : 1;
  };
  let lead = 0;
  for (let at = 0; at < faces.length; at += Math.ceil(faces.length / EXPOSURE_SAMPLES)) {
    lead += looksOut(faces[at]) - looksOut(faces[at] ^ 1);
  }
  return lead;
}

function facesUpwards(mesh: HalfEdgeMesh, faces: Int32Array): boolean {
  let total = 0;
  for (const face of faces) total += areaVector(mesh.positions, mesh.corners, face, normal).dot(ABOVE);
  return total > 0;
}
