import { type Appearance, type MeshMaterial, NO_MATERIAL } from '../appearance.ts';
import { checkCount } from '../limits.ts';
import type { Polygons, SplitPolygons } from '../polygons.ts';
import type { TextScanner } from '../text-scanner.ts';
import type { MaterialUses } from './material-uses.ts';

const NONE = -1;

/** `vt` or `vn` values, and which of them each face corner uses. */
class CornerValues {
  private readonly width: number;
  private readonly values: number[] = [];
  private readonly byCorner: number[] = [];

  constructor(width: number) {
    this.width = width;
  }

  /** A value that is missing or not a number is zero: it cannot harm the geometry. */
  readValue(scanner: TextScanner): void {
    for (let axis = 0; axis < this.width; axis++) {
      this.values.push((scanner.nextWord() && scanner.numberOrNaN()) || 0);
    }
    checkCount('vertices', this.values.length / this.width, scanner.fileName);
  }

  /** `number` counts from 1 or back from the last value, and 0 is none. */
  use(corner: number, number: number): void {
    this.byCorner[corner] = number < 0 ? this.values.length / this.width + number : number + NONE;
  }

  /** The values of the given face corners, or nothing if the file has none. */
  gather(corners: Uint32Array): Float32Array | undefined {
    const { width, values, byCorner } = this;
    if (values.length === 0) return undefined;
    const result = new Float32Array(width * corners.length);
    corners.forEach((corner, at) => {
      const start = width * byCorner[corner];
      if (start < 0 || start >= values.length) return;
      for (let axis = 0; axis < width; axis++) result[width * at + axis] = values[start + axis];
    });
    return result;
  }
}

/** Collects the statements of an OBJ file that say how it is drawn. */
export class ObjAppearance {
  private readonly scanner: TextScanner;
  private readonly uvs = new CornerValues(2);
  private readonly normals = new CornerValues(3);

  constructor(scanner: TextScanner) {
    this.scanner = scanner;
  }

  readStatement(keyword: string): void {
    const { scanner } = this;
    if (keyword === 'vt') this.uvs.readValue(scanner);
    else if (keyword === 'vn') this.normals.readValue(scanner);
  }

  /** Takes the texture and normal numbers from the scanner's word, as in `7/3/5`. */
  readCorner(corner: number): void {
    this.uvs.use(corner, this.scanner.numberAfterSlash(1));
    this.normals.use(corner, this.scanner.numberAfterSlash(2));
  }

  finish(
    polygons: Polygons,
    split: SplitPolygons,
    vertexCount: number,
    uses: MaterialUses,
    byName: Map<string, MeshMaterial>,
  ): Appearance | undefined {
    const materials = [...byName.values()];
    const corners = faceCorners(polygons, split, vertexCount);
    const normals = this.normals.gather(corners);
    if (materials.length === 0 && !normals) return undefined;
    const indices = new Map([...byName.keys()].map((name, index) => [name, index]));
    const triangleMaterials = new Int32Array(corners.length / 3).fill(NO_MATERIAL);
    uses.fill(triangleMaterials, split, (name) => indices.get(name) ?? NO_MATERIAL);
    const hasTextures = materials.some(({ textures }) => Object.keys(textures).length > 0);
    // OBJ counts v from the bottom of a picture.
    const uvs = hasTextures
      ? this.uvs.gather(corners)?.map((value, at) => (at % 2 ? 1 - value : value))
      : undefined;
    return { materials, triangleMaterials, uvs, normals };
  }
}

/** For each triangle's corner, the face's corner that it came from. */
function faceCorners(
  { corners, faceEnds }: Polygons,
  { triangles, firstTriangles }: SplitPolygons,
  vertexCount: number,
): Uint32Array {
  const result = new Uint32Array(triangles.length);
  const cornerOfVertex = new Uint32Array(vertexCount);
  let corner = 0;
  faceEnds.forEach((end, face) => {
    for (; corner < end; corner++) cornerOfVertex[corners[corner]] = corner;
    for (let at = 3 * firstTriangles[face]; at < 3 * firstTriangles[face + 1]; at++) {
      result[at] = cornerOfVertex[triangles[at]];
    }
  });
  return result;
}
