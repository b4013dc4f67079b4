import type { BufferGeometry } from 'three';
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js';
import { type AgentModel, ellipsoid, type Joint, limb, post, rigidPart, SIDES } from './parts.ts';

const [COAT, PALE, HORN, DARK] = [0, 1, 2, 3];
const PALETTES = [[0xc98a3d, 0xbd7a35, 0xd19a52], [0xf5eddc], [0x2e241d], [0x2a1d15]];
const STRIDE = 0.8;
/** The share of a herd that has horns. */
const HORNED = 0.6;
const NECK: Joint[] = [
  { at: [0, 0.56, 0.19], radius: 0.09 },
  { at: [0, 0.85, 0.33], radius: 0.045 },
];

export function antelopeModel(): AgentModel {
  return {
    levels: [nearAntelope(), middleAntelope(), farAntelope()],
    palettes: PALETTES,
    stride: STRIDE,
    bob: 0.035,
    variety: [0.1, 0.12],
    footprint: [0.3, 0.55],
    roughness: 0.9,
  };
}

function nearAntelope(): BufferGeometry {
  return mergeGeometries([
    rigidPart(ellipsoid([0, 0.55, -0.03], [0.13, 0.135, 0.33], [10, 8]), COAT),
    rigidPart(ellipsoid([0, 0.505, -0.03], [0.116, 0.105, 0.27], [8, 6]), PALE),
    rigidPart(ellipsoid([0, 0.56, -0.3], [0.075, 0.085, 0.07], [6, 4]), PALE),
    rigidPart(ellipsoid([0, 0.58, -0.39], [0.018, 0.018, 0.07], [4, 3], -0.7), DARK),
    limb(NECK, 7, 0, COAT),
    rigidPart(ellipsoid([0, 0.85, 0.38], [0.052, 0.058, 0.115], [8, 6], 0.45), COAT),
    rigidPart(ellipsoid([0, 0.808, 0.47], [0.024, 0.022, 0.024], [5, 3]), DARK),
    ...legs(5),
    ...SIDES.flatMap((side) => [
      rigidPart(
        ellipsoid([0, 0, 0], [0.055, 0.022, 0.01], [5, 3])
          .rotateZ(side * 0.6)
          .translate(side * 0.08, 0.92, 0.31),
        COAT,
      ),
      rigidPart(ellipsoid([side * 0.043, 0.875, 0.39], [0.012, 0.012, 0.012], [4, 2]), DARK),
      horn(side, 4),
    ]),
  ]);
}

function middleAntelope(): BufferGeometry {
  return mergeGeometries([
    rigidPart(ellipsoid([0, 0.54, -0.03], [0.145, 0.15, 0.35], [6, 4]), COAT),
    rigidPart(ellipsoid([0, 0.56, -0.31], [0.08, 0.09, 0.07], [4, 2]), PALE),
    limb(NECK, 4, 0, COAT),
    rigidPart(ellipsoid([0, 0.85, 0.38], [0.065, 0.07, 0.13], [4, 3], 0.45), COAT),
    ...legs(3),
    ...SIDES.map((side) => horn(side, 3)),
  ]);
}

function farAntelope(): BufferGeometry {
  return mergeGeometries([
    rigidPart(ellipsoid([0, 0.48, -0.03], [0.19, 0.24, 0.4], [3, 3]), COAT),
    limb([NECK[0], { at: [0, 0.92, 0.42], radius: 0.07 }], 3, 0, COAT),
    post([0.45, 0], [0.16, 0.03], COAT),
  ]);
}

/** A trot: each leg goes with the one across from it. */
function legs(sides: number): BufferGeometry[] {
  return SIDES.flatMap((side) =>
    SIDES.map((end) => {
      const [x, z] = [0.075 * side, 0.2 * end - 0.03];
      const joints: Joint[] = [
        { at: [x, 0.54, z], radius: 0.062 },
        { at: [x, 0.28, z + (end > 0 ? 0.015 : -0.06)], radius: 0.025, swing: STRIDE / 7, lift: 0.06 },
        { at: [x, 0, z], radius: 0.017, swing: STRIDE / 4, lift: 0.11 },
      ];
      return limb(joints, sides, side === end ? 0 : 0.5, COAT);
    }),
  );
}

function horn(side: number, sides: number): BufferGeometry {
  const joints: Joint[] = [
    { at: [side * 0.025, 0.89, 0.35], radius: 0.016 },
    { at: [side * 0.055, 1.02, 0.29], radius: 0.012 },
    { at: [side * 0.05, 1.12, 0.19], radius: 0.003 },
  ];
  return rigidPart(limb(joints, sides, 0, HORN), HORN, HORNED);
}
