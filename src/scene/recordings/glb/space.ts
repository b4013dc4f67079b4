import { Box3, Vector3 } from 'three';
import type { UpAxis } from '../../../surface/options.ts';
import type { Surface } from '../../../surface/surface.ts';

/** Metres from zero. A kilometre out, the 32-bit numbers of glTF and Blender still resolve 0.1 mm. */
const FAR = 1000;

/** The point, in metres along the mesh file's axes, that is the GLB's zero. Only a far model is moved. */
export function originFor({ positions }: Pick<Surface, 'positions'>): Vector3 {
  const bounds = new Box3().setFromArray(positions);
  const origin = new Vector3();
  return bounds.distanceToPoint(origin) > FAR ? bounds.getCenter(origin).round() : origin;
}

/** Turns a vector from the mesh file's axes to glTF's, where y is up. */
export function turnUpright(vector: Vector3, up: UpAxis): Vector3 {
  return up === 'z' ? vector.set(vector.x, vector.z, -vector.y) : vector;
}
