import { Vector3 } from 'three';
import type { Vector2D } from '../../common/plane.ts';
import { readVector } from '../../common/vectors.ts';
import type { HalfEdgeMesh } from '../half-edges.ts';

/** Rounding must not put a point on or beyond the rim of its face. */
const MARGIN = 1e-13;

/** Coordinates in which a face has the corners (0, 0), (1, 0) and (0, 1). */
export class FaceChart {
  private readonly origin: Vector3;
  private readonly xRow: Vector3;
  private readonly yRow: Vector3;
  private readonly offset = new Vector3();

  constructor({ positions, corners }: HalfEdgeMesh, face: number) {
    const [origin, first, second] = [0, 1, 2].map((k) =>
      readVector(positions, corners[3 * face + k], new Vector3()),
    );
    const normal = new Vector3().crossVectors(first.sub(origin), second.sub(origin));
    normal.divideScalar(normal.lengthSq());
    this.origin = origin;
    this.xRow = second.cross(normal);
    this.yRow = normal.cross(first);
  }

  /** Where a point of the face's inside lies. */
  inside(position: Vector3): Vector2D {
    this.offset.subVectors(position, this.origin);
    const x = Math.max(MARGIN, this.offset.dot(this.xRow));
    const y = Math.max(MARGIN, this.offset.dot(this.yRow));
    const shrink = Math.min(1, (1 - MARGIN) / (x + y));
    return { x: shrink * x, y: shrink * y };
  }
}

/** The point at `share` of the way along side 0, 1 or 2, exactly on that side. */
export function onSide(side: number, share: number): Vector2D {
  const rest = 1 - Math.min(1 - MARGIN, Math.max(MARGIN, share));
  if (side === 0) return { x: 1 - rest, y: 0 };
  return side === 1 ? { x: rest, y: 1 - rest } : { x: 0, y: rest };
}
