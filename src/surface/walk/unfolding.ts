import { Vector3 } from 'three';
import type { Vector2D } from '../../common/plane.ts';
import { type Atlas, FRAME } from '../atlas.ts';

/** Planes that are folded further than this have no reliable hinge. */
export const FOLD_LIMIT_COSINE = -0.7;

/** A map from vectors in space to the plane of a face. */
export class Unfolding {
  private readonly frames: Float64Array;
  /** The two rows of the map. */
  private readonly rows = new Float64Array(6);
  private readonly farNormal = new Vector3();

  constructor(atlas: Atlas) {
    this.frames = atlas.frames;
  }

  /**
   * Swings a second plane flat into the face's plane, about the line where they meet. This serves vectors
   * in the second plane, and offsets from the face to points of it. It is a projection along the sum of
   * the two normals: exact over one crease, and close on a smooth bend.
   */
  hinge(face: number, farNormal: Vector3): this {
    const { frames, rows } = this;
    const normal = FRAME.stride * face + FRAME.normal;
    const xAxis = FRAME.stride * face + FRAME.xAxis;
    const yAxis = FRAME.stride * face + FRAME.yAxis;
    const swing = 1 / (1 + Math.max(FOLD_LIMIT_COSINE, dotAt(frames, normal, farNormal)));
    const leanX = swing * dotAt(frames, xAxis, farNormal);
    const leanY = swing * dotAt(frames, yAxis, farNormal);
    for (let axis = 0; axis < 3; axis++) {
      rows[axis] = frames[xAxis + axis] - leanX * frames[normal + axis];
      rows[3 + axis] = frames[yAxis + axis] - leanY * frames[normal + axis];
    }
    return this;
  }

  /** `hinge` for the plane of another face. */
  between(face: number, farFace: number): this {
    const { frames, farNormal } = this;
    const at = FRAME.stride * farFace + FRAME.normal;
    return this.hinge(face, farNormal.set(frames[at], frames[at + 1], frames[at + 2]));
  }

  /** Drops vectors straight onto the face's plane. */
  flat(face: number): this {
    const { frames, rows } = this;
    for (let axis = 0; axis < 3; axis++) {
      rows[axis] = frames[FRAME.stride * face + FRAME.xAxis + axis];
      rows[3 + axis] = frames[FRAME.stride * face + FRAME.yAxis + axis];
    }
    return this;
  }

  apply(vector: Vector3, result: Vector2D): Vector2D {
    result.x = dotAt(this.rows, 0, vector);
    result.y = dotAt(this.rows, 3, vector);
    return result;
  }

  /** `apply` for entry `index` of an array of x, y, z triples. */
  applyToEntry(vectors: Float64Array, index: number, result: Vector2D): void {
    const { rows } = this;
    const x = vectors[3 * index];
    const y = vectors[3 * index + 1];
    const z = vectors[3 * index + 2];
    result.x = rows[0] * x + rows[1] * y + rows[2] * z;
    result.y = rows[3] * x + rows[4] * y + rows[5] * z;
  }

  /** `apply` for the offset between two entries of such an array. */
  applyToOffset(points: Float64Array, from: number, to: number, result: Vector2D): void {
    const { rows } = this;
    const x = points[3 * to] - points[3 * from];
    const y = points[3 * to + 1] - points[3 * from + 1];
    const z = points[3 * to + 2] - points[3 * from + 2];
    result.x = rows[0] * x + rows[1] * y + rows[2] * z;
    result.y = rows[3] * x + rows[4] * y + rows[5] * z;
  }
}

function dotAt(values: Float64Array, at: number, vector: Vector3): number {
  return values[at] * vector.x + values[at + 1] * vector.y + values[at + 2] * vector.z;
}
