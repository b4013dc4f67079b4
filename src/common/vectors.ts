// Three.js's own `fromArray` and `toArray` see every kind of array, which makes them slow in hot loops.
import type { Vector3 } from 'three';

/** Reads entry `index` of an array of x, y, z triples. */
export function readVector(values: Float64Array, index: number, result: Vector3): Vector3 {
  result.x = values[3 * index];
  result.y = values[3 * index + 1];
  result.z = values[3 * index + 2];
  return result;
}

export function writeVector(values: Float64Array, index: number, vector: Vector3): void {
  values[3 * index] = vector.x;
  values[3 * index + 1] = vector.y;
  values[3 * index + 2] = vector.z;
}

/** The dot product of the three numbers at `firstAt` in one array and the three at `secondAt` in another. */
export function dotOf(first: Float64Array, firstAt: number, second: Float64Array, secondAt: number): number {
  return (
    first[firstAt] * second[secondAt] +
    first[firstAt + 1] * second[secondAt + 1] +
    first[firstAt + 2] * second[secondAt + 2]
  );
}

export type Triple = readonly [x: number, y: number, z: number];
