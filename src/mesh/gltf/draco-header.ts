// After the Draco Bitstream Specification, version 2.2, which is the one that glTF uses.
import { viewOf } from '../bytes.ts';

const OPENING = 'DRACO\x02\x02\x01';
const EDGEBREAKER = 1;
const METADATA_FLAG = 0x8000;

interface DracoCounts {
  triangles: number;
  vertices: number;
}

/** The counts by which the decoder would allocate, or nothing if this is not a Draco mesh. */
export function readDracoCounts(bytes: Uint8Array): DracoCounts | undefined {
  if (String.fromCharCode(...bytes.subarray(0, OPENING.length)) !== OPENING) return undefined;
  const view = viewOf(bytes);
  let at = OPENING.length + 3;
  const byte = (): number => view.getUint8(at++);
  const integer = (): number => {
    const low = byte();
    return low < 0x80 ? low : low - 0x80 + 0x80 * integer();
  };
  const skip = (length: number): void => {
    at += length;
  };
  const skipMetadata = (): void => {
    for (let entries = integer(); entries > 0; entries--) {
      skip(byte());
      skip(integer());
    }
    for (let children = integer(); children > 0; children--) {
      skip(byte());
      skipMetadata();
    }
  };
  try {
    if (view.getUint16(OPENING.length + 1, true) & METADATA_FLAG) {
      for (let attributes = integer(); attributes > 0; attributes--) {
        integer();
        skipMetadata();
      }
      skipMetadata();
    }
    if (bytes[OPENING.length] !== EDGEBREAKER) return { triangles: integer(), vertices: integer() };
    skip(1);
    return { vertices: integer(), triangles: integer() };
  } catch {
    // The data ended, or nested deeper than the stack.
    return undefined;
  }
}
