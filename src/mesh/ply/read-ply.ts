import { InputError } from '../../common/input-error.ts';
import { decodeText } from '../decode-text.ts';
import { checkCount, coordinateFault, MAXIMUM_CORNERS } from '../limits.ts';
import { type Polygons, splitPolygons, unitColors } from '../polygons.ts';
import { TextScanner } from '../text-scanner.ts';
import type { TriangleMesh } from '../triangle-mesh.ts';
import { type PlyElement, type PlyProperty, readHeader } from './header.ts';
import { BinaryRecords, type Records, TextRecords } from './records.ts';

const LONGEST_BINARY_HEADER = 1 << 16;
const AXES = ['x', 'y', 'z'];
const CHANNELS = [/^(r|(diffuse_)?red)$/, /^(g|(diffuse_)?green)$/, /^(b|(diffuse_)?blue)$/];
const CORNER_LIST = /^vertex_ind(ex|ices)$/;
const STRIP_END = -1;

interface PlyContent extends Polygons {
  vertexCount: number;
  coordinates: number[];
  colors: number[];
}

/** Reads text or binary PLY: vertices with their colours, and polygons or triangle strips. */
export function readPly(bytes: Uint8Array, fileName: string): TriangleMesh {
  const { elements, records } = open(bytes, fileName);
  const vertices = checkElements(elements, fileName);
  const vertexCount = vertices.count;
  const content: PlyContent = { vertexCount, coordinates: [], colors: [], corners: [], faceEnds: [] };
  for (const element of elements) {
    if (element === vertices) readVertices(records, element, content);
    else if (element.properties.length > 0) readFaces(records, element, content, fileName);
  }
  const positions = new Float64Array(content.coordinates);
  const { triangles } = splitPolygons(positions, content, fileName);
  const objects = [{ name: '', firstTriangle: 0, triangleCount: triangles.length / 3 }];
  const mesh: TriangleMesh = { positions, triangles, objects };
  if (content.colors.length > 0) mesh.colors = unitColors(content.colors, vertexCount);
  if (records.hasMore()) mesh.warnings = [`${fileName}: data beyond the header's counts is left out`];
  return mesh;
}

function open(bytes: Uint8Array, fileName: string): { elements: PlyElement[]; records: Records } {
  // One character a byte, so that an index in the text is an offset in the file.
  const opening = new TextDecoder('latin1').decode(bytes.subarray(0, LONGEST_BINARY_HEADER));
  const byteOrder = /^[ \t]*format[ \t]+binary_(little|big)_endian/im.exec(opening)?.[1].toLowerCase();
  if (!byteOrder) {
    const scanner = new TextScanner(decodeText(bytes, fileName, 'PLY'), fileName);
    return { elements: readHeader(scanner), records: new TextRecords(scanner) };
  }
  // After a lone carriage return, a line feed is already data.
  const lastLine = /^[^\n]*\r(?!\n)format/.test(opening) ? /\rend_header\r/ : /^[ \t]*end_header[ \t\r]*\n/im;
  const end = lastLine.exec(opening);
  const bodyStart = end ? end.index + end[0].length : opening.length;
  return {
    elements: readHeader(new TextScanner(opening.slice(0, bodyStart), fileName)),
    records: new BinaryRecords(bytes.subarray(bodyStart), byteOrder === 'little', fileName),
  };
}

/** Refuses from the header alone what is no mesh or too large, and returns the vertices' element. */
function checkElements(elements: PlyElement[], fileName: string): PlyElement {
  const vertices = elements.find(({ name }) => name === 'vertex');
  if (!vertices || !AXES.every((axis) => vertices.properties.some((each) => isValue(each, axis)))) {
    throw new InputError(`${fileName}: the PLY header has no "vertex" element with x, y and z`);
  }
  const faces = elements.filter((element) => element.count > 0 && cornerList(element));
  if (faces.length === 0) {
    throw new InputError(
      `${fileName}: the file has vertices but no faces: it is a point cloud; mesh it first`,
    );
  }
  for (const { count } of faces) checkCount('triangles', count, fileName);
  checkCount('vertices', vertices.count, fileName);
  return vertices;
}

