import { Vector3 } from 'three';
import { atan2 } from '../common/exact-math.ts';
import { magnitude, type Vector2D } from '../common/plane.ts';
import { readVector, writeVector } from '../common/vectors.ts';
import { areaVector, type HalfEdgeMesh, previousOf } from './half-edges.ts';

/** Offsets in `Atlas.frames`: each face's first corner, and its unit x axis, y axis and normal. */
export const FRAME = { origin: 0, xAxis: 3, yAxis: 6, normal: 9, stride: 12 } as const;
/** Offsets in `Atlas.edges`: each half-edge's start, unit direction and length in its face's plane. */
export const EDGE = { x: 0, y: 1, alongX: 2, alongY: 3, length: 4, stride: 5 } as const;

/** A mesh with a 2D coordinate system, in metres, on every face. */
export interface Atlas extends HalfEdgeMesh {
  faceCount: number;
  frames: Float64Array;
  edges: Float64Array;
}

/** A point on the surface, in the coordinates of its face. */
export interface Place extends Vector2D {
  face: number;
}

export function buildAtlas(mesh: HalfEdgeMesh): Atlas {
  const { positions, corners, twins } = mesh;
  const faceCount = corners.length / 3;
  const frames = new Float64Array(FRAME.stride * faceCount);
  const edges = new Float64Array(EDGE.stride * corners.length);
  const [origin, xAxis, yAxis, normal, apex] = Array.from({ length: 5 }, () => new Vector3());
  const vectorsPerFrame = FRAME.stride / 3;
  for (let face = 0; face < faceCount; face++) {
    readVector(positions, corners[3 * face], origin);
    readVector(positions, corners[3 * face + 1], xAxis).sub(origin);
    readVector(positions, corners[3 * face + 2], apex).sub(origin);
    const base = xAxis.length();
    areaVector(positions, corners, face, normal).normalize();
    yAxis.crossVectors(normal, xAxis.normalize());
    writeVector(frames, vectorsPerFrame * face + FRAME.origin / 3, origin);
    writeVector(frames, vectorsPerFrame * face + FRAME.xAxis / 3, xAxis);
    writeVector(frames, vectorsPerFrame * face + FRAME.yAxis / 3, yAxis);
    writeVector(frames, vectorsPerFrame * face + FRAME.normal / 3, normal);
    writeEdge(edges, 3 * face, 0, 0, base, 0);
    writeEdge(edges, 3 * face + 1, base, 0, apex.dot(xAxis), apex.dot(yAxis));
    writeEdge(edges, 3 * face + 2, apex.dot(xAxis), apex.dot(yAxis), 0, 0);
  }
  return { positions, corners, twins, faceCount, frames, edges };
}

function writeEdge(
  edges: Float64Array,
  halfEdge: number,
  x: number,
  y: number,
  toX: number,
  toY: number,
): void {
  const at = EDGE.stride * halfEdge;
  const length = magnitude(toX - x, toY - y);
  edges[at + EDGE.x] = x;
  edges[at + EDGE.y] = y;
  edges[at + EDGE.alongX] = (toX - x) / length;
  edges[at + EDGE.alongY] = (toY - y) / length;
  edges[at + EDGE.length] = length;
}

export function faceArea({ edges }: Atlas, face: number): number {
  return (edges[EDGE.stride * 3 * face + EDGE.length] * edges[EDGE.stride * (3 * face + 2) + EDGE.y]) / 2;
}

export function faceNormal({ frames }: Atlas, face: number, result: Vector3): Vector3 {
  const at = FRAME.stride * face + FRAME.normal;
  return result.set(frames[at], frames[at + 1], frames[at + 2]);
}

/** The angle of the face's corner at which the half-edge starts. */
export function cornerAngle({ edges }: Atlas, halfEdge: number): number {
  const out = EDGE.stride * halfEdge;
  const back = EDGE.stride * previousOf(halfEdge);
  const [outX, outY] = [edges[out + EDGE.alongX], edges[out + EDGE.alongY]];
  const [backX, backY] = [-edges[back + EDGE.alongX], -edges[back + EDGE.alongY]];
  return atan2(Math.abs(outX * backY - outY * backX), outX * backX + outY * backY);
}

/** A vector of the face's plane, in space. */
export function vectorInSpace(
  { frames }: Atlas,
  face: number,
  x: number,
  y: number,
  result: Vector3,
): Vector3 {
  const xAxis = FRAME.stride * face + FRAME.xAxis;
  const yAxis = FRAME.stride * face + FRAME.yAxis;
  return result.set(
    x * frames[xAxis] + y * frames[yAxis],
    x * frames[xAxis + 1] + y * frames[yAxis + 1],
    x * frames[xAxis + 2] + y * frames[yAxis + 2],
  );
}

export function pointInSpace(atlas: Atlas, { face, x, y }: Place, result: Vector3): Vector3 {
  const origin = FRAME.stride * face + FRAME.origin;
  vectorInSpace(atlas, face, x, y, result);
  result.x += atlas.frames[origin];
  result.y += atlas.frames[origin + 1];
  result.z += atlas.frames[origin + 2];
  return result;
}
