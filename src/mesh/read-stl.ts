import { InputError } from '../common/input-error.ts';
import { quote } from '../common/quote.ts';
import { viewOf } from './bytes.ts';
import { decodeOpening, decodeText } from './decode-text.ts';
import { checkCount, coordinateFault } from './limits.ts';
import { TextScanner } from './text-scanner.ts';
import type { MeshObject, TriangleMesh } from './triangle-mesh.ts';

const COUNT_OFFSET = 80;
const HEADER_BYTES = 84;
/** A normal and three vertices, as 32-bit floats, and two spare bytes. */
const TRIANGLE_BYTES = 50;
const NORMAL_BYTES = 12;

/** Whether the length fits the header's count. It never does in text, which would claim gigabytes. */
export function isWholeBinaryStl(bytes: Uint8Array, littleEndian = true): boolean {
  if (bytes.length <= HEADER_BYTES) return false;
  return bytes.length === HEADER_BYTES + TRIANGLE_BYTES * viewOf(bytes).getUint32(COUNT_OFFSET, littleEndian);
}

/** Reads text or binary STL. Its normals are passed over: the order of the corners gives the front. */
export function readStl(bytes: Uint8Array, fileName: string): TriangleMesh {
  // Binary files often open with "solid" too, but the top byte of their count is zero.
  const isText = !isWholeBinaryStl(bytes) && !decodeOpening(bytes, 2 * HEADER_BYTES).includes('\0');
  return isText ? readText(decodeText(bytes, fileName, 'STL'), fileName) : readBinary(bytes, fileName);
}

function readBinary(bytes: Uint8Array, fileName: string): TriangleMesh {
  if (bytes.length < HEADER_BYTES) throw new InputError(`${fileName}: the file ends within its STL header`);
  const view = viewOf(bytes);
  const littleEndian = isWholeBinaryStl(bytes) || !isWholeBinaryStl(bytes, false);
  const room = (bytes.length - HEADER_BYTES) / TRIANGLE_BYTES;
  // A writer that streams may never go back to fill in the count.
  const count = view.getUint32(COUNT_OFFSET, littleEndian) || (Number.isInteger(room) ? room : 0);
  if (count === 0) throw new InputError(`${fileName}: the file has no triangles`);
  if (count > room) {
    throw new InputError(
      `${fileName}: the header promises ${count} triangles, but the file has room for ` +
        `${Math.floor(room)}: it was cut short, or is not STL`,
    );
  }
  checkCount('triangles', count, fileName);
  const positions = new Float64Array(9 * count);
  for (let triangle = 0; triangle < count; triangle++) {
    const start = HEADER_BYTES + TRIANGLE_BYTES * triangle + NORMAL_BYTES;
    for (let at = 0; at < 9; at++) {
      const value = view.getFloat32(start + 4 * at, littleEndian);
      const fault = coordinateFault(value);
      if (fault) throw new InputError(`${fileName}: in triangle ${triangle + 1}, ${fault}`);
      positions[9 * triangle + at] = value;
    }
  }
  const mesh = looseTriangles(positions, [{ name: '', firstTriangle: 0, triangleCount: count }]);
  if (room >= count + 1)
    mesh.warnings = [`${fileName}: data after the header's ${count} triangles is left out`];
  return mesh;
}

function readText(text: string, fileName: string): TriangleMesh {
  const scanner = new TextScanner(text, fileName);
  const coordinates: number[] = [];
  let solid: MeshObject = { name: '', firstTriangle: 0, triangleCount: 0 };
  const solids = [solid];
  let keyword = '';
  while (scanner.nextStatement()) {
    keyword = scanner.word().toLowerCase();
    const triangleCount = solid.firstTriangle + solid.triangleCount;
    if (keyword === 'vertex') scanner.readPoint(coordinates);
    else if (keyword === 'endloop') {
      const corners = coordinates.length / 3 - 3 * triangleCount;
      if (corners !== 3) throw scanner.error(`a facet needs 3 vertices, and this one has ${corners}`);
      solid.triangleCount++;
      checkCount('triangles', triangleCount + 1, fileName);
    } else if (keyword === 'solid') {
      solid = { name: scanner.restOfLine(), firstTriangle: triangleCount, triangleCount: 0 };
      solids.push(solid);
    } else if (keyword === 'endsolid' || keyword === 'color') scanner.restOfLine();
    else if (keyword === 'facet') skipNormal(scanner);
    else if (keyword === 'outer') scanner.nextWord();
    else if (keyword !== 'endfacet' && !scanner.atEndOfFile) {
      throw scanner.error(
        `expected an STL keyword such as "facet" or "vertex", found ${quote(scanner.word())}`,
      );
    }
  }
  const count = solid.firstTriangle + solid.triangleCount;
  if (coordinates.length > 9 * count || (count > 0 && !keyword.startsWith('end'))) {
    throw scanner.error('the file ends in the middle of a facet');
  }
  if (count === 0) throw new InputError(`${fileName}: the file has no triangles`);
  const objects = solids.filter(({ triangleCount }) => triangleCount > 0);
  const mesh = looseTriangles(new Float64Array(coordinates), objects);
  if (keyword !== 'endsolid') {
    mesh.warnings = [`${fileName}: there is no "endsolid", so the file may have been cut short`];
  }
  return mesh;
}

/** "normal" and three words, which are often NaN on a sliver. */
function skipNormal(scanner: TextScanner): void {
  for (let word = 0; word < 4; word++) scanner.nextWord();
}

function looseTriangles(positions: Float64Array, objects: MeshObject[]): TriangleMesh {
  const triangles = new Uint32Array(positions.length / 3).map((_, corner) => corner);
  return { positions, triangles, objects };
}
