import { BufferAttribute, BufferGeometry } from 'three';
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js';
import { type AgentModel, ellipsoid, limb, rigidPart, SIDES } from './parts.ts';

const [PLUMAGE, TIPS, BILL] = [0, 1, 2];
const PALETTES = [[0xffffff, 0xf3efe6], [0x26232a], [0xf0a422]];
/** Metres from its underside to its middle. */
const LEVEL = 0.3;

/** A line across a wing: how far out and up it is, its front and back edge, and how far a beat lifts it. */
type Rib = readonly [out: number, up: number, front: number, back: number, lift: number];
const ROOT: Rib = [0.03, 0.02, 0.12, -0.1, 0];
const WRIST: Rib = [0.26, 0.03, 0.17, -0.09, 0.13];
const HAND: Rib = [0.43, -0.03, 0.1, -0.09, 0.3];
const TIP: Rib = [0.58, -0.1, -0.07, -0.1, 0.45];

/** It is drawn from its underside, which `CrowdView` lifts. A wing beats as a foot lifts, and glides between. */
export function birdModel(): AgentModel {
  const wings = (ribs: Rib[], palette: number): BufferGeometry[] =>
    SIDES.map((side) => wing(ribs, side, palette));
  const tipped = (): BufferGeometry[] => [
    ...wings([ROOT, WRIST, HAND], PLUMAGE),
    ...wings([HAND, TIP], TIPS),
  ];
  return {
    levels: [
      mergeGeometries([...body(8), ...tipped()]),
      mergeGeometries([...body(4), ...tipped()]),
      mergeGeometries([
        rigidPart(ellipsoid([0, LEVEL, 0.05], [0.09, 0.09, 0.34], [3, 2]), PLUMAGE),
        ...wings([ROOT, WRIST, TIP], PLUMAGE),
      ]),
    ],
    palettes: PALETTES,
    stride: 0.9,
    bob: 0.1,
    variety: [0.1, 0],
    footprint: [0, 0],
    roughness: 0.9,
  };
}

function body(sides: number): BufferGeometry[] {
  const spindle = (
    from: number,
    to: number,
    radii: [number, number],
    rise: number,
    palette: number,
  ): BufferGeometry =>
    limb(
      [from, to].map((ahead, end) => ({ at: [0, LEVEL + rise, ahead], radius: radii[end] })),
      sides,
      0,
      palette,
    );
  return [
    rigidPart(ellipsoid([0, LEVEL, 0], [0.07, 0.065, 0.2], [sides, sides - 1]), PLUMAGE),
    rigidPart(ellipsoid([0, LEVEL + 0.01, -0.22], [0.07, 0.012, 0.1], [4, 3]), PLUMAGE),
    spindle(0.13, 0.32, [0.036, 0.02], 0.02, PLUMAGE),
    rigidPart(ellipsoid([0, LEVEL + 0.025, 0.33], [0.032, 0.032, 0.048], [sides, 3]), PLUMAGE),
    spindle(0.36, 0.47, [0.017, 0.002], 0.02, BILL),
  ];
}

/** A sheet with faces to both sides. All are lit as its top is, since light comes through feathers. */
function wing(ribs: Rib[], side: number, palette: number): BufferGeometry {
  const points = ribs.flatMap(([out, up, front, back]) =>
    [front, back].flatMap((ahead) => [side * out, LEVEL + up, ahead]),
  );
  const faces = ribs
    .slice(1)
    .flatMap((_, rib) => [0, 1, 2, 1, 3, 2, 2, 1, 0, 2, 3, 1].map((corner) => 2 * rib + corner));
  const shape = new BufferGeometry()
    .setAttribute('position', new BufferAttribute(Float32Array.from(points), 3))
    .setAttribute(
      'normal',
      new BufferAttribute(
        Float32Array.from(points, (_, at) => (at % 3 === 1 ? 1 : 0)),
        3,
      ),
    )
    .setIndex(faces);
  const gait = rigidPart(shape, palette).getAttribute('gait');
  for (let vertex = 0; vertex < gait.count; vertex++) gait.setY(vertex, ribs[vertex >> 1][4]);
  return shape;
}