function isValue({ name, lengthType }: PlyProperty, pattern: string | RegExp): boolean {
  return !lengthType && (typeof pattern === 'string' ? name === pattern : pattern.test(name));
}

function cornerList({ name, properties }: PlyElement): PlyProperty | undefined {
  if (name !== 'face' && name !== 'tristrips') return undefined;
  return properties.find((property) => property.lengthType && CORNER_LIST.test(property.name));
}

function readVertices(records: Records, element: PlyElement, { coordinates, colors }: PlyContent): void {
  const { properties } = element;
  const wanted = [...AXES, ...CHANNELS];
  const slots = properties.map((property) => wanted.findIndex((pattern) => isValue(property, pattern)));
  const hasColors = wanted.every((_, slot) => slots.includes(slot));
  const values = new Float64Array(wanted.length);
  for (let index = 0; index < element.count; index++) {
    records.begin(element, index);
    for (let at = 0; at < slots.length; at++) {
      const { type } = properties[at];
      if (slots[at] < 0) skipProperty(records, properties[at]);
      // Wider integers that hold colours count to 255 in practice, as some floats do.
      else values[slots[at]] = records.read(type) / (slots[at] >= 3 && type.bytes <= 2 ? type.full : 1);
    }
    const fault = coordinateFault(values[0]) ?? coordinateFault(values[1]) ?? coordinateFault(values[2]);
    if (fault) throw records.error(fault);
    records.end(element);
    coordinates.push(values[0], values[1], values[2]);
    if (hasColors) colors.push(values[3], values[4], values[5]);
  }
}

/** Also passes over elements that hold no faces. */
function readFaces(records: Records, element: PlyElement, content: PlyContent, fileName: string): void {
  const list = cornerList(element);
  for (let index = 0; index < element.count; index++) {
    records.begin(element, index);
    for (const property of element.properties) {
      if (property !== list) skipProperty(records, property);
      else if (element.name === 'face') readPolygon(records, property, content);
      else readStrips(records, property, content, fileName);
    }
    checkCount('triangles', content.corners.length - 2 * content.faceEnds.length, fileName);
    records.end(element);
  }
}

function readPolygon(records: Records, list: PlyProperty, content: PlyContent): void {
  const { corners, faceEnds, vertexCount } = content;
  const count = readLength(records, list);
  if (count > MAXIMUM_CORNERS) {
    throw records.error(`the face has ${count} corners, and the limit is ${MAXIMUM_CORNERS}`);
  }
  for (let corner = 0; corner < count; corner++) {
    corners.push(checkVertex(records, records.read(list.type), vertexCount));
  }
  if (count >= 3) faceEnds.push(corners.length);
  else corners.length -= count;
}

function readStrips(records: Records, list: PlyProperty, content: PlyContent, fileName: string): void {
  const { corners, faceEnds, vertexCount } = content;
  const strip: number[] = [];
  for (let left = readLength(records, list); left > 0; left--) {
    const vertex = records.read(list.type);
    if (vertex === STRIP_END) strip.length = 0;
    else strip.push(checkVertex(records, vertex, vertexCount));
    if (strip.length < 3) continue;
    const [a, b, c] = strip.slice(-3);
    if (strip.length % 2 === 1) corners.push(a, b, c);
    else corners.push(b, a, c);
    faceEnds.push(corners.length);
    checkCount('triangles', faceEnds.length, fileName);
  }
}

function checkVertex(records: Records, vertex: number, vertexCount: number): number {
  if (Number.isInteger(vertex) && vertex >= 0 && vertex < vertexCount) return vertex;
  throw records.error(`the face uses vertex ${vertex}, but the file has ${vertexCount}, counted from 0`);
}

function readLength(records: Records, { lengthType }: PlyProperty): number {
  const length = lengthType ? records.read(lengthType) : 1;
  if (Number.isInteger(length) && length >= 0) return length;
  throw records.error(`a list cannot have ${length} values`);
}

function skipProperty(records: Records, property: PlyProperty): void {
  for (let left = readLength(records, property); left > 0; left--) records.skip(property.type);
}
