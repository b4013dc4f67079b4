import { InputError } from '../common/input-error.ts';
import { triangulate } from './triangulate.ts';

/** A colour value above this shows that the file counts to 255; lighting can push one just past 1. */
const MAXIMUM_UNIT_COLOR = 2;

/** Faces of three corners or more, as OBJ and PLY hold them. */
export interface Polygons {
  /** Vertex indices from 0, face after face. */
  corners: number[];
  faceEnds: number[];
}

export interface SplitPolygons {
  triangles: Uint32Array;
  /** Each face's first triangle, and then the number of triangles. */
  firstTriangles: Uint32Array;
}

export function splitPolygons(
  positions: Float64Array,
  { corners, faceEnds }: Polygons,
  fileName: string,
): SplitPolygons {
  const triangles: number[] = [];
  const firstTriangles = new Uint32Array(faceEnds.length + 1);
  let start = 0;
  faceEnds.forEach((end, face) => {
    if (end === start + 3) triangles.push(corners[start], corners[start + 1], corners[start + 2]);
    else triangulate(positions, corners.slice(start, end), triangles);
    firstTriangles[face + 1] = triangles.length / 3;
    start = end;
  });
  if (triangles.length === 0) throw new InputError(`${fileName}: none of the faces has any area`);
  return { triangles: new Uint32Array(triangles), firstTriangles };
}

/** Colours from 0 to 1, out of ones that count to 1 or to 255, and white for a vertex that has none. */
export function unitColors(colors: number[], vertexCount: number): Float32Array {
  const full = colors.some((value) => value > MAXIMUM_UNIT_COLOR) ? 255 : 1;
  const result = new Float32Array(3 * vertexCount).fill(1);
  colors.forEach((value, at) => {
    if (value < full) result[at] = Math.max(0, value / full);
  });
  return result;
}
