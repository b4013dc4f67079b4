import { Box3, Matrix3, Vector3 } from 'three';

/** Corners within a cube this share of the model's size pool their evidence. */
const CELL_SHARE = 1 / 70;
const POWER_STEPS = 8;

/**
 * The direction of the fibres at each corner of a wooden mesh, given as three corners per triangle. Round
 * a branch the normals turn about its axis, so that is the direction in which their cross products point.
 */
export function findGrain(positions: Float32Array, normals: Float32Array): Float32Array {
  const bounds = new Box3().setFromArray(positions);
  const cellSize = CELL_SHARE * bounds.getSize(new Vector3()).length();
  const foot = bounds.getCenter(new Vector3()).setY(bounds.min.y);
  const [point, axis, other] = [new Vector3(), new Vector3(), new Vector3()];
  const moments = new Map<number, Matrix3>();
  const cellOf = (corner: number): number => {
    point
      .fromArray(positions, 3 * corner)
      .sub(bounds.min)
      .divideScalar(cellSize)
      .floor();
    return (point.x * 128 + point.y) * 128 + point.z;
  };
  const cells = Array.from({ length: positions.length / 3 }, (_, corner) => cellOf(corner));
  cells.forEach((cell, corner) => {
    const next = corner % 3 === 2 ? corner - 2 : corner + 1;
    axis.fromArray(normals, 3 * corner).cross(other.fromArray(normals, 3 * next));
    const moment = moments.get(cell) ?? new Matrix3().multiplyScalar(1e-9);
    moments.set(cell, moment);
    for (let entry = 0; entry < 9; entry++) {
      moment.elements[entry] += axis.getComponent(entry % 3) * axis.getComponent(Math.floor(entry / 3));
    }
  });
  const grain = new Float32Array(positions.length);
  cells.forEach((cell, corner) => {
    // Starting outward from the foot, neighbours agree on which end of the axis is which.
    axis.fromArray(positions, 3 * corner).sub(foot);
    const moment = moments.get(cell) as Matrix3;
    for (let step = 0; step < POWER_STEPS; step++) axis.applyMatrix3(moment).normalize();
    axis.toArray(grain, 3 * corner);
  });
  return grain;
}
