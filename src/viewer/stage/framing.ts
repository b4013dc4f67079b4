import { type Box3, MathUtils, Vector3 } from 'three';

/** Half the width and half the height of a view, as tangents of the angle from its axis. */
interface ViewSlopes {
  x: number;
  y: number;
}

const AZIMUTH = MathUtils.degToRad(32);
const FLAT_ELEVATION = MathUtils.degToRad(42);
const TALL_ELEVATION = MathUtils.degToRad(12);
const MEADOW_ELEVATION = MathUtils.degToRad(-7);

/**
 * From the subject towards the camera: well above what is flat, and nearly level with what is tall.
 * What is tall and stands in a meadow is seen from a little below, against the sky.
 */
export function viewDirection(bounds: Box3, isInMeadow = false): Vector3 {
  const size = bounds.getSize(new Vector3());
  const tallness = MathUtils.smoothstep(size.y / Math.max(size.x, size.z), 0.2, 0.9);
  const elevation = MathUtils.lerp(FLAT_ELEVATION, isInMeadow ? MEADOW_ELEVATION : TALL_ELEVATION, tallness);
  return new Vector3().setFromSphericalCoords(1, Math.PI / 2 - elevation, AZIMUTH);
}

/**
 * The nearest camera that looks against `direction` with Y up and sees every point, with the points
 * centred in its view. Each side of the view is a plane, pushed in until it touches a point.
 */
export function fitCamera(
  points: ArrayLike<number>,
  direction: Vector3,
  slopes: ViewSlopes,
): { position: Vector3; target: Vector3 } {
  const right = new Vector3(0, 1, 0).cross(direction).normalize();
  const up = direction.clone().cross(right);
  const across = fitAxis(points, right, direction, slopes.x);
  const upright = fitAxis(points, up, direction, slopes.y);
  const target = right.multiplyScalar(across.centre).addScaledVector(up, upright.centre);
  const distance = Math.max(across.distance, upright.distance);
  return { position: target.clone().addScaledVector(direction, distance), target };
}

function fitAxis(
  points: ArrayLike<number>,
  axis: Vector3,
  direction: Vector3,
  slope: number,
): { centre: number; distance: number } {
  const point = new Vector3();
  let [low, high] = [Infinity, -Infinity];
  for (let index = 0; index < points.length; index += 3) {
    point.fromArray(points, index);
    const [offset, nearness] = [point.dot(axis), slope * point.dot(direction)];
    low = Math.min(low, offset - nearness);
    high = Math.max(high, offset + nearness);
  }
  return { centre: (high + low) / 2, distance: (high - low) / (2 * slope) };
}
