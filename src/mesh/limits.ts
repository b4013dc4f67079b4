import { InputError } from '../common/input-error.ts';

/** Just under the longest string that JavaScript engines can hold. */
const MAXIMUM_FILE_BYTES = 500_000_000;
/** Three vertices a triangle, because STL shares none. */
const MAXIMUM_COUNTS = { triangles: 5_000_000, vertices: 15_000_000 };
/** Far above any real model, and low enough that areas and their squares stay finite. */
const MAXIMUM_COORDINATE = 1e30;
/** Splitting a polygon takes more than linear time. */
export const MAXIMUM_CORNERS = 10_000;
/** For all that one model draws in: side files, and data that is decompressed or read many times. */
export const MAXIMUM_UNPACKED_BYTES = 1_000_000_000;

/** Lets a caller that knows a file's size refuse it before reading it. */
export function checkFileSize(byteCount: number, fileName: string): void {
  if (byteCount <= MAXIMUM_FILE_BYTES) return;
  const [size, limit] = [byteCount, MAXIMUM_FILE_BYTES].map((bytes) => Math.ceil(bytes / 1e6));
  throw new InputError(`${fileName}: the file has ${size} MB, and the limit is ${limit} MB`);
}

/** Comes before any allocation by a count that a file claims, or keeps up with one that is being read. */
export function checkCount(kind: keyof typeof MAXIMUM_COUNTS, count: number, fileName: string): void {
  if (count <= MAXIMUM_COUNTS[kind]) return;
  const [size, limit] = [count, MAXIMUM_COUNTS[kind]].map((value) => value.toLocaleString('en-US'));
  throw new InputError(
    `${fileName}: the model has at least ${size} ${kind}, and the limit is ${limit}; simplify it`,
  );
}

/** What is wrong with a coordinate, if anything. */
export function coordinateFault(value: number): string | undefined {
  if (Math.abs(value) <= MAXIMUM_COORDINATE) return undefined;
  if (!Number.isFinite(value)) return `the coordinate ${value} is not a finite number`;
  return `the coordinate ${value} is beyond the limit of ${MAXIMUM_COORDINATE}`;
}
