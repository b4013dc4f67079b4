// Obstacles move between any two steps, which is too often for messages. They reach other threads as numbers.

import { Quaternion, Vector3 } from 'three';
import { allocate, type Shareable } from '../../common/shared.ts';
import { ObstacleShape } from '../../surface/obstacle-shape.ts';

/** Offsets in the table: a header, a row per obstacle, and a second for each that stands, where it came to rest. */
const HEADER = { edition: 0, shapes: 1, standing: 2, length: 3 } as const;
const ROW = {
  halfSize: 0,
  rounding: 3,
  centre: 4,
  orientation: 7,
  velocity: 11,
  spin: 14,
  stride: 17,
} as const;

export interface ObstacleTable extends Shareable {
  values: Float64Array;
}

export function writeObstacles(
  table: ObstacleTable,
  shapes: readonly ObstacleShape[],
  standing: ReadonlySet<ObstacleShape>,
): void {
  const edition = table.values[HEADER.edition] ?? 0;
  if (edition > 0 && shapes.length + table.values[HEADER.shapes] === 0) return;
  const length = HEADER.length + ROW.stride * (shapes.length + standing.size);
  if (table.values.length < length) table.values = allocate(table, Float64Array, 2 * length);
  const { values } = table;
  values.set([edition + 1, shapes.length, standing.size]);
  [...shapes, ...standing].forEach((shape, row) => {
    const at = HEADER.length + ROW.stride * row;
    values[at + ROW.rounding] = shape.rounding;
    for (const name of ['halfSize', 'centre', 'orientation', 'velocity', 'spin'] as const)
      shape[name].toArray(values, at + ROW[name]);
  });
}

/** Reads the table, unless it is still of the `known` edition. */
export function readObstacles(
  values: Float64Array,
  known: number,
): { edition: number; shapes: ObstacleShape[]; standing: ObstacleShape[] } | undefined {
  if (values[HEADER.edition] === known) return undefined;
  const shapes = Array.from({ length: values[HEADER.shapes] + values[HEADER.standing] }, (_, row) => {
    const at = HEADER.length + ROW.stride * row;
    const vector = (offset: number): Vector3 => new Vector3().fromArray(values, at + offset);
    const shape = new ObstacleShape(vector(ROW.halfSize), values[at + ROW.rounding]);
    shape.velocity.copy(vector(ROW.velocity));
    shape.spin.copy(vector(ROW.spin));
    return shape.place(vector(ROW.centre), new Quaternion().fromArray(values, at + ROW.orientation));
  });
  return { edition: values[HEADER.edition], standing: shapes.splice(values[HEADER.shapes]), shapes };
}
