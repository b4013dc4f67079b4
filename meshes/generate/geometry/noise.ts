import { MathUtils, Vector3 } from 'three';
import { ImprovedNoise } from 'three/addons/math/ImprovedNoise.js';

/** Returns the next number of a stream, from 0 up to 1. */
export type Random = () => number;

const perlin = new ImprovedNoise();

export function seededRandom(seed: number): Random {
  // three keeps one global state; setting it on every draw keeps streams apart.
  let state = seed;
  return () => {
    state = (state + 0x9e3779b9) >>> 0;
    return MathUtils.seededRandom(state);
  };
}

/** Uniform in the unit ball. */
export function randomInBall(random: Random): Vector3 {
  const point = new Vector3();
  do point.set(random(), random(), random()).multiplyScalar(2).subScalar(1);
  while (point.lengthSq() > 1);
  return point;
}

/** Smooth noise from about -1 to 1, whose blobs are about `size` across. */
export function noiseAt(point: Vector3, size: number): number {
  return perlin.noise(point.x / size, point.y / size, point.z / size);
}
