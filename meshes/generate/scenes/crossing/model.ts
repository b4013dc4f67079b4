// What is drawn: pale paving on which the groups' colours stand out, a fountain, and planting that hides little.
import { Color, Vector3 } from 'three';
import type { Rectangle } from '../../geometry/floor-tiles.ts';
import { pairsOf } from '../../geometry/grid.ts';
import {
  centroidOf,
  type Mesh,
  merge,
  meshFromPolygons,
  type PaintedMesh,
  paint,
} from '../../geometry/mesh.ts';
import { noiseAt, type Random, seededRandom } from '../../geometry/noise.ts';
import { icosphere } from '../../geometry/polyhedra.ts';
import { box, colored, grown } from '../../geometry/solids.ts';
import {
  BASIN_CORNER,
  BASIN_REACH,
  FLOWER_BED,
  GARDEN,
  GATE_DEPTH,
  HALF_GATE,
  HALF_WIDTH,
  PLANTER,
  paving,
  quarterTurned,
  ringOf,
  SIDES,
} from './plan.ts';

const COLORS = {
  paving: '#ddd5c4',
  rings: '#bfb4a1',
  stone: '#eee9de',
  base: '#b5ac9b',
  water: '#5fb0cf',
  spray: '#d6eef6',
  lawn: '#86a95c',
  hedge: '#4f7d45',
  bark: '#6f5640',
  leaves: '#5c9147',
  sunlitLeaves: '#a3c266',
  blossom: '#e9a9bd',
  iron: '#46505a',
};

/** Metres of lawn round the paving. */
const VERGE = 4;
const KERB_HEIGHT = 0.45;

type Profile = [reach: number, height: number][];

export function squareModel(): Record<string, PaintedMesh> {
  const random = seededRandom(5);
  const inEachQuarter = (build: (turns: number) => PaintedMesh[]): PaintedMesh =>
    merge(
      SIDES.map((_, turns) => {
        const mesh = merge(build(turns));
        return { ...mesh, vertices: mesh.vertices.map((point) => quarterTurned(point, turns)) };
      }),
    );
  const whole: Rectangle = { x: [-HALF_WIDTH, HALF_WIDTH], z: [-HALF_WIDTH, HALF_WIDTH] };
  return {
    base: colored([box(grown(whole, VERGE + 0.5), [-1.4, -0.3])], COLORS.base),
    paving: merge(paving().map((corners) => slab(corners, random))),
    fountain: fountain(),
    beds: inEachQuarter(() => [GARDEN, PLANTER, FLOWER_BED].flatMap(raisedBed)),
    plants: inEachQuarter(() => plants(random)),
    border: inEachQuarter((turns) => border(SIDES[turns].colour)),
  };
}

/** Rings spread from the fountain, and each side's goal takes a tint of its group's colour. */
function slab(corners: Vector3[], random: Random): PaintedMesh {
  const middle = centroidOf(corners);
  const isRing = [3, 5, 13, 15].includes(Math.floor(ringOf(middle) / 2));
  const color = new Color(isRing ? COLORS.rings : COLORS.paving);
  SIDES.forEach(({ colour }, turns) => {
    const { x, z } = quarterTurned(middle, SIDES.length - turns);
    if (x > HALF_WIDTH - GATE_DEPTH && Math.abs(z) < HALF_GATE) color.lerp(new Color(colour), 0.6);
  });
  color.multiplyScalar(0.96 + 0.08 * random());
  return paint(meshFromPolygons([corners]), () => color);
}

function fountain(): PaintedMesh {
  const rim = BASIN_REACH;
  const basin: Profile = [
    [rim, -0.3],
    [rim, 0.6],
    [rim - 0.6, 0.6],
    [rim - 0.6, 0.3],
  ];
  const bowl = (foot: number, top: number, reach: number): Profile => [
    [0.35 * reach, foot],
    [0.15 * reach, foot + 0.4],
    [0.15 * reach, top - 0.7],
    [reach, top - 0.15],
    [reach, top],
    [0.88 * reach, top],
    [0.88 * reach, top - 0.1],
  ];
  const pool = (reach: number, level: number): Mesh =>
    turnedSolid([
      [reach, level],
      [0, level],
    ]);
  return merge([
    colored(
      [basin, bowl(0.3, 2.2, 2.8), bowl(2.1, 3.8, 1.5)].map((profile) => turnedSolid(profile)),
      COLORS.stone,
    ),
    colored([pool(rim - 0.6, 0.4), pool(2.47, 2.13), pool(1.32, 3.73)], COLORS.water),
    colored(
      [
        turnedSolid([
          [0.1, 3.7],
          [0.12, 4.8],
          [0.35, 5.2],
          [0, 5.5],
        ]),
      ],
      COLORS.spray,
    ),
  ]);
}

