import { Color, MathUtils, Matrix4, Vector3 } from 'three';
import { type Face, type Field, merge, type PaintedMesh, paint } from '../../geometry/mesh.ts';
import { type Random, randomInBall } from '../../geometry/noise.ts';
import type { Limb } from './skeleton.ts';

const SHOOTS_PER_TWIG = 5;
const LEAVES_PER_SHOOT = 7;
const STEM_RADIUS = 0.14;
/** No leaf comes nearer to the bark than this, so ants pass under them. */
const ANT_ROOM = 0.6;
const SHADED = new Color('#55904f');
const SUNLIT = new Color('#bcd677');
const STEM = new Color('#8a8350');
const UP = new Vector3(0, 1, 0);

/** Along the midrib, across it and above it, in leaf lengths. The two halves fold up from the midrib. */
const OUTLINE = [
  [0, 0, 0],
  [0.24, 0.27, 0.06],
  [0.62, 0.25, 0.05],
  [1, 0, -0.04],
  [0.62, -0.25, 0.05],
  [0.24, -0.27, 0.06],
];
const LEAF_FACES: Face[] = [
  [0, 2, 1],
  [0, 3, 2],
  [0, 4, 3],
  [0, 5, 4],
];

const STEM_FACES: Face[] = [
  [0, 1, 3],
  [1, 2, 3],
  [2, 0, 3],
];

/** A fan of leafy shoots at the end of each branch, which leaves the rest of the bark in view. */
export function growLeaves(branches: Limb[], bark: Field, random: Random): PaintedMesh {
  const shoots = branches.flatMap((branch) => {
    const [before, end] = branch.slice(-2).map(({ centre }) => centre);
    const forward = end.clone().sub(before).normalize();
    const aside = randomInBall(random).cross(forward).normalize();
    const tint = random();
    return Array.from({ length: SHOOTS_PER_TWIG }, (_, shoot) => {
      aside.applyAxisAngle(forward, (2 * Math.PI) / (SHOOTS_PER_TWIG - 1));
      // The first shoot carries the twig on, and the others ring it.
      const reach = forward.clone().addScaledVector(aside, shoot === 0 ? 0.2 : 1.2 + 1.5 * random());
      reach.y *= 0.6;
      return leafyShoot(end, reach.setLength(4.6 + 2 * random()), tint, random);
    });
  });
  const isClear = ({ vertices }: PaintedMesh): boolean => vertices.every((point) => bark(point) > ANT_ROOM);
  return merge(shoots.flatMap(({ stem, leaves }) => [stem, ...leaves.filter(isClear)]));
}

/** A stem with leaves on alternate sides and one at its tip. */
function leafyShoot(
  base: Vector3,
  reach: Vector3,
  tint: number,
  random: Random,
): { stem: PaintedMesh; leaves: PaintedMesh[] } {
  const forward = reach.clone().normalize();
  const aside = randomInBall(random).multiplyScalar(0.8).add(UP).cross(forward).normalize();
  const leaves = Array.from({ length: LEAVES_PER_SHOOT }, (_, index) => {
    const share = MathUtils.lerp(1, 0.3, index / (LEAVES_PER_SHOOT - 1));
    const spread = index === 0 ? 0 : (-1) ** index * (2.2 - 1.4 * share);
    const along = randomInBall(random).multiplyScalar(0.5).add(forward).addScaledVector(aside, spread);
    along.normalize().addScaledVector(UP, -0.3).normalize();
    const light = 0.1 + 0.2 * forward.y + 0.4 * tint + 0.3 * random();
    return leaf(base.clone().addScaledVector(reach, share), along, light, random);
  });
  const foot = [0, 1, 2].map((corner) =>
    aside
      .clone()
      .applyAxisAngle(forward, (corner * 2 * Math.PI) / 3)
      .multiplyScalar(STEM_RADIUS)
      .add(base),
  );
  const stem = paint({ vertices: [...foot, base.clone().add(reach)], faces: STEM_FACES }, () => STEM);
  return { stem, leaves };
}

/** Faces roughly up. `light` runs from 0 for the darkest green to 1 for the palest. */
function leaf(stalk: Vector3, along: Vector3, light: number, random: Random): PaintedMesh {
  const normal = randomInBall(random).multiplyScalar(1.3).add(UP).projectOnPlane(along).normalize();
  const axes = new Matrix4().makeBasis(along, normal.clone().cross(along), normal);
  const length = 2.9 + 1.2 * random();
  return {
    vertices: OUTLINE.map((corner) =>
      new Vector3(...corner).multiplyScalar(length).applyMatrix4(axes).add(stalk),
    ),
    faces: LEAF_FACES,
    colors: OUTLINE.map(([forward]) =>
      SHADED.clone().lerp(SUNLIT, MathUtils.clamp(light + 0.2 * forward, 0, 1)),
    ),
  };
}
