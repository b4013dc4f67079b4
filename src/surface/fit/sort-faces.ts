import { Vector3 } from 'three';
import { groupByKey } from '../../common/buckets.ts';
import { ceilLog2 } from '../../common/exact-math.ts';
import { boundsOf, centroidOf, type HalfEdgeMesh, pickFaces } from '../half-edges.ts';

/** Space is cut into two to the power of this many slices along each axis. */
const BITS = 7;

/**
 * Renumbers faces and vertices along a Z-order curve. Splitting scatters neighbours all over the arrays,
 * and every walk and search would then wait on memory.
 */
export function sortFaces(mesh: HalfEdgeMesh): HalfEdgeMesh {
  const faceCount = mesh.corners.length / 3;
  const bits = Math.min(BITS, Math.ceil(ceilLog2(faceCount + 1) / 3));
  const bounds = boundsOf(mesh.positions, mesh.corners);
  const point = new Vector3();
  const scale = ((1 << bits) - 1) / Math.max(...bounds.getSize(point).toArray());
  const codes = new Int32Array(faceCount).map((_, face) => {
    const { x, y, z } = centroidOf(mesh, face, point).sub(bounds.min).multiplyScalar(scale);
    let code = 0;
    for (let bit = 0; bit < bits; bit++) {
      code |= (((x >> bit) & 1) | (((y >> bit) & 1) << 1) | (((z >> bit) & 1) << 2)) << (3 * bit);
    }
    return code;
  });
  return pickFaces(mesh, groupByKey(codes, 1 << (3 * bits)).items);
}
