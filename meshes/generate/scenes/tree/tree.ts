import { Color, MathUtils, Vector3 } from 'three';
import { clip } from '../../geometry/clip.ts';
import { parametricGrid } from '../../geometry/grid.ts';
import { implicitSurface } from '../../geometry/implicit-surface.ts';
import { type Field, type Mesh, type PaintedMesh, paint } from '../../geometry/mesh.ts';
import { noiseAt, seededRandom } from '../../geometry/noise.ts';
import type { GeneratedScene } from '../../scene.ts';
import { colonyOn } from './colony.ts';
import { growLeaves } from './leaves.ts';
import { growBranches, growRoots } from './skeleton.ts';
import { Wood } from './wood.ts';

const SEED = 3;
const FURROW = new Color('#a38263');
const RIDGE = new Color('#d9c2a1');
const MOSS = new Color('#93a062');
const GRASS = new Color('#84a868');
const DRY_GRASS = new Color('#b3c486');

/** The mound is level as far as roots reach, and falls away from there to its rim. */
const MOUND = { levelRadius: 27, radius: 36, height: 0.6 };

export function treeScene(): GeneratedScene {
  const random = seededRandom(SEED);
  const branches = growBranches(random);
  const wood = new Wood([...branches, ...growRoots(random)]);
  const bark: Field = (point) => wood.distanceAt(point);
  const surface = barkOf(wood, 1);
  const { places, groups, berries, stain } = colonyOn(surface);
  return {
    title: 'Ants on a tree',
    body: 'ant',
    scale: 'auto',
    side: 'front',
    surface,
    render: {
      bark: paint(surface, (point) => stain(point, barkColorAt(point, wood))),
      leaves: growLeaves(branches, bark, random),
      berries,
      ground: mound(),
    },
    finish: { bark: 'bark', leaves: 'foliage', ground: 'grass' },
    places,
    groups,
  };
}

/** The scene's tree without its leaves, and with edges that are `coarseness` times as long. */
export function bareTree(coarseness: number): Mesh {
  const random = seededRandom(SEED);
  return barkOf(new Wood([...growBranches(random), ...growRoots(random)]), coarseness);
}

function barkOf(wood: Wood, coarseness: number): Mesh {
  const skin = implicitSurface((point) => wood.distanceAt(point), {
    inside: new Vector3(0, 10, 0),
    cellSize: 0.75,
    edgeLengthAt: (point) => coarseness * Math.min(0.33 + 0.46 * wood.grainAt(point).radius, 1.2),
  });
  return clip(skin, ({ y }) => y);
}

/** Streaks along the grain, and moss near the ground. */
function barkColorAt(point: Vector3, wood: Wood): Color {
  const { direction } = wood.grainAt(point);
  const samples = [-3, -2, -1, 0, 1, 2, 3].map((step) =>
    noiseAt(point.clone().addScaledVector(direction, 1.1 * step), 1.5),
  );
  const streak = samples.reduce((sum, sample) => sum + sample) / samples.length;
  const mossiness = 1 - MathUtils.smoothstep(point.y + 9 * noiseAt(point, 5), -2, 7);
  return FURROW.clone()
    .lerp(RIDGE, MathUtils.smoothstep(streak + 0.15 * noiseAt(point, 14), -0.3, 0.3))
    .lerp(MOSS, 0.7 * mossiness);
}

function mound(): PaintedMesh {
  const disc = parametricGrid(12, 64, (outward, around) => {
    const distance = outward * MOUND.radius;
    const beyond = Math.max(0, MathUtils.inverseLerp(MOUND.levelRadius, MOUND.radius, distance));
    return new Vector3().setFromCylindricalCoords(
      distance,
      2 * Math.PI * around,
      -MOUND.height * beyond ** 2,
    );
  });
  return paint(disc, (point) => GRASS.clone().lerp(DRY_GRASS, 0.5 + 0.7 * noiseAt(point, 11)));
}
