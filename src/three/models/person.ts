import { type BufferGeometry, LatheGeometry, Vector2 } from 'three';
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js';
import { type AgentModel, ellipsoid, limb, rigidPart } from './parts.ts';

const [SHIRT, TROUSERS, SKIN, HAIR] = [0, 1, 2, 3];
const PALETTES = [
  [0xd7352b, 0xf07c1b, 0xf2b705, 0x1f9d55, 0x0f9bb0, 0x1f5fd0, 0x7a3fc4, 0xd9367f],
  [0x1d2a44, 0x26282e, 0x34507a, 0x4d4034],
  [0xf1c9a5, 0xdba579, 0xb07a4f, 0x70452a],
  [0x18120f, 0x3b2415, 0x74481f, 0xb8924e],
];

/** Half-width and height, from the hips to the neck. */
const TORSO_OUTLINE = [
  [0, 0.86],
  [0.185, 0.9],
  [0.17, 1.12],
  [0.225, 1.44],
  [0, 1.56],
];

export function personModel(): AgentModel {
  const outline = TORSO_OUTLINE.map(([width, height]) => new Vector2(width, height));
  return {
    geometry: mergeGeometries([
      rigidPart(new LatheGeometry(outline, 6, Math.PI / 6).scale(1, 1, 0.7), SHIRT),
      rigidPart(ellipsoid([0, 1.655, 0.015], [0.105, 0.125, 0.11], 6, 4), SKIN),
      rigidPart(ellipsoid([0, 1.695, -0.02], [0.118, 0.105, 0.12], 6, 4), HAIR),
      ...[-1, 1].flatMap((side) => [leg(side), ...arm(side)]),
    ]),
    palettes: PALETTES,
    stride: 1.4,
    footprint: [0.42, 0.42],
    roughness: 0.85,
  };
}

function leg(side: number): BufferGeometry {
  return limb(
    [
      { at: [side * 0.085, 0.95, 0], radius: 0.095 },
      { at: [side * 0.095, 0.5, 0.03], radius: 0.075, swing: 0.17, lift: 0.05 },
      { at: [side * 0.095, 0, -0.01], radius: 0.058, swing: 0.29, lift: 0.11 },
    ],
    5,
    side / 4,
    TROUSERS,
  );
}

/** An arm swings against the leg on its own side. */
function arm(side: number): BufferGeometry[] {
  const shoulder = { at: [side * 0.185, 1.45, 0], radius: 0.06 } as const;
  const elbow = { at: [side * 0.245, 1.14, -0.02], radius: 0.052, swing: 0.09 } as const;
  const hand = { at: [side * 0.245, 0.84, 0.05], radius: 0.032, swing: 0.21 } as const;
  return [limb([shoulder, elbow], 4, -side / 4, SHIRT), limb([elbow, hand], 4, -side / 4, SKIN)];
}
