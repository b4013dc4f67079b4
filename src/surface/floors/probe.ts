import { BufferAttribute, BufferGeometry, DoubleSide, type Intersection, Ray, Vector3 } from 'three';
import { MeshBVH } from 'three-mesh-bvh';
import { cos, sin } from '../../common/exact-math.ts';
import { GOLDEN_ANGLE } from '../../common/plane.ts';

export const UP = new Vector3(0, 0, 1);
export const DOWN = new Vector3(0, 0, -1);

export interface Hit {
  triangle: number;
  distance: number;
  point: Vector3;
  normal: Vector3;
}

/** Casts rays at triangles of the plan, from either side, and tells which of them it meets. */
export class Probe {
  private readonly tree: MeshBVH;

  constructor(positions: Float64Array, triangles: Int32Array) {
    const geometry = new BufferGeometry();
    geometry.setAttribute('position', new BufferAttribute(Float32Array.from(positions), 3));
    geometry.setIndex(new BufferAttribute(Uint32Array.from(triangles), 1));
    // This keeps the triangles in their order.
    this.tree = new MeshBVH(geometry, { indirect: true });
  }

  first(origin: Vector3, direction: Vector3): Hit | undefined {
    const hit = this.tree.raycastFirst(new Ray(origin, direction), DoubleSide);
    return hit ? hitOf(hit) : undefined;
  }

  /** The nearest first. */
  all(origin: Vector3, direction: Vector3, length = Number.POSITIVE_INFINITY): Hit[] {
    const hits = this.tree.raycast(new Ray(origin, direction), DoubleSide, 0, length).map(hitOf);
    return hits.sort((first, second) => first.distance - second.distance);
  }
}

function hitOf({ faceIndex, distance, point, face }: Intersection): Hit {
  return { triangle: faceIndex ?? 0, distance, point, normal: face?.normal ?? UP };
}

const BEARINGS = 8;

/** Level directions all round. Each `turn` gives other ones, and none lies along an axis. */
export function bearings(turn: number): Vector3[] {
  return Array.from({ length: BEARINGS }, (_, at) => {
    const angle = (turn + 1) * GOLDEN_ANGLE + (2 * Math.PI * at) / BEARINGS;
    return new Vector3(cos(angle), sin(angle), 0);
  });
}

export function raised(point: Vector3, height: number): Vector3 {
  return point.clone().addScaledVector(UP, height);
}
