// Floors are found in a plan of the level: x and y lie flat and z is up, in metres from the level's low corner.
import { Vector3 } from 'three';
import { tan } from '../../common/exact-math.ts';
import { magnitude } from '../../common/plane.ts';
import { UnionFind } from '../../common/union-find.ts';
import { readVector } from '../../common/vectors.ts';
import { areaVector, boundsOf, faceOf, type HalfEdgeMesh, nextOf } from '../half-edges.ts';
import type { Occluders } from '../occluders.ts';
import type { UpAxis } from '../options.ts';
import { forEachEdge } from '../repair/edges.ts';

/** Rise over run. */
export const STEEPEST_SLOPE = tan((46 * Math.PI) / 180);
/** The deck of a triangle that is too steep to stand on. */
export const STEEP = -1;
/** Metres from the plan's origin to the level. No round number, so that no wall lies along the side of a cell. */
const MARGIN = 0.0437;

export interface Level {
  positions: Float64Array;
  triangles: Int32Array;
  /** The far corner of the plan. */
  size: Vector3;
  /** Per triangle: `STEEP`, or a label that it shares with those that carry it on without overlap. */
  decks: Int32Array;
  /** Per triangle: a label that it shares with all that it joins by edges of two triangles. */
  shells: Int32Array;
  /** From the file's axes and origin, in metres, and back. */
  toPlan: (mesh: HalfEdgeMesh) => HalfEdgeMesh;
  fromPlan: (mesh: HalfEdgeMesh) => HalfEdgeMesh;
}

export function planLevel({ positions: original, triangles, scale }: Occluders, up: UpAxis): Level {
  const axes = up === 'z' ? [0, 1, 2] : [2, 0, 1];
  const { min, max } = boundsOf(original, triangles);
  const origin = min.multiplyScalar(scale).subScalar(MARGIN).toArray();
  const intoPlan = (points: Float64Array): Float64Array =>
    points.map((_, at) => points[at - (at % 3) + axes[at % 3]] - origin[axes[at % 3]]);
  const outOfPlan = (points: Float64Array): Float64Array =>
    points.map((_, at) => points[at - (at % 3) + axes.indexOf(at % 3)] + origin[at % 3]);
  const positions = intoPlan(original.map((coordinate) => scale * coordinate));
  return {
    positions,
    triangles,
    size: new Vector3().fromArray(intoPlan(Float64Array.from(max.multiplyScalar(scale)))),
    ...labelTriangles(positions, triangles),
    toPlan: (mesh) => ({ ...mesh, positions: intoPlan(mesh.positions) }),
    fromPlan: (mesh) => ({ ...mesh, positions: outOfPlan(mesh.positions) }),
  };
}

function labelTriangles(positions: Float64Array, triangles: Int32Array): Pick<Level, 'decks' | 'shells'> {
  const count = triangles.length / 3;
  const normal = new Vector3();
  // 1 or -1, by the winding seen from above, or 0 if steep.
  const turns = new Int8Array(count).map((_, triangle) => {
    const { x, y, z } = areaVector(positions, triangles, triangle, normal);
    return magnitude(x, y) <= STEEPEST_SLOPE * Math.abs(z) ? Math.sign(z) : 0;
  });
  const sideOf = (edge: number): number =>
    turns[faceOf(edge)] * Math.sign(triangles[edge] - triangles[nextOf(edge)]);
  const [decks, shells] = [new UnionFind(count), new UnionFind(count)];
  forEachEdge(triangles, positions.length / 3, (edges) => {
    if (edges.length === 2) shells.merge(faceOf(edges[0]), faceOf(edges[1]));
    const gentle = edges.filter((edge) => turns[faceOf(edge)] !== 0);
    if (gentle.length === 2 && sideOf(gentle[0]) !== sideOf(gentle[1]))
      decks.merge(faceOf(gentle[0]), faceOf(gentle[1]));
  });
  return {
    decks: new Int32Array(count).map((_, triangle) => (turns[triangle] === 0 ? STEEP : decks.find(triangle))),
    shells: new Int32Array(count).map((_, triangle) => shells.find(triangle)),
  };
}

/** A plane, by its height over the plan's origin and its rise along x and y. */
export interface Plane {
  height: number;
  slopeX: number;
  slopeY: number;
}

export function heightOn({ height, slopeX, slopeY }: Plane, x: number, y: number): number {
  return height + slopeX * x + slopeY * y;
}

const vector = new Vector3();

export function planeOf(positions: Float64Array, corners: ArrayLike<number>, face: number): Plane {
  areaVector(positions, corners, face, vector);
  const [slopeX, slopeY] = [-vector.x / vector.z, -vector.y / vector.z];
  const { x, y, z } = readVector(positions, corners[3 * face], vector);
  return { height: z - slopeX * x - slopeY * y, slopeX, slopeY };
}
