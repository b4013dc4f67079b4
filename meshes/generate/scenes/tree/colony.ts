// A nest among the roots, two bunches of berries, and the ants that start on the trails between them.
import { Color, Vector3 } from 'three';
import { MinHeap } from '../../../../src/common/min-heap.ts';
import type { Roster, RosterGroup } from '../../../../src/scene/population/groups.ts';
import type { Shape } from '../../../../src/surface/regions/shapes.ts';
import {
  type Mesh,
  merge,
  neighboursOf,
  type PaintedMesh,
  paint,
  vertexNormals,
} from '../../geometry/mesh.ts';
import { icosphere } from '../../geometry/polyhedra.ts';

/** Each is moved to the nearest bark. They lie on the side that the viewer opens on. */
const NEST = new Vector3(6, 2.5, 8);
const FOODS = { west: new Vector3(-27, 42, 28), east: new Vector3(36, 44, -2) };
const NEST_RADIUS = 2;
const FOOD_RADIUS = 2.2;
const TRAIL_RADIUS = 1.1;
/** Mesh vertices from one point of a trail to the next. */
const TRAIL_SPACING = 4;
/** On each trail, in each direction. */
const FORAGERS = 90;
const WANDERERS = 640;

const HOLE = new Color('#2b1b10');
const BERRY = new Color('#c8202c');
const BERRY_RADIUS = 0.85;
/** Where each berry of a bunch hangs: across, down, and out from the bark. */
const BUNCH = [
  [0, 0.6, 1.7],
  [1.2, 1.4, 2.1],
  [-1.1, 1.6, 2.2],
  [0.1, 1.9, 3.2],
  [0.1, 2.9, 2.1],
];

interface Colony extends Roster {
  berries: PaintedMesh;
  /** Darkens the bark at the nest's mouth. */
  stain(point: Vector3, color: Color): Color;
}

export function colonyOn(bark: Mesh): Colony {
  const { vertices } = bark;
  const nest = nearestVertex(bark, NEST);
  const towardsNest = pathsTo(bark, nest);
  const normals = vertexNormals(bark);
  const places: Record<string, Shape> = { nest: sphereAt(vertices[nest], NEST_RADIUS) };
  const groups: RosterGroup[] = [{ name: 'wanderers', count: WANDERERS }];
  const bunches = Object.entries(FOODS).map(([side, near]) => {
    const food = nearestVertex(bark, near);
    const [berries, start] = [`${side} berries`, `${side} trail`];
    const path = [food];
    while (path[0] !== nest) path.unshift(towardsNest[path[0]]);
    const points = path.filter((_, step) => step % TRAIL_SPACING === 0).map((at) => rounded(vertices[at]));
    places[berries] = sphereAt(vertices[food], FOOD_RADIUS);
    places[start] = { type: 'trail', points, radius: TRAIL_RADIUS };
    groups.push(
      { name: `${side}, outbound`, count: FORAGERS, start, goals: [berries, 'nest'] },
      { name: `${side}, homebound`, count: FORAGERS, start, goals: ['nest', berries] },
    );
    return bunchAt(vertices[food], normals[food]);
  });
  const stain = (point: Vector3, color: Color): Color =>
    color.lerp(HOLE, Math.max(0, 1 - (point.distanceTo(vertices[nest]) / NEST_RADIUS) ** 2));
  return { places, groups, berries: merge(bunches.flat()), stain };
}

function rounded(point: Vector3): [number, number, number] {
  return point.clone().multiplyScalar(10).round().divideScalar(10).toArray();
}

function sphereAt(centre: Vector3, radius: number): Shape {
  return { type: 'sphere', centre: rounded(centre), radius };
}

function nearestVertex({ vertices }: Mesh, point: Vector3): number {
  const distances = vertices.map((vertex) => vertex.distanceTo(point));
  return distances.indexOf(Math.min(...distances));
}

/** For each vertex, the next one on the shortest way along edges to `end`. */
function pathsTo(mesh: Mesh, end: number): number[] {
  const neighbours = neighboursOf(mesh);
  const distances = mesh.vertices.map((_, vertex) => (vertex === end ? 0 : Number.POSITIVE_INFINITY));
  const next = mesh.vertices.map(() => end);
  const open = new MinHeap();
  for (open.push(end, 0); open.size > 0; ) {
    const from = open.pop();
    for (const to of neighbours[from]) {
      const distance = distances[from] + mesh.vertices[from].distanceTo(mesh.vertices[to]);
      if (distance >= distances[to]) continue;
      [distances[to], next[to]] = [distance, from];
      open.push(to, distance);
    }
  }
  return next;
}

/** The berries hang just clear of the bark, so that ants pass under them. */
function bunchAt(point: Vector3, normal: Vector3): PaintedMesh[] {
  const across = new Vector3(0, 1, 0).cross(normal).normalize();
  const down = across.clone().cross(normal);
  const { vertices, faces } = icosphere(3);
  return BUNCH.map(([sideways, downward, outward]) => {
    const centre = point.clone().addScaledVector(across, sideways).addScaledVector(down, downward);
    centre.addScaledVector(normal, outward);
    const berry = vertices.map((vertex) => vertex.clone().setLength(BERRY_RADIUS).add(centre));
    return paint({ vertices: berry, faces }, () => BERRY);
  });
}