/** Sweeps a profile, from the bottom up, round an upright axis. Its section is the basin's octagon. */
function turnedSolid(profile: Profile, foot = new Vector3()): Mesh {
  const aside = BASIN_CORNER / BASIN_REACH;
  const section = SIDES.flatMap((_, turns) =>
    [-aside, aside].map((z) => quarterTurned(new Vector3(1, 0, z), turns)),
  );
  const at = (corner: Vector3, [reach, height]: Profile[number]): Vector3 =>
    corner.clone().multiplyScalar(reach).setY(height).add(foot);
  return meshFromPolygons(
    pairsOf([...section, section[0]]).flatMap(([from, to]) =>
      pairsOf(profile).map(([low, high]) => [at(from, low), at(from, high), at(to, high), at(to, low)]),
    ),
  );
}

function raisedBed(bed: Rectangle): PaintedMesh[] {
  return [
    colored([box(bed, [-0.3, KERB_HEIGHT])], COLORS.stone),
    colored([box(grown(bed, -0.35), [0, KERB_HEIGHT + 0.1])], COLORS.lawn),
  ];
}

function plants(random: Random): PaintedMesh[] {
  const on = ({ x, z }: Rectangle, across: number, along: number): Vector3 =>
    new Vector3(x[0] + across * (x[1] - x[0]), KERB_HEIGHT, z[0] + along * (z[1] - z[0]));
  return [
    ...tree(on(PLANTER, 0.5, 0.5), 1.5, COLORS.blossom, COLORS.stone, random),
    ...tree(on(GARDEN, 0.66, 0.66), 2.9, COLORS.leaves, COLORS.sunlitLeaves, random),
    ...tree(on(GARDEN, 0.24, 0.72), 1.9, COLORS.hedge, COLORS.leaves, random),
    ...tree(on(GARDEN, 0.74, 0.24), 2.1, COLORS.leaves, COLORS.sunlitLeaves, random),
    clump(on(GARDEN, 0.26, 0.26), 1.2, COLORS.blossom, COLORS.stone),
    ...[0.22, 0.5, 0.78].map((across) =>
      clump(on(FLOWER_BED, across, 0.5), 0.7 + 0.2 * random(), COLORS.hedge, COLORS.sunlitLeaves),
    ),
  ];
}

/** `size` is the crown's radius. */
function tree(foot: Vector3, size: number, shaded: string, sunlit: string, random: Random): PaintedMesh[] {
  const height = 2.4 + size;
  const crown = foot.clone().setY(foot.y + height);
  const boughs = [0, 1, 2].map((bough) =>
    new Vector3().setFromCylindricalCoords(0.6 * size, 2.1 * bough + random(), -0.3 * size).add(crown),
  );
  return [
    colored(
      [
        turnedSolid(
          [
            [0.16 * size, 0],
            [0.1 * size, 0.6],
            [0.07 * size, height],
          ],
          foot,
        ),
      ],
      COLORS.bark,
    ),
    clump(crown, 0.85 * size, shaded, sunlit),
    ...boughs.map((centre) => clump(centre, 0.6 * size, shaded, sunlit)),
  ];
}

function clump(centre: Vector3, radius: number, shaded: string, sunlit: string): PaintedMesh {
  const { vertices, faces } = icosphere(3);
  const lumpy = vertices.map((point) =>
    point
      .clone()
      .multiplyScalar(radius * (1 + 0.25 * noiseAt(point.clone().add(centre), 0.7)))
      .add(centre),
  );
  return paint({ vertices: lumpy, faces }, (_, vertex) =>
    new Color(shaded).lerp(new Color(sunlit), 0.35 * (vertices[vertex].y + 1)),
  );
}

/** The side at +X: a verge with hedges towards the corners, and banners in its group's colour between. */
function border(colour: string): PaintedMesh[] {
  const [inner, outer] = [HALF_WIDTH, HALF_WIDTH + VERGE];
  const hedges = [
    box({ x: [inner + 0.6, inner + 1.8], z: [HALF_GATE + 2, inner + 1.8] }, [0, 1.2]),
    box({ x: [inner + 0.6, inner + 1.8], z: [-inner - 0.6, -HALF_GATE - 2] }, [0, 1.2]),
  ];
  const masts = [-1, -0.5, 0, 0.5, 1].map((share) => new Vector3(inner + 1.2, 0, share * HALF_GATE));
  return [
    colored([box({ x: [inner, outer], z: [-inner, outer] }, [-0.3, 0.08])], COLORS.lawn),
    colored(hedges, COLORS.hedge),
    colored(
      masts.map((foot) =>
        turnedSolid(
          [
            [0.16, 0],
            [0.07, 0.8],
            [0.05, 6],
            [0, 6.2],
          ],
          foot,
        ),
      ),
      COLORS.iron,
    ),
    colored(
      masts.map(({ x, z }) => box({ x: [x - 0.02, x + 0.02], z: [z + 0.08, z + 1.2] }, [2.8, 5.8])),
      colour,
    ),
  ];
}
