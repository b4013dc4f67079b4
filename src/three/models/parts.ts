import {
  BufferAttribute,
  type BufferGeometry,
  CylinderGeometry,
  Quaternion,
  SphereGeometry,
  Vector3,
} from 'three';
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js';
import type { Point } from '../poses.ts';

/** An agent's looks, in metres: feet at the origin, Y up, facing +Z. */
export interface AgentModel {
  geometry: BufferGeometry;
  /** Lists of sRGB colours. Each part names a list, and each agent picks one colour from it. */
  palettes: readonly (readonly number[])[];
  /** Metres walked in one cycle of the gait. */
  stride: number;
  /** Half the width and half the length of the shadow under the body. */
  footprint: readonly [number, number];
  /** From 0, a mirror, to 1, matt. */
  roughness: number;
}

/** A point on a limb, and how far the gait moves it forwards and up. */
export interface Joint {
  at: Point;
  radius: number;
  swing?: number;
  lift?: number;
}

/** Marks a shape as a part that the gait leaves still. */
export function rigidPart(shape: BufferGeometry, palette: number): BufferGeometry {
  const { count } = shape.getAttribute('position');
  shape.deleteAttribute('uv');
  shape.setAttribute('palette', new BufferAttribute(new Float32Array(count).fill(palette), 1));
  shape.setAttribute('gait', new BufferAttribute(new Float32Array(3 * count), 3));
  return shape;
}

/** An ellipsoid with its poles to the front and back, where few triangles give the best outline. */
export function ellipsoid(centre: Point, radii: Point, sides: number, rings: number): BufferGeometry {
  return new SphereGeometry(1, sides, rings)
    .rotateX(Math.PI / 2)
    .scale(...radii)
    .translate(...centre);
}

/** Open tubes from joint to joint. `phase` is the limb's place in the gait's cycle, from 0 to 1. */
export function limb(joints: Joint[], sides: number, phase: number, palette: number): BufferGeometry {
  const bones = joints.slice(1).map((end, index) => {
    const start = joints[index];
    const bone = rigidPart(tube(start, end, sides), palette);
    const gait = bone.getAttribute('gait');
    for (let vertex = 0; vertex < gait.count; vertex++) {
      // A cylinder lists its top ring first.
      const { swing = 0, lift = 0 } = vertex <= sides ? end : start;
      gait.setXYZ(vertex, swing, lift, phase);
    }
    return bone;
  });
  return mergeGeometries(bones);
}

function tube(start: Joint, end: Joint, sides: number): BufferGeometry {
  const along = new Vector3(...end.at).sub(new Vector3(...start.at));
  const length = along.length();
  return new CylinderGeometry(end.radius, start.radius, length, sides, 1, true)
    .translate(0, length / 2, 0)
    .applyQuaternion(new Quaternion().setFromUnitVectors(new Vector3(0, 1, 0), along.normalize()))
    .translate(...start.at);
}
