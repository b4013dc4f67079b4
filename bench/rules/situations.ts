// Small situations in which crowds jam. The search tunes the constants of `flowing` on these.

import { BoxGeometry, Euler, Quaternion, Vector3 } from 'three';
import { tileFloor } from '../../meshes/generate/geometry/floor-tiles.ts';
import { parametricGrid } from '../../meshes/generate/geometry/grid.ts';
import { type Mesh, meshFromPolygons, toTriangleMesh } from '../../meshes/generate/geometry/mesh.ts';
import type { FittedBodyName } from '../../src/common/body.ts';
import type { Roster, RosterGroup } from '../../src/scene/population/groups.ts';
import { buildSurface } from '../../src/surface/build-surface.ts';
import type { Shape } from '../../src/surface/regions/shapes.ts';
import type { Surface } from '../../src/surface/surface.ts';
import { generateGround } from '../common/grounds.ts';

export interface Situation extends Roster {
  build(): Surface;
  seconds: number;
}

/** From x, from z, to x and to z, in metres. */
type Rectangle = [number, number, number, number];

function surfaceOf(mesh: Mesh, body: FittedBodyName): Surface {
  return buildSurface(toTriangleMesh(mesh), { body, scale: 1, side: 'front', agents: 1 });
}

function floor(...rectangles: Rectangle[]): () => Surface {
  const patches = rectangles.map(([x, z, toX, toZ]): Parameters<typeof tileFloor>[0][number] => ({
    x: [x, toX],
    z: [z, toZ],
    heights: [0, 0],
  }));
  return () => surfaceOf(meshFromPolygons(tileFloor(patches, 100).flat()), 'person');
}

/** Two rooms, 10 m long, with a way between them along x. */
function rooms(roomWidth: number, wayWidth: number, wayLength: number): () => Surface {
  const [side, jamb, end] = [roomWidth / 2, wayWidth / 2, wayLength / 2];
  return floor([-10 - end, -side, -end, side], [-end, -jamb, end, jamb], [end, -side, end + 10, side]);
}

/** A ring for ants, whose tube is as thick as `tube` says at each angle round it. */
function ring(radius: number, tube: (angle: number) => number): () => Surface {
  const pointAt = (u: number, v: number): Vector3 => {
    const [round, across] = [2 * Math.PI * u, 2 * Math.PI * v];
    const reach = radius + tube(round) * Math.cos(across);
    return new Vector3().setFromCylindricalCoords(reach, round, tube(round) * Math.sin(across));
  };
  return () => surfaceOf(parametricGrid(64, 12, pointAt), 'ant');
}

/** Planks that cut through each other at all angles, and so are full of creases and scraps. */
function heapOfPlanks(): Surface {
  const planks = Array.from({ length: 12 }, (_, at) =>
    new BoxGeometry(6, 0.6, 2)
      .applyQuaternion(new Quaternion().setFromEuler(new Euler(at, 2 * at, 3 * at)))
      .translate(4 * Math.sin(2.3 * at), 2 * Math.sin(1.6 * at), 4 * Math.cos(2.3 * at))
      .toNonIndexed(),
  );
  const positions = Float64Array.from(planks.flatMap(({ attributes }) => [...attributes.position.array]));
  const triangles = Uint32Array.from({ length: positions.length / 3 }, (_, corner) => corner);
  return buildSurface({ positions, triangles }, { body: 'ant', scale: 1, side: 'front', agents: 1 });
}

function area(...[x, z, toX, toZ]: Rectangle): Shape {
  return { type: 'box', min: [x, -1, z], max: [toX, 1, toZ] };
}

const ENDS = {
  west: area(-30, -30, -7, 30),
  east: area(7, -30, 30, 30),
  westRoom: area(-30, -30, -2.5, 30),
  eastRoom: area(2.5, -30, 30, 30),
};

function oneWay(count: number, rate?: number): RosterGroup[] {
  return [{ count, rate, start: rate ? 'west' : 'westRoom', goals: ['east'], onArrival: 'leave' }];
}

