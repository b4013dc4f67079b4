import { Matrix3, Vector3 } from 'three';
import { atan2 } from '../../common/exact-math.ts';
import { magnitude } from '../../common/plane.ts';
import { readVector, writeVector } from '../../common/vectors.ts';
import { areaVector, faceOf, type HalfEdgeMesh, link, nextOf, previousOf, WALL } from '../half-edges.ts';
import { findPieces } from '../pieces.ts';

// Lengths are in multiples of the swelling.
/** Parts differ in swelling by up to this, so that faces in one plane end up in different ones. */
const SPREAD = 0.2;
/** At a spike, moving every face out would send the tip far off. */
const FURTHEST = 2.5;
/** How far a rim's lip reaches out, and down. It tucks under, so that a sleeve meets the end that it is flush with. */
const LIP_REACH = -1.5;
const LIP_DEPTH = 6;
/** Far above rounding and far below notice: no vertex is left exactly on another face or edge. */
const JITTER = 1e-4;
/** Keeps the solution small in directions that no face decides. */
const DAMPING = 1e-3;
/** Per vertex: the six distinct entries of the sum of w n nᵀ, then the sum of w n. */
const STRIDE = 9;

/**
 * Moves every face out along its normal by about `distance`, and every rim outward. Rims also get a lip
 * that bends down, to cut through a sheet that lies level with them. The lips' tips are the last vertices.
 */
export function swell(mesh: HalfEdgeMesh, distance: number): HalfEdgeMesh {
  const planes = sumPlanes(mesh);
  const { labels } = findPieces(mesh.twins);
  const partOf = new Int32Array(mesh.positions.length / 3);
  for (let corner = 0; corner < mesh.corners.length; corner++)
    partOf[mesh.corners[corner]] = labels[faceOf(corner)];
  const positions = new Float64Array(mesh.positions.length);
  const [step, point] = [new Vector3(), new Vector3()];
  for (let vertex = 0; vertex < partOf.length; vertex++) {
    const own = distance * (1 - SPREAD * ((partOf[vertex] * Math.SQRT2) % 1));
    solveStep(planes, STRIDE * vertex, step).clampLength(0, FURTHEST);
    writeVector(positions, vertex, readVector(mesh.positions, vertex, point).addScaledVector(step, own));
  }
  const swollen = addLips({ ...mesh, positions }, findBareRims(mesh), distance);
  for (let at = 0; at < swollen.positions.length; at++)
    swollen.positions[at] += JITTER * distance * noise(at);
  return swollen;
}

/** From 0 up to 1, with no pattern among near indices. */
function noise(index: number): number {
  const mixed = Math.imul(index ^ (index >>> 15) ^ 0x5bd1e995, 0x9e3779b1);
  return (Math.imul(mixed ^ (mixed >>> 13), 0x85ebca6b) >>> 0) / 2 ** 32;
}

const [normal, along, back, outward] = [new Vector3(), new Vector3(), new Vector3(), new Vector3()];

function edgeVector({ positions, corners }: HalfEdgeMesh, halfEdge: number, result: Vector3): Vector3 {
  const [start, end] = [3 * corners[halfEdge], 3 * corners[nextOf(halfEdge)]];
  return result.set(
    positions[end] - positions[start],
    positions[end + 1] - positions[start + 1],
    positions[end + 2] - positions[start + 2],
  );
}

/** Gathers the planes that each vertex must move out with: its faces by their angles, and its rims. */
function sumPlanes(mesh: HalfEdgeMesh): Float64Array {
  const { positions, corners, twins } = mesh;
  const sums = new Float64Array((STRIDE * positions.length) / 3);
  const add = (vertex: number, { x, y, z }: Vector3, weight: number): void => {
    const at = STRIDE * vertex;
    sums[at] += weight * x * x;
    sums[at + 1] += weight * x * y;
    sums[at + 2] += weight * x * z;
    sums[at + 3] += weight * y * y;
    sums[at + 4] += weight * y * z;
    sums[at + 5] += weight * z * z;
    sums[at + 6] += weight * x;
    sums[at + 7] += weight * y;
    sums[at + 8] += weight * z;
  };
  for (let halfEdge = 0; halfEdge < corners.length; halfEdge++) {
    if (halfEdge % 3 === 0) areaVector(positions, corners, faceOf(halfEdge), normal).normalize();
    edgeVector(mesh, halfEdge, along);
    edgeVector(mesh, previousOf(halfEdge), back).negate();
    const angle = atan2(outward.crossVectors(along, back).length(), along.dot(back));
    add(corners[halfEdge], normal, angle);
    if (twins[halfEdge] !== WALL) continue;
    outward.crossVectors(along, normal).normalize();
    add(corners[halfEdge], outward, 1);
    add(corners[nextOf(halfEdge)], outward, 1);
  }
  return sums;
}

