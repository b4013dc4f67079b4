// The surfaces that the benchmarks run on. SUITE follows Table 1 of Ricks and Egbert, "A Whole Surface
// Approach to Crowd Simulation on Arbitrary Topologies". The shapes are ours, made from the table's names.
import type { BodyName } from '../../../src/surface/body.ts';
import { insideOut, type Mesh } from '../geometry/mesh.ts';
import { tetrahedron } from '../geometry/polyhedra.ts';
import { subdivide } from '../geometry/subdivide.ts';
import { crateredAsteroid } from '../scenes/asteroid.ts';
import { walkableFloors } from '../scenes/building/building.ts';
import { storyPlan } from '../scenes/building/plan.ts';
import { smoothBunny } from '../scenes/bunny.ts';
import { globe } from '../scenes/globe.ts';
import { mobiusStrip, piercedMobiusStrip } from '../scenes/mobius.ts';
import { fusedRings } from '../scenes/rings.ts';
import { soccerBall } from '../scenes/soccer-ball.ts';
import { torus } from '../scenes/torus.ts';
import { bareTree } from '../scenes/tree/tree.ts';
import { twistedWire } from '../scenes/twisted-wire.ts';
import { floorAndCeiling, plaza, ramps } from './arenas.ts';
import { atriumBuilding, buildingExterior, buildingWithExit } from './buildings.ts';
import { bedroom, house } from './rooms.ts';
import { angularAsteroid, bittenApple, dogBoneAsteroid, gyroidSculpture } from './sculpted.ts';
import { buckyball, cube, cubeWithHoles, oneTriangle } from './solids.ts';

/** Agents walk on the front side. */
export interface TestSurface {
  name: string;
  body: BodyName;
  /** Metres per unit. */
  scale: number | 'auto';
  generate: () => Mesh;
}

/** A row of the paper's Table 1, for 1,000 agents. */
interface PaperRow {
  name: string;
  triangles: number;
  /** By avoidance model. */
  framesPerSecond: Readonly<Partial<Record<string, number>>>;
  firstPlanSeconds: number;
}

interface SuiteSurface extends TestSurface {
  paper: PaperRow;
}

export const SUITE: readonly SuiteSurface[] = [
  row(ants('one-triangle', oneTriangle), 'One Triangle', 1, 514.25, 330.83, 0.07),
  row(
    ants('simple-cube', () => cube(1)),
    'Simple Cube',
    12,
    155.01,
    60.56,
    0.29,
  ),
  row(people('building-exterior', buildingExterior), 'Building Exterior', 68, 172.32, 66.67, 0.29),
  row(ants('soccer-ball', soccerBall), 'Soccer Ball', 80, 185.46, 95.07, 0.52),
  row(ants('bucky', buckyball), 'Bucky', 108, 192.89, 87.86, 0.08),
  row(
    people('building', () => walkableFloors(storyPlan())),
    'Building 1',
    174,
    129.33,
    55.73,
    0.377,
  ),
  row(people('building-with-exit', buildingWithExit), 'Building w/ Exit', 226, 149.35, 55.72, 0.55),
  row(people('atrium-building', atriumBuilding), 'Building 2', 232, 310.29, 206.05, 0.35),
  row(ants('cube-with-holes', cubeWithHoles), 'Cube Holes', 864, 202.34, 92.31, 0.18),
  row(
    ants('inverse-cube', () => insideOut(cube(10))),
    'Inverse Cube',
    1200,
    189.61,
    96.39,
    0.55,
  ),
  row(
    people('floor-and-ceiling', () => floorAndCeiling(20)),
    'Floor and Ceiling',
    1600,
    160.3,
    73.97,
    0.46,
  ),
  row(
    ants('globe', () => globe(40, 22)),
    'Globe',
    1700,
    178.04,
    50.86,
    0.34,
  ),
  row(ants('angular-asteroid', angularAsteroid), 'Golevka Asteroid', 2000, 232.21, 153.84, 0.35),
  row(ants('dog-bone-asteroid', dogBoneAsteroid), 'Kleopatra Asteroid', 2000, 430.89, 274.08, 0.32),
  row(ants('apple', bittenApple), 'Ants on Food', 2300, 198.48, 88.36, 0.33),
  row(
    ants('mobius-with-holes', () => piercedMobiusStrip(1.8)),
    'Mobius w/ Holes',
    3200,
    170.19,
    78.87,
    0.6,
  ),
  row(
    ants('torus', () => torus(64, 25)),
    'Torus',
    3200,
    158.6,
    61.41,
    0.43,
  ),
  row(
    ants('mobius-strip', () => mobiusStrip(1.9)),
    'Mobius Strip',
    3200,
    170.07,
    77.94,
    0.8,
  ),
  row(
    ants('reverse-torus', () => insideOut(torus(64, 25))),
    'Reverse Torus',
    3200,
    193.9,
    90.87,
    0.43,
  ),
  row(ants('bedroom', bedroom), 'Room 2', 3600, 160.23, 55.29, 0.41),
  row(ants('house', house), 'Room 1', 3600, 180.1, 57.51, 0.42),
  row(
    ants('asteroid', () => crateredAsteroid(18)),
    'Asteroid',
    6400,
    211.19,
    100.63,
    0.52,
  ),
  row(
    ants('tree', () => bareTree(1.4)),
    'Tree',
    14_000,
    175.22,
    79.3,
    2.62,
  ),
  row(
    ants('medium-cube', () => cube(40)),
    'Medium Cube',
    19_000,
    143.72,
    80.82,
    3.62,
  ),
  row(
    ants('twisted-wire', () => twistedWire(1000, 20)),
    'Twisted Wire',
    40_000,
    55.51,
    49.49,
    31.13,
  ),
  row(
    ants('tetrahedron', () => tetrahedron(121)),
    'Tetrahedron',
    59_000,
    170.19,
    147.05,
    6.31,
  ),
  row(
    ants('bunny', () => subdivide(smoothBunny())),
    'Stanford Bunny',
    70_000,
    65.94,
    51.79,
    15.8,
  ),
  row(
    ants('abstract-art', () => subdivide(gyroidSculpture())),
    'Abstract Art',
    102_000,
    128.81,
    120.38,
    9.13,
  ),
  row(
    ants('huge-cube', () => cube(95)),
    'Huge Cube',
    108_000,
    115.87,
    105.68,
    3.15,
  ),
  row(
    ants('rings', () => subdivide(fusedRings(0.9))),
    'Olympic Rings',
    109_000,
    47.93,
    41.4,
    10.86,
  ),
];

export const ARENAS: readonly TestSurface[] = [
  people('arena-plaza', plaza),
  people('arena-ramps', ramps),
  people('arena-floor-and-ceiling', () => floorAndCeiling(14)),
];

function ants(name: string, generate: () => Mesh): TestSurface {
  return { name, body: 'ant', scale: 'auto', generate };
}

function people(name: string, generate: () => Mesh): TestSurface {
  return { name, body: 'person', scale: 1, generate };
}

function row(
  surface: TestSurface,
  name: string,
  triangles: number,
  socialForces: number,
  rvo: number,
  firstPlanSeconds: number,
): SuiteSurface {
  const framesPerSecond = { 'social-forces': socialForces, rvo };
  return { ...surface, paper: { name, triangles, framesPerSecond, firstPlanSeconds } };
}
