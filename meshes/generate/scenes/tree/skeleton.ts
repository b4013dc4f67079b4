// The crown is laid out first, as twig ends spread over a dome. A limb heads for the middle of the ends
// it carries and shares them out at each fork, so the crown fills evenly and limbs stay apart.
import { CatmullRomCurve3, MathUtils, Vector3 } from 'three';
import { evenSteps } from '../../geometry/grid.ts';
import { centroidOf } from '../../geometry/mesh.ts';
import { type Random, randomInBall } from '../../geometry/noise.ts';

export interface Knot {
  centre: Vector3;
  radius: number;
}

/** A tapering tube, from where it leaves its parent to its own end. */
export type Limb = Knot[];

const TWIG_COUNT = 64;
const TWIG_RADIUS = 0.78;
/** A limb that carries n twigs is n to this power times as thick. Leonardo's rule has 0.5. */
const THICKENING = 0.45;
const CROWN_CENTRE = new Vector3(0, 43, 0);
const CROWN_RADII = new Vector3(45, 40, 45);
const FIRST_FORK = new Vector3(0.8, 21, -0.5);
/** How far a limb goes towards the middle of its twig ends before it forks. */
const FORK_SHARE = { bough: 0.29, branch: 0.4 };
/** A limb with more twigs than this is a bough. */
const BOUGH_TWIGS = 16;
const KNOT_SPACING = 2.5;
const ROOT_COUNT = 7;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** The trunk, which runs on as the leading shoot, and every branch. Each ends in a twig. */
export function growBranches(random: Random): Limb[] {
  const ends = twigEnds(random);
  const radius = radiusFor(ends.length);
  const trunk: Limb = [
    { centre: new Vector3(0, -1, 0), radius: 1.3 * radius },
    { centre: new Vector3(-0.7, 10, 0.5), radius: 1.04 * radius },
    { centre: FIRST_FORK, radius },
  ];
  return fork(trunk, ends, random).map(smoothed);
}

/** Buttresses that leave the trunk, wander outward and sink below y = 0. */
export function growRoots(random: Random): Limb[] {
  return Array.from({ length: ROOT_COUNT }, (_, root) => {
    const length = 19 + 7 * random();
    let bearing = (2 * Math.PI * (root + 0.3 * random())) / ROOT_COUNT;
    const knot = (distance: number, height: number, radius: number): Knot => {
      bearing += 0.36 * (random() - 0.5);
      return { centre: new Vector3().setFromCylindricalCoords(distance, bearing, height), radius };
    };
    return smoothed([
      knot(2, 11, 2.2),
      knot(5.2, 3.6, 2.4),
      knot(0.45 * length, 0.1, 2.2),
      knot(0.72 * length, -0.4, 1.7),
      knot(length, -1.3, 1.1),
    ]);
  });
}

function radiusFor(twigCount: number): number {
  return TWIG_RADIUS * twigCount ** THICKENING;
}

/** A Fibonacci spiral from the top of the crown to just under its widest ring, roughened. */
function twigEnds(random: Random): Vector3[] {
  return Array.from({ length: TWIG_COUNT }, (_, twig) => {
    const fromTop = Math.acos(MathUtils.lerp(1, -0.08, (twig + 0.5) / TWIG_COUNT));
    return new Vector3()
      .setFromSphericalCoords(0.8 + 0.24 * random(), fromTop, twig * GOLDEN_ANGLE)
      .addScaledVector(randomInBall(random), 0.06)
      .multiply(CROWN_RADII)
      .add(CROWN_CENTRE);
  });
}

/** Forks a limb at its last knot: it goes on to the larger share of the ends, and a new one takes the rest. */
function fork(limb: Limb, ends: Vector3[], random: Random): Limb[] {
  const { centre } = limb[limb.length - 1];
  const [larger, smaller] = shareOut(centre, ends, random);
  const side: Limb = [{ centre, radius: 1.1 * radiusFor(smaller.length) }];
  return [...extend(limb, larger, random), ...extend(side, smaller, random)];
}

function extend(limb: Limb, ends: Vector3[], random: Random): Limb[] {
  const from = limb[limb.length - 1].centre;
  const isTwig = ends.length === 1;
  const share = ends.length > BOUGH_TWIGS ? FORK_SHARE.bough : FORK_SHARE.branch;
  const to = from.clone().lerp(centroidOf(ends), isTwig ? 1 : share);
  const length = from.distanceTo(to);
  // Sagging in the middle turns the far end up to the light.
  const bend = from
    .clone()
    .lerp(to, 0.5)
    .addScaledVector(randomInBall(random), 0.09 * length);
  bend.y -= 0.06 * length;
  const radius = radiusFor(ends.length);
  const longer = [...limb, { centre: bend, radius: 1.1 * radius }, { centre: to, radius }];
  return isTwig ? [longer] : fork(longer, ends, random);
}

/** Divides the ends unevenly, across the direction in which they spread most as seen from the fork. */
function shareOut(from: Vector3, ends: Vector3[], random: Random): [Vector3[], Vector3[]] {
  const bearingOf = (end: Vector3): Vector3 => end.clone().sub(from).normalize();
  const middle = centroidOf(ends.map(bearingOf));
  const offsets = ends.map((end) => bearingOf(end).sub(middle));
  // Power iteration finds the principal axis.
  let axis = randomInBall(random);
  for (let round = 0; round < 8; round++) {
    axis = centroidOf(offsets.map((offset) => offset.clone().multiplyScalar(offset.dot(axis)))).normalize();
  }
  const sorted = ends.toSorted((first, second) => bearingOf(first).dot(axis) - bearingOf(second).dot(axis));
  const count = Math.max(1, Math.round(ends.length * (0.3 + 0.15 * random())));
  return [sorted.slice(count), sorted.slice(0, count)];
}

/** Resamples a limb along a spline through its knots. */
function smoothed(limb: Limb): Limb {
  const curve = new CatmullRomCurve3(limb.map(({ centre }) => centre));
  const spans = limb.length - 1;
  return evenSteps(0, 1, Math.ceil(curve.getLength() / KNOT_SPACING)).map((share) => {
    const along = curve.getUtoTmapping(share, 0);
    const span = Math.min(Math.floor(along * spans), spans - 1);
    const radius = MathUtils.lerp(limb[span].radius, limb[span + 1].radius, along * spans - span);
    return { centre: curve.getPoint(along), radius };
  });
}
