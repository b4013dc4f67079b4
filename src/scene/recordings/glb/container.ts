// The GLB container of glTF 2.0: a header, a JSON chunk and a binary chunk.
import { InputError } from '../../../common/input-error.ts';
import type { Write } from '../recorder.ts';

/** The header states the length in 32 bits. */
export const MOST_GLB_BYTES = 2 ** 32 - 1;
const [MAGIC, VERSION, JSON_CHUNK, BINARY_CHUNK] = [0x46546c67, 2, 0x4e4f534a, 0x004e4942];
const HEADER_BYTES = 12 + 8 + 8;
const CHARACTERS_PER_WRITE = 1 << 16;

/**
 * In `contents`, a function stands for a list that is made item by item and never held whole.
 * `binary` yields `binaryBytes` in all, which is a multiple of four.
 */
export function writeGlb(
  contents: object,
  binary: Iterable<ArrayBufferView>,
  binaryBytes: number,
  write: Write,
): void {
  let jsonBytes = 0;
  for (const bytes of encoded(jsonOf(contents))) jsonBytes += bytes.length;
  const padding = paddingAfter(jsonBytes);
  const total = HEADER_BYTES + jsonBytes + padding + binaryBytes;
  if (total > MOST_GLB_BYTES)
    throw new InputError('the animation is larger than the 4 GB that a GLB can hold');
  write(bytesOf(Uint32Array.of(MAGIC, VERSION, total, jsonBytes + padding, JSON_CHUNK)));
  for (const bytes of encoded(jsonOf(contents))) write(bytes);
  write(' '.repeat(padding));
  write(bytesOf(Uint32Array.of(binaryBytes, BINARY_CHUNK)));
  for (const values of binary) write(bytesOf(values));
}

export function paddingAfter(byteCount: number): number {
  return (4 - (byteCount % 4)) % 4;
}

export function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

/** Leaves out a property that is an empty list, which glTF forbids. */
function* jsonOf(value: unknown): Generator<string> {
  if (typeof value === 'function' || Array.isArray(value)) {
    const isLazy = typeof value === 'function';
    let separator = '';
    yield '[';
    for (const item of isLazy ? value() : value) {
      yield separator;
      if (isLazy) yield JSON.stringify(item);
      else yield* jsonOf(item);
      separator = ',';
    }
    yield ']';
  } else if (typeof value === 'object' && value !== null) {
    const entries = Object.entries(value).filter(([, item]) => item !== undefined && !isEmptyList(item));
    yield '{';
    for (const [at, [key, item]] of entries.entries()) {
      yield `${at > 0 ? ',' : ''}${JSON.stringify(key)}:`;
      yield* jsonOf(item);
    }
    yield '}';
  } else yield JSON.stringify(value);
}

function isEmptyList(value: unknown): boolean {
  if (typeof value === 'function') return value()[Symbol.iterator]().next().done;
  return Array.isArray(value) && value.length === 0;
}

function* encoded(pieces: Iterable<string>): Generator<Uint8Array> {
  const encoder = new TextEncoder();
  let text = '';
  for (const piece of pieces) {
    text += piece;
    if (text.length < CHARACTERS_PER_WRITE) continue;
    yield encoder.encode(text);
    text = '';
  }
  yield encoder.encode(text);
}
