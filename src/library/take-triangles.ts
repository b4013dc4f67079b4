import { type Matrix4, Vector3 } from 'three';
import { InputError } from '../common/input-error.ts';
import { checkCount } from '../mesh/limits.ts';
import type { TriangleMesh } from '../mesh/triangle-mesh.ts';
import { refuse, requireFinite, requireFunction } from './arguments.ts';
import type { Triangles } from './triangles.ts';

export function checkTriangles(triangles: Triangles): void {
  if (!isList(triangles?.positions)) {
    const isFromThree = typeof triangles === 'object' && triangles !== null && 'uuid' in triangles;
    const rule = isFromThree
      ? 'what trianglesOf(mesh) from surface-crowd/three returns'
      : 'an object with positions';
    refuse('triangles', rule, triangles);
  }
  const { positions, indices, transform } = triangles;
  if (indices !== undefined && !isList(indices)) refuse('indices', 'a list of numbers', indices);
  if (transform !== undefined) requireFunction('transform', transform);
  requireMultiple('positions', positions, indices ? 3 : 9);
  if (indices) requireMultiple('indices', indices, 3);
  checkCount('triangles', indices ? indices.length / 3 : positions.length / 9, 'triangles');
}

/** Checked triangles as they stand in the world. Their fronts stay fronts in a mirror, as in Three.js. */
export function placedMesh({ positions, indices }: Triangles, toWorld: Matrix4): TriangleMesh {
  const vertexCount = positions.length / 3;
  const placed = new Float64Array(positions.length);
  for (let at = 0; at < placed.length; at++)
    placed[at] =
      Math.abs(positions[at]) < 1e9 ? positions[at] : requireFinite(`positions[${at}]`, positions[at]);
  const point = new Vector3();
  for (let at = 0; at < placed.length; at += 3)
    point.fromArray(placed, at).applyMatrix4(toWorld).toArray(placed, at);
  const triangles = new Uint32Array(indices?.length ?? vertexCount).map((_, at) => {
    const vertex = indices ? indices[at] : at;
    if (Number.isInteger(vertex) && vertex >= 0 && vertex < vertexCount) return vertex;
    return refuse(`indices[${at}]`, `a whole number from 0 to ${vertexCount - 1}`, vertex);
  });
  if (toWorld.determinant() < 0) triangles.reverse();
  return { positions: placed, triangles };
}

function isList(value: unknown): value is ArrayLike<number> {
  return Array.isArray(value) || ArrayBuffer.isView(value);
}

function requireMultiple(name: string, { length }: ArrayLike<number>, factor: number): void {
  if (length === 0 || length % factor !== 0)
    throw new InputError(`The length of ${name} must be a multiple of ${factor} above 0, not ${length}.`);
}
