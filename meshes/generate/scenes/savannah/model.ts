import { Color, MathUtils, Vector3 } from 'three';
import { parametricGrid } from '../../geometry/grid.ts';
import { type Mesh, merge, meshFromPolygons, type PaintedMesh, paint } from '../../geometry/mesh.ts';
import { noiseAt, type Random, seededRandom } from '../../geometry/noise.ts';
import { icosphere } from '../../geometry/polyhedra.ts';
import {
  fromShore,
  PLAIN_RADIUS,
  roundTrail,
  STOP_COUNT,
  TRAIL_RADIUS,
  TREES,
  TRUNK_RADIUS,
  type Tree,
} from './plan.ts';

/** Metres from the ground to a tree's lowest boughs. */
export const CROWN_UNDERSIDE = 3;
const CROWN_HEIGHT = 7;
/** The land goes on beyond where animals walk, in low hills. */
const LAND_RADIUS = PLAIN_RADIUS + 5;
const WATER_LEVEL = -0.12;
const UP = new Vector3(0, 1, 0);

const [STRAW, SAGE, DUST, MUD, LUSH, SOIL] = [
  '#cdbb80',
  '#9fa562',
  '#cbb08a',
  '#8a7152',
  '#6f9449',
  '#8a6848',
].map((style) => new Color(style));

export function savannahModel(): Record<string, PaintedMesh> {
  const random = seededRandom(6);
  const trees = TREES.map((tree) => acacia(tree, random));
  return {
    plain: land(),
    water: water(),
    tussocks: merge(Array.from({ length: 1200 }, () => tussock(random))),
    boulders: merge(Array.from({ length: 46 }, () => boulder(random))),
    trunks: merge(trees.flatMap(({ boughs }) => boughs)),
    crowns: merge(trees.flatMap(({ pads }) => pads)),
  };
}

function heightAt(point: Vector3): number {
  const beyond = MathUtils.smoothstep(point.length(), PLAIN_RADIUS + 1, LAND_RADIUS);
  return beyond * (0.5 + 1.2 * noiseAt(point, 13)) - 0.8 * MathUtils.smoothstep(-fromShore(point), 0, 3);
}

function groundColour(point: Vector3): Color {
  const wobble = noiseAt(point, 6);
  const fromTrail = Math.abs(Math.hypot(point.x, point.z) - TRAIL_RADIUS + 3 * wobble);
  const inland = fromShore(point) + 1.5 * wobble;
  return STRAW.clone()
    .lerp(SAGE, MathUtils.smoothstep(noiseAt(point, 17) + 0.4 * wobble, -0.35, 0.4))
    .lerp(DUST, 0.6 * (1 - MathUtils.smoothstep(fromTrail, 1, 7)))
    .lerp(LUSH, 1 - MathUtils.smoothstep(inland, 2, 10))
    .lerp(MUD, 1 - MathUtils.smoothstep(inland, 0, 2))
    .multiplyScalar(1 + 0.14 * noiseAt(point, 1.9));
}

/** A disc, whose last ring drops as a bank of soil. */
function land(): PaintedMesh {
  const rings = 54;
  const mesh = parametricGrid(144, rings + 2, (u, v) => {
    const ring = Math.round(v * (rings + 2));
    const point = roundTrail(
      u * STOP_COUNT,
      (LAND_RADIUS * Math.min(ring, rings + 0.1 * (ring - rings))) / rings,
    );
    return point.setY(ring > rings + 1 ? -2 : heightAt(point) - (ring > rings ? 0.3 : 0));
  });
  return paint(mesh, (point) =>
    Math.hypot(point.x, point.z) > LAND_RADIUS + 0.05 ? SOIL : groundColour(point),
  );
}

function water(): PaintedMesh {
  const [deep, shallow] = [new Color('#2c7891'), new Color('#86b9ac')];
  const disc = parametricGrid(48, 8, (u, v) => roundTrail(u * STOP_COUNT, 13 * v).setY(WATER_LEVEL));
  return paint(disc, (point) => shallow.clone().lerp(deep, MathUtils.smoothstep(-fromShore(point), 0, 6)));
}

