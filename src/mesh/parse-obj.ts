import { InputError } from './input-error.ts';
import { ObjScanner } from './obj-scanner.ts';
import { quote } from './quote.ts';
import type { MeshObject, TriangleMesh } from './triangle-mesh.ts';
import { triangulate } from './triangulate.ts';

/** Far above any real model, and low enough that areas and their squares stay finite. */
const MAXIMUM_COORDINATE = 1e30;
/** Splitting a polygon takes more than linear time. */
const MAXIMUM_CORNERS = 10_000;
/** A colour value above this shows that the file counts to 255; lighting can push one just past 1. */
const MAXIMUM_UNIT_COLOR = 2;
/** A wrapped line, or a keyword run into its values. Skipping it would shift or cut the mesh. */
const BROKEN_STATEMENT = /^[vf]?[,;]?[-+]?\.?\d/;

/** An `o` or `g` statement. */
interface Heading {
  name: string;
  firstFace: number;
}

/** The statements that matter to us, before polygons are split. */
interface ObjContent {
  coordinates: number[];
  /** Runs up to the last vertex that has a colour. */
  colors: number[];
  /** Vertex indices from 0, face after face. */
  corners: number[];
  faceEnds: number[];
  objects: Heading[];
  groups: Heading[];
  /** A face may come before its vertices, so the range is checked at the end. */
  highest: { vertexNumber: number; line: number };
  hasFreeForm: boolean;
}

/** Reads Wavefront OBJ, keeping its shared vertices. Normals, textures and materials are passed over. */
export function parseObj(text: string, fileName: string): TriangleMesh {
  const scanner = new ObjScanner(text, fileName);
  const content = readStatements(scanner);
  const vertexCount = content.coordinates.length / 3;
  if (content.faceEnds.length === 0) throw new InputError(`${fileName}: ${whyNoFaces(content)}`);
  const { vertexNumber, line } = content.highest;
  if (vertexNumber > vertexCount) {
    throw scanner.error(`the face uses vertex ${vertexNumber}, but the file has only ${vertexCount}`, line);
  }
  const mesh = assemble(content);
  if (mesh.triangles.length === 0) throw new InputError(`${fileName}: none of the faces has any area`);
  if (content.colors.length > 0) mesh.colors = unitColors(content.colors, vertexCount);
  return mesh;
}

function readStatements(scanner: ObjScanner): ObjContent {
  const content: ObjContent = {
    coordinates: [],
    colors: [],
    corners: [],
    faceEnds: [],
    objects: [],
    groups: [],
    highest: { vertexNumber: 0, line: 0 },
    hasFreeForm: false,
  };
  while (scanner.nextStatement()) {
    const keyword = scanner.word().toLowerCase();
    if (keyword === 'v') readVertex(scanner, content);
    else if (keyword === 'f') readFace(scanner, content);
    else if (keyword === 'o' || keyword === 'g') {
      const headings = keyword === 'o' ? content.objects : content.groups;
      headings.push({ name: scanner.name(), firstFace: content.faceEnds.length });
    } else if (BROKEN_STATEMENT.test(keyword)) {
      throw scanner.error(`expected an OBJ keyword such as "v" or "f", found ${quote(scanner.word())}`);
    } else {
      content.hasFreeForm ||= keyword === 'surf';
      scanner.skipStatement();
    }
  }
  return content;
}

/** `v x y z`, then a weight, which only curves use, or a colour with or without opacity. */
function readVertex(scanner: ObjScanner, { coordinates, colors }: ObjContent): void {
  const start = coordinates.length;
  for (let axis = 0; axis < 3; axis++) {
    if (!scanner.nextWord()) throw scanner.error(`a vertex needs 3 coordinates, and this one has ${axis}`);
    const value = scanner.number();
    if (Math.abs(value) > MAXIMUM_COORDINATE) {
      throw scanner.error(`the coordinate ${value} is beyond the limit of ${MAXIMUM_COORDINATE}`);
    }
    coordinates.push(value);
  }
  if (!scanner.nextWord()) return;
  const extras = [scanner.number()];
  while (scanner.nextWord()) extras.push(scanner.number());
  if (extras.length < 3) return;
  while (colors.length < start) colors.push(Number.NaN);
  colors.push(extras[0], extras[1], extras[2]);
}

function readFace(scanner: ObjScanner, { coordinates, corners, faceEnds, highest }: ObjContent): void {
  const start = corners.length;
  const vertexCount = coordinates.length / 3;
  while (scanner.nextWord()) {
    const vertexNumber = scanner.vertexNumber();
    if (vertexNumber === 0) throw scanner.error('the face uses vertex 0, but OBJ counts vertices from 1');
    if (vertexNumber < -vertexCount) {
      throw scanner.error(`the face uses vertex ${vertexNumber}, but only ${vertexCount} come before it`);
    }
    if (vertexNumber > highest.vertexNumber) {
      highest.vertexNumber = vertexNumber;
      highest.line = scanner.line;
    }
    corners.push(vertexNumber > 0 ? vertexNumber - 1 : vertexCount + vertexNumber);
  }
  const count = corners.length - start;
  if (count > MAXIMUM_CORNERS) {
    throw scanner.error(`the face has ${count} corners, and the limit is ${MAXIMUM_CORNERS}`);
  }
  if (count >= 3) faceEnds.push(corners.length);
  else if (scanner.atEndOfFile) throw scanner.error('the file ends in the middle of a face');
  // Some exporters write loose edges and points as faces.
  else corners.length = start;
}

function whyNoFaces({ coordinates, hasFreeForm }: ObjContent): string {
  if (hasFreeForm) return 'the file has only free-form (NURBS) surfaces; export it as a polygon mesh';
  if (coordinates.length === 0) return 'this is not an OBJ mesh: it has no "v" or "f" lines';
  return 'the file has vertices but no faces: it is a point cloud or a line drawing, or was cut short';
}

/** Splits the faces into triangles, under their `o` names or, in a file with none, their `g` names. */
function assemble(content: ObjContent): TriangleMesh {
  const { corners, faceEnds } = content;
  const positions = new Float64Array(content.coordinates);
  const headings = [{ name: '', firstFace: 0 }].concat(
    content.objects.length > 0 ? content.objects : content.groups,
  );
  const triangles: number[] = [];
  const objects: MeshObject[] = [];
  headings.forEach(({ name, firstFace }, heading) => {
    const firstTriangle = triangles.length / 3;
    const endFace = headings[heading + 1]?.firstFace ?? faceEnds.length;
    for (let face = firstFace; face < endFace; face++) {
      const start = face > 0 ? faceEnds[face - 1] : 0;
      if (faceEnds[face] === start + 3)
        triangles.push(corners[start], corners[start + 1], corners[start + 2]);
      else triangulate(positions, corners.slice(start, faceEnds[face]), triangles);
    }
    const triangleCount = triangles.length / 3 - firstTriangle;
    if (triangleCount > 0) objects.push({ name, firstTriangle, triangleCount });
  });
  return { positions, triangles: new Uint32Array(triangles), objects };
}

/** Colours from 0 to 1, and white for a vertex that has none. */
function unitColors(colors: number[], vertexCount: number): Float32Array {
  const full = colors.some((value) => value > MAXIMUM_UNIT_COLOR) ? 255 : 1;
  const result = new Float32Array(3 * vertexCount).fill(1);
  colors.forEach((value, at) => {
    if (value < full) result[at] = Math.max(0, value / full);
  });
  return result;
}
