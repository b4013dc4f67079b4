import type { BufferGeometry } from 'three';
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js';
import { type AgentModel, ellipsoid, type Joint, limb, rigidPart, SIDES } from './parts.ts';

const [RED, DARK, LEGS] = [0, 1, 2];
const PALETTES = [
  [0x8c260e, 0xa53610, 0x701d0d, 0x96300c],
  [0x15100f, 0x1f130f, 0x28150f],
  [0x2c140c, 0x3a190d],
];
const STRIDE = 0.4;

/** How far forward each pair of legs has its hips, knees and feet, and how far out its feet. */
const LEG_PAIRS = [
  { hip: 0.1, knee: 0.16, foot: 0.25, reach: 0.18 },
  { hip: 0.05, knee: 0.04, foot: 0.01, reach: 0.28 },
  { hip: 0.0, knee: -0.09, foot: -0.26, reach: 0.22 },
];

/** A wood ant: red in front, with a dark abdomen and legs. */
export function antModel(): AgentModel {
  return {
    levels: [nearAnt(), middleAnt(), farAnt()],
    palettes: PALETTES,
    stride: STRIDE,
    bob: 0.03,
    variety: [0.06, 0.1],
    footprint: [0.26, 0.44],
    roughness: 0.32,
    speckColor: 0xff7a1f,
  };
}

function nearAnt(): BufferGeometry {
  return mergeGeometries([
    rigidPart(head([12, 8]), RED),
    rigidPart(ellipsoid([0, 0.165, 0.095], [0.05, 0.05, 0.068], [10, 6], -0.2), RED),
    rigidPart(ellipsoid([0, 0.148, 0.015], [0.036, 0.04, 0.066], [8, 6], -0.25), RED),
    rigidPart(ellipsoid([0, 0.152, -0.054], [0.022, 0.036, 0.018], [6, 4]), RED),
    rigidPart(abdomen([14, 10]), DARK),
    ...SIDES.flatMap((side) => [
      rigidPart(ellipsoid([side * 0.055, 0.198, 0.228], [0.017, 0.019, 0.024], [6, 4]), DARK),
      mandible(side),
      antenna(side, 4),
      ...legs(side, 5, 0.8, true),
    ]),
  ]);
}

/** Its legs are thicker than life, or they would fall between the pixels. */
function middleAnt(): BufferGeometry {
  return mergeGeometries([
    rigidPart(head([5, 3]), RED),
    rigidPart(ellipsoid([0, 0.155, 0.045], [0.05, 0.055, 0.125], [4, 3]), RED),
    rigidPart(abdomen([6, 4]), DARK),
    ...SIDES.flatMap((side) => [antenna(side, 3), ...legs(side, 3, 1.15, false)]),
  ]);
}

function farAnt(): BufferGeometry {
  return mergeGeometries([
    rigidPart(ellipsoid([0, 0.12, 0.16], [0.12, 0.11, 0.22], [4, 2]), RED),
    rigidPart(ellipsoid([0, 0.14, -0.18], [0.16, 0.14, 0.22], [4, 2]), DARK),
  ]);
}

function head(detail: [number, number]): BufferGeometry {
  return ellipsoid([0, 0.178, 0.222], [0.068, 0.054, 0.08], detail, 0.45);
}

function abdomen(detail: [number, number]): BufferGeometry {
  return ellipsoid([0, 0.155, -0.2], [0.095, 0.09, 0.142], detail, -0.25);
}

/** A tripod gait: the front and hind legs of one side move with the middle leg of the other. */
function legs(side: number, sides: number, girth: number, hasAnkles: boolean): BufferGeometry[] {
  const swing = STRIDE / 4;
  return LEG_PAIRS.map(({ hip, knee, foot, reach }, pair) => {
    const ankle: Joint = {
      at: [side * reach * 0.84, 0.05, 0.25 * knee + 0.75 * foot],
      radius: 0.009 * girth,
      swing: 0.85 * swing,
      lift: 0.05,
    };
    const joints: Joint[] = [
      { at: [side * 0.02, 0.135, hip], radius: 0.019 * girth },
      { at: [side * reach * 0.52, 0.19, knee], radius: 0.014 * girth, swing: 0.45 * swing, lift: 0.025 },
      ...(hasAnkles ? [ankle] : []),
      { at: [side * reach, 0.012, foot], radius: 0.006 * girth, swing, lift: 0.05 },
    ];
    return limb(joints, sides, pair / 2 + side / 4, LEGS);
  });
}

function antenna(side: number, sides: number): BufferGeometry {
  const joints: Joint[] = [
    { at: [side * 0.02, 0.195, 0.265], radius: 0.006 },
    { at: [side * 0.075, 0.285, 0.29], radius: 0.007 },
    { at: [side * 0.125, 0.21, 0.42], radius: 0.006, swing: 0.012, lift: 0.03 },
  ];
  return limb(joints, sides, side / 4, LEGS);
}

function mandible(side: number): BufferGeometry {
  const joints: Joint[] = [
    { at: [side * 0.028, 0.15, 0.268], radius: 0.014 },
    { at: [side * 0.032, 0.13, 0.312], radius: 0.01 },
    { at: [side * 0.004, 0.122, 0.335], radius: 0.002 },
  ];
  return limb(joints, 4, 0, LEGS);
}
