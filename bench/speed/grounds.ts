import { readFileSync } from 'node:fs';
import { readMesh } from '../../src/mesh/read-mesh.ts';
import type { TriangleMesh } from '../../src/mesh/triangle-mesh.ts';
import { withFileErrors } from '../../src/scene/node/file-error.ts';
import { buildSurface } from '../../src/surface/build-surface.ts';
import { type Ground, generateGround } from '../common/grounds.ts';

/** The name of a generated surface, or a mesh file for ants. */
export type GroundSource = string | { file: string };

export async function buildGround(source: GroundSource, agents: number): Promise<Ground> {
  if (typeof source === 'string') return generateGround(source, agents);
  const mesh = await readMeshFile(source.file);
  return { mesh, surface: buildSurface(mesh, { body: 'ant', scale: 'auto', side: 'front', agents }) };
}

export function readMeshFile(path: string): Promise<TriangleMesh> {
  return readMesh(
    withFileErrors(`read ${path}`, () => readFileSync(path)),
    path,
  );
}
