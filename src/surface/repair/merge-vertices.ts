import type { Vector3 } from 'three';
import { ceilLog2, powerOfTwo } from '../../common/exact-math.ts';
import { distanceBetween } from '../half-edges.ts';

/** Cells are this many tolerances wide, so that most points need look in only their own. */
const CELL_SIZE = 16;
const NONE = -1;

/** Rewrites `corners` so that points within `tolerance` are one vertex. Returns how many vertices that saves. */
export function mergeVertices(
  positions: Float64Array,
  corners: Int32Array,
  origin: Vector3,
  tolerance: number,
): number {
  const vertexCount = positions.length / 3;
  const standIns = new Int32Array(vertexCount).fill(NONE);
  const heads = new Int32Array(powerOfTwo(ceilLog2(2 * vertexCount + 2))).fill(NONE);
  const next = new Int32Array(vertexCount);
  const slotOf = (x: number, y: number, z: number): number =>
    ((Math.imul(x, 0x9e3779b1) ^ Math.imul(y, 0x85ebca6b) ^ Math.imul(z, 0xc2b2ae35)) >>> 4) &
    (heads.length - 1);
  const reach = 1 / CELL_SIZE;

  const findStandIn = (vertex: number): number => {
    // Half a cell off the origin, since many points of a model lie on its bounds.
    const x = (positions[3 * vertex] - origin.x) / (CELL_SIZE * tolerance) + 0.5;
    const y = (positions[3 * vertex + 1] - origin.y) / (CELL_SIZE * tolerance) + 0.5;
    const z = (positions[3 * vertex + 2] - origin.z) / (CELL_SIZE * tolerance) + 0.5;
    for (let cellX = Math.floor(x - reach); cellX <= x + reach; cellX++) {
      for (let cellY = Math.floor(y - reach); cellY <= y + reach; cellY++) {
        for (let cellZ = Math.floor(z - reach); cellZ <= z + reach; cellZ++) {
          for (let other = heads[slotOf(cellX, cellY, cellZ)]; other !== NONE; other = next[other]) {
            if (distanceBetween(positions, vertex, other) <= tolerance) return other;
          }
        }
      }
    }
    const slot = slotOf(Math.floor(x), Math.floor(y), Math.floor(z));
    next[vertex] = heads[slot];
    heads[slot] = vertex;
    return vertex;
  };

  let merged = 0;
  for (let corner = 0; corner < corners.length; corner++) {
    const vertex = corners[corner];
    if (standIns[vertex] === NONE) {
      standIns[vertex] = findStandIn(vertex);
      if (standIns[vertex] !== vertex) merged++;
    }
    corners[corner] = standIns[vertex];
  }
  return merged;
}
