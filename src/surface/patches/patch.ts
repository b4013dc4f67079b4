import type { Vector3 } from 'three';
import type { Vector2D } from '../../common/plane.ts';

/** A plane in space with 2D coordinates in metres. The axes and the normal are unit and right-handed. */
export interface Frame {
  origin: Vector3;
  xAxis: Vector3;
  yAxis: Vector3;
  normal: Vector3;
}

/** A connected, nearly planar region of a surface. In its frame it does not overlap itself. */
export interface Patch {
  frame: Frame;
  /** The patch spans x from 0 to `width` and y from 0 to `depth`. */
  width: number;
  depth: number;
  /** Square metres. */
  area: number;
  /** Where the surface ends, holes included. These are segments, with the patch on their left. */
  walls: Float64Array;
  /** Where the surface goes on. Each portal is a chain of such segments. */
  portals: Float64Array[];
}

export const NO_PATCH = -1;

export interface Patches {
  list: Patch[];
  /** The number of each face's patch, or `NO_PATCH`. */
  labels: Int32Array;
}

/** Drops a point in space onto the frame. */
export function pointInFrame({ origin, xAxis, yAxis }: Frame, point: Vector3, result: Vector2D): Vector2D {
  result.x = xAxis.dot(point) - xAxis.dot(origin);
  result.y = yAxis.dot(point) - yAxis.dot(origin);
  return result;
}

export function vectorFromFrame({ xAxis, yAxis }: Frame, x: number, y: number, result: Vector3): Vector3 {
  return result.copy(xAxis).multiplyScalar(x).addScaledVector(yAxis, y);
}

export function pointFromFrame(frame: Frame, x: number, y: number, result: Vector3): Vector3 {
  return vectorFromFrame(frame, x, y, result).add(frame.origin);
}
