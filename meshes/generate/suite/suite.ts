// The surfaces that the benchmarks run on. The shapes are ours, made from the names in the paper's table.
import type { FittedBodyName } from '../../../src/common/body.ts';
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
import { type PaperName, type PaperRow, paperRow } from './paper-table.ts';
import { bedroom, house } from './rooms.ts';
import { angularAsteroid, bittenApple, dogBoneAsteroid, gyroidSculpture } from './sculpted.ts';
import { buckyball, cube, cubeWithHoles, oneTriangle } from './solids.ts';

/** Agents walk on the front side. */
export interface TestSurface {
  name: string;
  body: FittedBodyName;
  /** Metres per unit. */
  scale: number | 'auto';
  generate: () => Mesh;
}

/** By the row of the paper's table that each stands for. */
const SURFACES: Record<PaperName, TestSurface> = {
  'One Triangle': ants('one-triangle', oneTriangle),
  'Simple Cube': ants('simple-cube', () => cube(1)),
  'Building Exterior': people('building-exterior', buildingExterior),
  'Soccer Ball': ants('soccer-ball', soccerBall),
  Bucky: ants('bucky', buckyball),
  'Building 1': people('building', () => walkableFloors(storyPlan())),
  'Building w/ Exit': people('building-with-exit', buildingWithExit),
  'Building 2': people('atrium-building', atriumBuilding),
  'Cube Holes': ants('cube-with-holes', cubeWithHoles),
  'Inverse Cube': ants('inverse-cube', () => insideOut(cube(10))),
  'Floor and Ceiling': people('floor-and-ceiling', () => floorAndCeiling(20)),
  Globe: ants('globe', () => globe(40, 22)),
  'Golevka Asteroid': ants('angular-asteroid', angularAsteroid),
  'Kleopatra Asteroid': ants('dog-bone-asteroid', dogBoneAsteroid),
  'Ants on Food': ants('apple', bittenApple),
  'Mobius w/ Holes': ants('mobius-with-holes', () => piercedMobiusStrip(1.8)),
  Torus: ants('torus', () => torus(64, 25)),
  'Mobius Strip': ants('mobius-strip', () => mobiusStrip(1.9)),
  'Reverse Torus': ants('reverse-torus', () => insideOut(torus(64, 25))),
  'Room 2': ants('bedroom', bedroom),
  'Room 1': ants('house', house),
  Asteroid: ants('asteroid', () => crateredAsteroid(18)),
  Tree: ants('tree', () => bareTree(1.4)),
  'Medium Cube': ants('medium-cube', () => cube(40)),
  'Twisted Wire': ants('twisted-wire', () => twistedWire(1000, 20)),
  Tetrahedron: ants('tetrahedron', () => tetrahedron(121)),
  'Stanford Bunny': ants('bunny', () => subdivide(smoothBunny())),
  'Abstract Art': ants('abstract-art', () => subdivide(gyroidSculpture())),
  'Huge Cube': ants('huge-cube', () => cube(95)),
  'Olympic Rings': ants('rings', () => subdivide(fusedRings(0.9))),
};

export const SUITE: readonly (TestSurface & { paper: PaperRow })[] = Object.entries(SURFACES).map(
  ([name, surface]) => ({ ...surface, paper: paperRow(name as PaperName) }),
);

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
