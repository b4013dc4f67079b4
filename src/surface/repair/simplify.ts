// A scan can have triangles far smaller than a foot. They only slow every later stage, so they are merged.
import { MeshoptSimplifier } from 'meshoptimizer/simplifier';
import { Vector3 } from 'three';
import type { WeldedMesh } from './weld.ts';

/** Each moves the surface by about `error` at most, in the mesh's units. */
export interface Simplifier {
  /** Merges triangles down towards `target`. */
  simplify(mesh: WeldedMesh, target: number, error: number): WeldedMesh;
  /** Merges as many as it can, into fewer over the same vertices. */
  thinOut(positions: Float32Array, triangles: Uint32Array, error: number): Uint32Array;
}

export async function loadSimplifier(): Promise<Simplifier> {
  await MeshoptSimplifier.ready;
  return { simplify, thinOut };
}

function thinOut(positions: Float32Array, triangles: Uint32Array, error: number): Uint32Array {
  if (triangles.length === 0) return triangles;
  return MeshoptSimplifier.simplify(triangles, positions, 3, 0, error, ['Sparse', 'ErrorAbsolute'])[0];
}

function simplify(mesh: WeldedMesh, target: number, error: number): WeldedMesh {
  const { positions, triangles, twoSided, bounds } = mesh;
  // The library works in 32 bits, and only picks among the vertices that it is given.
  const centre = bounds.getCenter(new Vector3()).toArray();
  const size = bounds.getSize(new Vector3()).length();
  const local = new Float32Array(positions.length).map((_, at) => (positions[at] - centre[at % 3]) / size);
  const [plain, doubled] = [0, 1].map((flag) => {
    const corners = new Uint32Array(triangles).filter((_, corner) => twoSided[(corner / 3) | 0] === flag);
    if (corners.length === 0) return corners;
    const wanted = 3 * Math.floor((target * corners.length) / triangles.length);
    return MeshoptSimplifier.simplify(corners, local, 3, wanted, error / size, [
      'LockBorder',
      // Otherwise the vertices that welding left unused would count as seams.
      'Sparse',
      'ErrorAbsolute',
    ])[0];
  });
  const merged = new Int32Array(plain.length + doubled.length);
  merged.set(plain);
  merged.set(doubled, plain.length);
  return {
    ...mesh,
    triangles: merged,
    twoSided: new Uint8Array(merged.length / 3).fill(1, plain.length / 3),
  };
}
