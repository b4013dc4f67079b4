import type { BufferGeometry } from 'three';
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js';
import { type AgentModel, ellipsoid, limb, rigidPart } from './parts.ts';

const [DARK, RED] = [0, 1];
const PALETTES = [
  [0x17100e, 0x21130e, 0x2b150e],
  [0x7d220e, 0x962f10, 0x5e1a0e],
];
const STRIDE = 0.36;

/** How far forward each pair of legs has its hips, knees and feet. */
const LEG_PAIRS = [
  { hip: 0.1, knee: 0.17, foot: 0.26, reach: 0.19 },
  { hip: 0.05, knee: 0.04, foot: 0.01, reach: 0.27 },
  { hip: 0.0, knee: -0.09, foot: -0.24, reach: 0.23 },
];

/** A wood ant: red in front, with a dark abdomen and legs. */
export function antModel(): AgentModel {
  const head = ellipsoid([0, 0, 0], [0.075, 0.062, 0.085], 6, 4).rotateX(0.4).translate(0, 0.18, 0.215);
  const thorax = ellipsoid([0, 0.155, 0.045], [0.05, 0.055, 0.125], 5, 4);
  const abdomen = ellipsoid([0, 0, 0], [0.1, 0.095, 0.145], 8, 5).rotateX(-0.25).translate(0, 0.165, -0.2);
  return {
    geometry: mergeGeometries([
      rigidPart(head, RED),
      rigidPart(thorax, RED),
      rigidPart(abdomen, DARK),
      ...[-1, 1].flatMap((side) => [antenna(side), ...legs(side)]),
    ]),
    palettes: PALETTES,
    stride: STRIDE,
    footprint: [0.24, 0.42],
    roughness: 0.38,
  };
}

/** A tripod gait: the front and hind legs of one side move with the middle leg of the other. */
function legs(side: number): BufferGeometry[] {
  return LEG_PAIRS.map(({ hip, knee, foot, reach }, pair) =>
    limb(
      [
        { at: [side * 0.025, 0.14, hip], radius: 0.018 },
        { at: [side * reach * 0.58, 0.2, knee], radius: 0.016, swing: STRIDE / 10, lift: 0.02 },
        { at: [side * reach, 0.02, foot], radius: 0.008, swing: STRIDE / 5, lift: 0.05 },
      ],
      3,
      pair / 2 + side / 4,
      DARK,
    ),
  );
}

function antenna(side: number): BufferGeometry {
  return limb(
    [
      { at: [side * 0.025, 0.2, 0.26], radius: 0.01 },
      { at: [side * 0.08, 0.29, 0.29], radius: 0.009 },
      { at: [side * 0.13, 0.23, 0.41], radius: 0.006, swing: 0.01, lift: 0.025 },
    ],
    3,
    side / 4,
    DARK,
  );
}