function bothWays(count: number): RosterGroup[] {
  return [
    { count: count / 2, start: 'westRoom', goals: ['east', 'west'] },
    { count: count / 2, start: 'eastRoom', goals: ['west', 'east'] },
  ];
}

/** Idlers who make way for nobody. */
function holding(place: string, count: number): RosterGroup {
  return { count, start: place, goals: [place], onArrival: 'stay', priority: 1 };
}

export const SITUATIONS: Record<string, Situation> = {
  queue: { build: rooms(1.9, 0.72, 0.3), places: ENDS, groups: oneWay(70, 3), seconds: 60 },
  squeeze: { build: rooms(5, 0.5, 1), places: ENDS, groups: oneWay(20), seconds: 45 },
  gate: { build: rooms(6, 0.55, 1), places: ENDS, groups: oneWay(40), seconds: 45 },
  door: { build: rooms(12, 2.2, 0.6), places: ENDS, groups: oneWay(120), seconds: 25 },
  corner: {
    build: floor([-14, -3, 3, 0], [0, 0, 3, 12]),
    places: { west: area(-14, -3, -8, 0), east: area(0, 9, 3, 12) },
    groups: oneWay(120, 5),
    seconds: 40,
  },
  'two-way door': { build: rooms(8, 1.5, 0.3), places: ENDS, groups: bothWays(36), seconds: 80 },
  'single file': { build: rooms(6, 0.8, 3), places: ENDS, groups: bothWays(8), seconds: 120 },
  counterflow: { build: floor([-12, -1.5, 12, 1.5]), places: ENDS, groups: bothWays(60), seconds: 50 },
  hairpin: {
    build: floor(
      [-12, -7, -3, -0.2],
      [-3, -3.2, 4, -0.2],
      [4, -3.2, 7, 3.2],
      [-3, 0.2, 4, 3.2],
      [-12, 0.2, -3, 7],
    ),
    places: {
      west: area(-12, -7, -8, -0.1),
      east: area(-12, 0.1, -8, 7),
      westRoom: area(-12, -7, 7, -0.1),
      eastRoom: area(-12, 0.1, 7, 7),
    },
    groups: bothWays(120),
    seconds: 70,
  },
  fork: {
    build: floor([-12, -1.5, 0, 1.5], [0, -10, 3, 10]),
    places: { west: area(-12, -2, -9, 2), north: area(0, -10, 3, -7), south: area(0, 7, 3, 10) },
    groups: [
      { count: 16, goals: ['west', 'north'] },
      { count: 16, goals: ['north', 'south'] },
      { count: 16, goals: ['south', 'west'] },
    ],
    seconds: 50,
  },
  idlers: {
    build: floor([-12, -4, 12, 4]),
    places: { ...ENDS, middle: area(-1.5, -2.5, 1.5, 2.5) },
    groups: [holding('middle', 24), ...bothWays(8)],
    seconds: 90,
  },
  'two doors': {
    build: floor([-10, -8, -0.2, 8], [-0.2, -6.4, 0.2, -5.6], [-0.2, 1, 0.2, 4], [0.2, -8, 10, 8]),
    places: { west: area(-10, -8, -4, -4), east: area(4, -8, 10, -4), door: area(-0.1, -6.1, 0.1, -5.9) },
    groups: [holding('door', 1), { count: 4, start: 'west', goals: ['east', 'west'] }],
    seconds: 120,
  },
  heap: { build: heapOfPlanks, groups: [{ count: 60 }], seconds: 60 },
  'dense ring': { build: ring(3.6, () => 1.4), groups: [{ count: 200 }], seconds: 35 },
  necks: {
    build: ring(8, (angle) => 0.85 + 0.55 * Math.cos(2 * angle)),
    groups: [{ count: 190 }],
    seconds: 60,
  },
};

/** Grounds of the quality benchmark, for the rules that show only in a large crowd. */
export const LARGE_SITUATIONS: Record<string, Situation> = Object.fromEntries(
  ['arena-ramps', 'dense-bunny'].map((name) => [
    name,
    { build: () => generateGround(name, 1000).surface, groups: [{ count: 1000 }], seconds: 80 },
  ]),
);