const matrix = new Matrix3();

/** The step that comes nearest to moving each of a vertex's planes out by 1, by least squares. */
function solveStep(sums: Float64Array, at: number, result: Vector3): Vector3 {
  const damping = DAMPING * (sums[at] + sums[at + 3] + sums[at + 5]);
  const [xy, xz, yz] = [sums[at + 1], sums[at + 2], sums[at + 4]];
  matrix.set(sums[at] + damping, xy, xz, xy, sums[at + 3] + damping, yz, xz, yz, sums[at + 5] + damping);
  return result.set(sums[at + 6], sums[at + 7], sums[at + 8]).applyMatrix3(matrix.invert());
}

/** Where both sides of a sheet are walked, a lip on one would cut into the other. */
function findBareRims({ positions, corners, twins }: HalfEdgeMesh): number[] {
  const rims: number[] = [];
  for (let halfEdge = 0; halfEdge < twins.length; halfEdge++)
    if (twins[halfEdge] === WALL) rims.push(halfEdge);
  const pointOf = (halfEdge: number): string =>
    positions.subarray(3 * corners[halfEdge], 3 * corners[halfEdge] + 3).join();
  const spans = new Set(rims.map((rim) => `${pointOf(rim)} ${pointOf(nextOf(rim))}`));
  return rims.filter((rim) => !spans.has(`${pointOf(nextOf(rim))} ${pointOf(rim)}`));
}

function addLips(mesh: HalfEdgeMesh, rims: number[], distance: number): HalfEdgeMesh {
  const slopes = new Map<number, Vector3>();
  for (const rim of rims) {
    areaVector(mesh.positions, mesh.corners, faceOf(rim), normal).normalize();
    outward
      .crossVectors(edgeVector(mesh, rim, along), normal)
      .normalize()
      .multiplyScalar(LIP_REACH)
      .addScaledVector(normal, -LIP_DEPTH);
    for (const vertex of [mesh.corners[rim], mesh.corners[nextOf(rim)]]) {
      slopes.set(vertex, (slopes.get(vertex) ?? new Vector3()).add(outward));
    }
  }
  const positions = new Float64Array(mesh.positions.length + 3 * slopes.size);
  const corners = new Int32Array(mesh.corners.length + 6 * rims.length);
  const twins = new Int32Array(corners.length).fill(WALL);
  positions.set(mesh.positions);
  corners.set(mesh.corners);
  twins.set(mesh.twins);
  const tips = new Map<number, number>();
  for (const [vertex, slope] of slopes) {
    const tip = mesh.positions.length / 3 + tips.size;
    tips.set(vertex, tip);
    writeVector(
      positions,
      tip,
      slope.setLength(magnitude(LIP_REACH, LIP_DEPTH) * distance).add(readVector(positions, vertex, along)),
    );
  }
  const lipFrom = new Map(rims.map((rim, index) => [corners[rim], mesh.corners.length + 6 * index]));
  rims.forEach((rim, index) => {
    const lip = mesh.corners.length + 6 * index;
    const [start, end] = [corners[rim], corners[nextOf(rim)]];
    const [startTip, endTip] = [tips.get(start) ?? start, tips.get(end) ?? end];
    corners.set([end, start, startTip, end, startTip, endTip], lip);
    link(twins, rim, lip);
    link(twins, lip + 2, lip + 3);
    const following = lipFrom.get(end);
    if (following !== undefined) link(twins, lip + 5, following + 1);
  });
  return { positions, corners, twins };
}
