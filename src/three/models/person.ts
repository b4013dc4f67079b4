import { type BufferGeometry, LatheGeometry, Vector2 } from 'three';
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js';
import {
  type AgentModel,
  carriedPart,
  ellipsoid,
  type Joint,
  knuckle,
  limb,
  post,
  rigidPart,
  SIDES,
} from './parts.ts';

const [SHIRT, TROUSERS, SKIN, HAIR, LEATHER] = [0, 1, 2, 3, 4];
const PALETTES = [
  [0xd7352b, 0xf07c1b, 0xf2b705, 0x1f9d55, 0x0f9bb0, 0x1f5fd0, 0x7a3fc4, 0xd9367f],
  [0x1d2a44, 0x26282e, 0x34507a, 0x4d4034, 0x5b6470],
  [0xf1c9a5, 0xdba579, 0xb07a4f, 0x70452a],
  [0x18120f, 0x3b2415, 0x74481f, 0xb8924e, 0x18120f, 0x9a9793],
  [0x1c1a19, 0x4a2f1d, 0x2f3d4a, 0x6b2a25],
];
const STRIDE = 1.3;

/** Half-width and height, from the bottom up. */
type Outline = [width: number, height: number][];

const HIPS: Outline = [
  [0, 0.82],
  [0.165, 0.87],
  [0.172, 0.98],
];
const CHEST: Outline = [
  [0.18, 0.96],
  [0.162, 1.12],
  [0.19, 1.33],
  [0.192, 1.43],
  [0.14, 1.495],
  [0, 1.53],
];
const PLAIN_TORSO: Outline = [
  [0.185, 0.9],
  [0.22, 1.44],
  [0, 1.56],
];

export function personModel(): AgentModel {
  return {
    levels: [nearPerson(), middlePerson(), farPerson()],
    palettes: PALETTES,
    stride: STRIDE,
    bob: 0.022,
    variety: [0.15, 0.13],
    footprint: [0.42, 0.42],
    roughness: 0.85,
  };
}

function nearPerson(): BufferGeometry {
  const neck: Joint[] = [
    { at: [0, 1.48, 0], radius: 0.052 },
    { at: [0, 1.6, 0.01], radius: 0.046 },
  ];
  return mergeGeometries([
    rigidPart(turned(HIPS, 12), TROUSERS),
    rigidPart(turned(CHEST, 12), SHIRT),
    limb(neck, 6, 0, SKIN),
    rigidPart(ellipsoid([0, 1.665, 0.015], [0.09, 0.118, 0.102], [12, 8]), SKIN),
    rigidPart(ellipsoid([0, 1.655, 0.112], [0.014, 0.022, 0.02], [4, 3]), SKIN),
    rigidPart(ellipsoid([0, 1.705, -0.01], [0.1, 0.093, 0.112], [12, 8], -0.4), HAIR),
    rigidPart(ellipsoid([0, 1.61, -0.055], [0.105, 0.16, 0.075], [8, 6]), HAIR, 0.4),
    rigidPart(ellipsoid([0, 1.25, -0.16], [0.135, 0.19, 0.085], [8, 5]), LEATHER, 0.25),
    ...SIDES.flatMap((side) => [...nearLeg(side), ...nearArm(side)]),
  ]);
}

function middlePerson(): BufferGeometry {
  return mergeGeometries([
    rigidPart(turned(PLAIN_TORSO, 6), SHIRT),
    rigidPart(ellipsoid([0, 1.655, 0.015], [0.105, 0.125, 0.11], [6, 3]), SKIN),
    rigidPart(ellipsoid([0, 1.695, -0.02], [0.118, 0.105, 0.12], [6, 3]), HAIR),
    ...SIDES.flatMap((side) => {
      const [hip, knee, ankle] = legJoints(side);
      const [shoulder, elbow, wrist] = armJoints(side);
      return [
        limb([hip, knee, { ...ankle, at: [side * 0.09, 0, 0], radius: 0.06 }], 4, side / 4, TROUSERS),
        limb([shoulder, elbow], 3, -side / 4, SHIRT),
        limb([elbow, wrist], 3, -side / 4, SKIN),
      ];
    }),
  ]);
}

function farPerson(): BufferGeometry {
  return mergeGeometries([
    post([0, 0.9], [0.13, 0.24], TROUSERS),
    post([0.9, 1.5], [0.26, 0.3], SHIRT),
    post([1.5, 1.56], [0.3, 0], SHIRT),
    rigidPart(ellipsoid([0, 1.65, 0], [0.15, 0.15, 0.15], [3, 2]), SKIN),
  ]);
}

function turned(outline: Outline, sides: number): BufferGeometry {
  const points = outline.map(([width, height]) => new Vector2(width, height));
  return new LatheGeometry(points, sides, Math.PI / sides).scale(1, 1, 0.68);
}

function legJoints(side: number): Joint[] {
  return [
    { at: [side * 0.082, 0.93, 0], radius: 0.088 },
    { at: [side * 0.09, 0.5, 0.035], radius: 0.064, swing: STRIDE / 7, lift: 0.06 },
    { at: [side * 0.09, 0.06, -0.02], radius: 0.046, swing: STRIDE / 4, lift: 0.11 },
  ];
}

function armJoints(side: number): Joint[] {
  return [
    { at: [side * 0.185, 1.425, 0], radius: 0.056 },
    { at: [side * 0.228, 1.15, -0.025], radius: 0.044, swing: 0.09 },
    { at: [side * 0.232, 0.89, 0.05], radius: 0.03, swing: 0.2 },
  ];
}

function nearLeg(side: number): BufferGeometry[] {
  const joints = legJoints(side);
  const shoe = ellipsoid([side * 0.09, 0.042, 0.03], [0.052, 0.044, 0.125], [6, 5]);
  return [
    limb(joints, 8, side / 4, TROUSERS),
    knuckle(joints[1], 6, side / 4, TROUSERS),
    carriedPart(shoe, joints[2], side / 4, LEATHER),
  ];
}

/** An arm swings against the leg on its own side. */
function nearArm(side: number): BufferGeometry[] {
  const [shoulder, elbow, wrist] = armJoints(side);
  const phase = -side / 4;
  const hand = ellipsoid([side * 0.232, 0.845, 0.062], [0.026, 0.062, 0.04], [6, 4]);
  return [
    knuckle(shoulder, 7, phase, SHIRT),
    limb([shoulder, elbow], 7, phase, SHIRT),
    knuckle(elbow, 6, phase, SHIRT),
    limb([{ ...elbow, radius: 0.038 }, wrist], 6, phase, SKIN),
    carriedPart(hand, wrist, phase, SKIN),
  ];
}