/** A few blades of long grass, which is trodden short on the trail. */
function tussock(random: Random): PaintedMesh {
  const root = new Vector3();
  do root.copy(roundTrail(random() * STOP_COUNT, (LAND_RADIUS - 1) * Math.sqrt(random())));
  while (fromShore(root) < 0.3 || Math.abs(root.length() - TRAIL_RADIUS) < 9 * random());
  const height = (fromShore(root) < 3 ? 0.9 : 0.35) + 0.35 * random();
  const colour = groundColour(root);
  root.y = heightAt(root) - 0.03;
  const blades = [0, 1, 2, 3].map((blade) => {
    const out = roundTrail(((blade + random()) * STOP_COUNT) / 4, 0.1);
    const across = out.clone().cross(UP);
    const tip = root
      .clone()
      .addScaledVector(out, 4 * height)
      .addScaledVector(UP, height);
    return [root.clone().add(across), root.clone().sub(across), tip];
  });
  return paint(meshFromPolygons(blades), ({ y }) =>
    colour.clone().multiplyScalar(y - root.y > 0.1 ? 1.5 : 0.85),
  );
}

/** Boulders ring the plain, and show where it ends. */
function boulder(random: Random): PaintedMesh {
  const size = 0.4 + 1.4 * random() ** 3;
  const centre = roundTrail(random() * STOP_COUNT, PLAIN_RADIUS + 1.2 * size + random());
  const colour = new Color('#9a8570').multiplyScalar(0.8 + 0.4 * random());
  return paint(lump(centre.setY(heightAt(centre) + 0.2 * size), size, 0.75 * size, 2), () => colour);
}

/** A ball that is squashed and roughened. */
function lump(centre: Vector3, radius: number, halfHeight: number, divisions: number): Mesh {
  const { vertices, faces } = icosphere(divisions);
  const shaped = vertices.map((point) => {
    const unit = point.clone().normalize();
    const swell = 1 + 0.35 * noiseAt(unit.clone().add(centre), 0.55);
    return unit
      .multiply(new Vector3(radius, halfHeight, radius))
      .multiplyScalar(swell)
      .add(centre);
  });
  return { vertices: shaped, faces };
}

/** A trunk that forks into boughs, each under a flat pad of leaves. */
function acacia({ at, crownRadius }: Tree, random: Random): { boughs: PaintedMesh[]; pads: PaintedMesh[] } {
  const [bark, shade, sun] = ['#5b4532', '#35521f', '#7d9a38'].map((style) => new Color(style));
  const fork = at.clone().setY(CROWN_UNDERSIDE);
  const count = 7;
  const ends = Array.from({ length: count }, (_, index) => {
    const reach = index === 0 ? 0.05 : 0.55 + 0.1 * random();
    const end = roundTrail((STOP_COUNT * (index + 0.5 * random())) / (count - 1), reach * crownRadius);
    return end.add(at).setY(CROWN_HEIGHT + (index === 0 ? 1 : random() - 0.6));
  });
  const boughs = [
    bough(at.clone().setY(-0.1), fork.clone().setY(CROWN_UNDERSIDE + 0.3), TRUNK_RADIUS, 0.4),
    ...ends.map((end) => bough(fork.clone().setY(CROWN_UNDERSIDE - 0.6), end, 0.3, 0.09)),
  ];
  const pads = ends.map((end) =>
    paint(lump(end, 0.44 * crownRadius, 0.6, 4), (point) =>
      shade.clone().lerp(sun, MathUtils.clamp(0.45 + point.y - end.y + 0.6 * noiseAt(point, 0.8), 0, 1)),
    ),
  );
  return { boughs: boughs.map((mesh) => paint(mesh, () => bark)), pads };
}

/** A tube that rises steeply, then leans out, and narrows soonest near its foot. */
function bough(from: Vector3, to: Vector3, footRadius: number, tipRadius: number): Mesh {
  return parametricGrid(8, 5, (u, v) => {
    const centre = from
      .clone()
      .lerp(to, v ** 1.5)
      .setY(MathUtils.lerp(from.y, to.y, v));
    return centre.add(roundTrail(-u * STOP_COUNT, MathUtils.lerp(footRadius, tipRadius, Math.sqrt(v))));
  });
}
