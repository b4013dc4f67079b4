import {
  BufferAttribute,
  type BufferGeometry,
  CylinderGeometry,
  Quaternion,
  SphereGeometry,
  Vector3,
} from 'three';
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js';
import type { Triple } from '../../common/vectors.ts';

/** An agent's looks, in metres at its body's usual size: feet at the origin, Y up, facing +Z. */
export interface AgentModel {
  /** For near, middle and far. The last has at most 24 triangles, so that a vast crowd can use it. */
  levels: readonly [BufferGeometry, BufferGeometry, BufferGeometry];
  /**
   * Lists of sRGB colours. Each part names a list, and each agent picks one colour from it.
   * A group's own colour replaces the first list.
   */
  palettes: readonly (readonly number[])[];
  /** Metres walked in one cycle of the gait. A foot that swings a quarter of this does not slip. */
  stride: number;
  /** The share of its height by which the body dips twice in a cycle. */
  bob: number;
  /** The share by which agents differ in width, and by which they may fall short in height. */
  variety: readonly [width: number, height: number];
  /** Half the width and half the length of the shadow under the body. */
  footprint: readonly [number, number];
  /** From 0, a mirror, to 1, matt. */
  roughness: number;
  /** For a dark model, which is lost on dark ground from afar: the sRGB colour that it then glows with. */
  speckColor?: number;
}

/** Right and left, as the sign of X. */
export const SIDES = [-1, 1];

/** How far the gait moves a point forwards and up. */
interface Motion {
  swing?: number;
  lift?: number;
}

/** A point on a limb. */
export interface Joint extends Motion {
  at: Triple;
  radius: number;
}

/** Marks a shape as a part that the gait leaves still. Only `share` of the agents have it. */
export function rigidPart(shape: BufferGeometry, palette: number, share = 1): BufferGeometry {
  const { count } = shape.getAttribute('position');
  const looks = new Float32Array(2 * count).map((_, index) => (index % 2 === 0 ? palette : share));
  shape.deleteAttribute('uv');
  shape.setAttribute('look', new BufferAttribute(looks, 2));
  shape.setAttribute('gait', new BufferAttribute(new Float32Array(3 * count), 3));
  return shape;
}

/** A part that goes with a joint, as a hand or a shoe does. */
export function carriedPart(
  shape: BufferGeometry,
  { swing = 0, lift = 0 }: Motion,
  phase: number,
  palette: number,
): BufferGeometry {
  const gait = rigidPart(shape, palette).getAttribute('gait');
  for (let vertex = 0; vertex < gait.count; vertex++) gait.setXYZ(vertex, swing, lift, phase);
  return shape;
}

/** An ellipsoid with its poles to the front and back, and its front dipped by `pitch` radians. */
export function ellipsoid(
  centre: Triple,
  radii: Triple,
  [sides, rings]: readonly [number, number],
  pitch = 0,
): BufferGeometry {
  return new SphereGeometry(1, sides, rings)
    .rotateX(Math.PI / 2)
    .scale(...radii)
    .rotateX(pitch)
    .translate(...centre);
}

/** A ball that rounds off a joint. */
export function knuckle(joint: Joint, sides: number, phase: number, palette: number): BufferGeometry {
  const { at, radius } = joint;
  return carriedPart(ellipsoid(at, [radius, radius, radius], [sides, sides - 2]), joint, phase, palette);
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

/** A still, three-sided upright between two heights, for the far level. */
export function post(
  heights: [number, number],
  radii: [number, number],
  palette: number,
  ahead = 0,
): BufferGeometry {
  const joints = heights.map((height, end): Joint => ({ at: [0, height, ahead], radius: radii[end] }));
  return limb(joints, 3, 0, palette);
}

function tube(start: Joint, end: Joint, sides: number): BufferGeometry {
  const along = new Vector3(...end.at).sub(new Vector3(...start.at));
  const length = along.length();
  return new CylinderGeometry(end.radius, start.radius, length, sides, 1, true)
    .translate(0, length / 2, 0)
    .applyQuaternion(new Quaternion().setFromUnitVectors(new Vector3(0, 1, 0), along.normalize()))
    .translate(...start.at);
}
