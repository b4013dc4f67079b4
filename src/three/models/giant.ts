import type { BufferGeometry } from 'three';
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js';
import { GIANT_LEGS } from '../../common/body.ts';
import type { Triple } from '../../common/vectors.ts';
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

const [HIDE, DARK, IVORY, EAR] = [0, 1, 2, 3];
const PALETTES = [[0x8d8782, 0x847d78, 0x968c82, 0x7d7975], [0x1d1917], [0xf6ecd2], [0x8a7873]];
const CALF_HIDES = [0xb3a69c, 0xa99d96];
/** A calf's size, against a giant's. */
const CALF_SCALE = 0.25;
/** Metres that a foot rises: more than an antelope's back. */
const FOOT_LIFT = 0.8;
const TRUNK: Joint[] = [
  { at: [0, 5.25, 2.6], radius: 0.52 },
  { at: [0, 4.45, 3.02], radius: 0.38 },
  { at: [0, 3.6, 3.1], radius: 0.28, swing: 0.1 },
  { at: [0, 2.85, 3.15], radius: 0.21, swing: 0.22 },
  { at: [0, 2.4, 3.45], radius: 0.16, swing: 0.32 },
  { at: [0, 2.45, 3.85], radius: 0.12, swing: 0.36, lift: 0.2 },
];
const TAIL: Joint[] = [
  { at: [0, 4.9, -2.25], radius: 0.16 },
  { at: [0, 4, -2.62], radius: 0.08 },
  { at: [0, 3, -2.6], radius: 0.05, swing: 0.12 },
];

/** A long-legged elephant. Its feet are those that the simulation has. */
export function giantModel(): AgentModel {
  return {
    levels: [elephant(14, true), elephant(6, true), farElephant()],
    palettes: PALETTES,
    stride: GIANT_LEGS.stride,
    bob: 0.012,
    variety: [0, 0],
    footprint: [3, 3.9],
    roughness: 0.95,
  };
}

export function calfModel(): AgentModel {
  return {
    levels: [shrunk(elephant(10, false)), shrunk(elephant(5, false)), shrunk(farElephant())],
    palettes: [CALF_HIDES, ...PALETTES.slice(1)],
    stride: CALF_SCALE * GIANT_LEGS.stride,
    bob: 0.02,
    variety: [0, 0],
    footprint: [0.7, 0.95],
    roughness: 0.95,
  };
}

function elephant(sides: number, hasTusks: boolean): BufferGeometry {
  const mass = (centre: Triple, radii: Triple, pitch = 0): BufferGeometry =>
    rigidPart(ellipsoid(centre, radii, [sides + 2, sides], pitch), HIDE);
  return mergeGeometries([
    mass([0, 4.3, -0.1], [1.62, 1.55, 2.3], -0.08),
    mass([0, 4.6, 0.95], [1.45, 1.5, 1.3]),
    mass([0, 4.35, -1.2], [1.5, 1.45, 1.25]),
    mass([0, 5.45, 2.15], [0.88, 1, 0.92], 0.3),
    rounded(TRUNK, sides, 0.1, HIDE),
    limb(TAIL, 4, 0.4, HIDE),
    ...GIANT_LEGS.feet.map((foot) => leg(foot, sides)),
    ...SIDES.flatMap((side) => [
      rigidPart(ear(side, sides), EAR),
      rigidPart(ellipsoid([side * 0.7, 5.55, 2.62], [0.09, 0.09, 0.09], [5, 3]), DARK),
      ...(hasTusks ? [rounded(tusk(side), Math.min(sides, 7), 0, IVORY)] : []),
    ]),
  ]);
}

/** A limb with its joints filled. */
function rounded(joints: Joint[], sides: number, phase: number, palette: number): BufferGeometry {
  const knuckles = joints.map((joint) => knuckle(joint, sides, phase, palette));
  return mergeGeometries([limb(joints, sides, phase, palette), ...knuckles]);
}

function leg({ left, ahead, phase }: (typeof GIANT_LEGS.feet)[number], sides: number): BufferGeometry {
  const { radius, stride } = GIANT_LEGS;
  const step = { swing: stride / 4, lift: FOOT_LIFT };
  const joints: Joint[] = [
    { at: [0.78 * left, 4, 0.92 * ahead], radius: 0.74 },
    { at: [0.96 * left, 2.15, ahead + 0.1], radius: 0.47, swing: stride / 7, lift: 0.45 },
    { at: [left, 0.55, ahead], radius: 0.88 * radius, ...step },
  ];
  const nail = (angle: number): BufferGeometry => {
    const centre: Triple = [left + 0.34 * Math.sin(angle), 0.11, ahead + 0.34 * Math.cos(angle)];
    return carriedPart(ellipsoid(centre, [0.09, 0.11, 0.08], [5, 3]), step, phase, IVORY);
  };
  return mergeGeometries([
    rounded(joints, sides, phase, HIDE),
    limb([joints[2], { at: [left, 0, ahead], radius: 1.05 * radius, ...step }], sides, phase, HIDE),
    ...[-0.6, 0, 0.6].map(nail),
  ]);
}

function ear(side: number, sides: number): BufferGeometry {
  return ellipsoid([side * 0.75, -0.2, 0], [0.88, 1.15, 0.11], [sides + 2, 6])
    .rotateZ(side * 0.25)
    .rotateY(side * 0.5)
    .translate(side * 0.7, 5.45, 2.1);
}

function tusk(side: number): Joint[] {
  return [
    { at: [side * 0.48, 4.85, 2.65], radius: 0.15 },
    { at: [side * 0.66, 4.2, 3.2], radius: 0.13 },
    { at: [side * 0.7, 4.05, 3.8], radius: 0.09 },
    { at: [side * 0.58, 4.35, 4.3], radius: 0.02 },
  ];
}

function farElephant(): BufferGeometry {
  return mergeGeometries([
    rigidPart(ellipsoid([0, 4.5, 0.3], [1.9, 1.9, 3.2], [3, 3]), HIDE),
    ...[1.3, -1.4].map((ahead) => post([4, 0], [0.9, 0.9], HIDE, ahead)),
  ]);
}

/** Its steps shrink with it. */
function shrunk(shape: BufferGeometry): BufferGeometry {
  const gait = shape.getAttribute('gait');
  for (let vertex = 0; vertex < gait.count; vertex++)
    gait.setXY(vertex, CALF_SCALE * gait.getX(vertex), CALF_SCALE * gait.getY(vertex));
  return shape.scale(CALF_SCALE, CALF_SCALE, CALF_SCALE);
}
