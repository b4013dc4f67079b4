// A pose as the caller's world has it. All is in plain numbers, since a call to Three.js's classes with a fraction as
// its argument allocates, and these run for every agent in every frame.

import { POSE } from './poses.ts';

type Floats = Float32Array | Float64Array;

/** The columns of a rotation matrix: to the left, up and forward. */
const basis = new Float64Array(9);
const [LEFT, UP, FORWARD] = [0, 3, 6];

/** `matrix` has 16 numbers, column by column. */
export function writePosition(pose: Floats, matrix: number[], result: Floats, at: number): void {
  transform(pose, POSE.position, matrix, UP);
  for (let axis = 0; axis < 3; axis++) result[at + axis] = basis[UP + axis] + matrix[12 + axis];
}

/** Writes the quaternion that takes y to the pose's up, and z as near to its heading as it can. */
export function writeOrientation(pose: Floats, matrix: number[], result: Floats, at: number): void {
  transform(pose, POSE.up, matrix, UP);
  transform(pose, POSE.heading, matrix, FORWARD);
  setUnitCross(LEFT, UP, FORWARD);
  setUnitCross(FORWARD, LEFT, UP);
  setUnitCross(UP, FORWARD, LEFT);
  // Shepperd's method: a large component is found from the diagonal, and the others are divided by it.
  const trace = basis[0] + basis[4] + basis[8];
  const largest =
    trace > 0 ? 3 : basis[0] > basis[4] && basis[0] > basis[8] ? 0 : basis[4] > basis[8] ? 1 : 2;
  const root = 2 * Math.sqrt(1 + (largest === 3 ? trace : 2 * basis[4 * largest] - trace));
  result[at + largest] = root / 4;
  for (let axis = 0; axis < 3; axis++) {
    const next = (axis + 1) % 3;
    const last = (axis + 2) % 3;
    if (largest === 3 || largest === axis)
      result[at + 3 + axis - largest] = (basis[3 * next + last] - basis[3 * last + next]) / root;
    else result[at + axis] = (basis[3 * axis + largest] + basis[3 * largest + axis]) / root;
  }
}

function transform(pose: Floats, from: number, matrix: number[], to: number): void {
  for (let axis = 0; axis < 3; axis++)
    basis[to + axis] =
      matrix[axis] * pose[from] + matrix[4 + axis] * pose[from + 1] + matrix[8 + axis] * pose[from + 2];
}

function setUnitCross(to: number, first: number, second: number): void {
  const x = basis[first + 1] * basis[second + 2] - basis[first + 2] * basis[second + 1];
  const y = basis[first + 2] * basis[second] - basis[first] * basis[second + 2];
  const z = basis[first] * basis[second + 1] - basis[first + 1] * basis[second];
  const scale = 1 / (Math.sqrt(x * x + y * y + z * z) || 1);
  basis[to] = scale * x;
  basis[to + 1] = scale * y;
  basis[to + 2] = scale * z;
}
