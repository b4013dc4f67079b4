import { readFileSync } from 'node:fs';
import { toTriangleMesh } from '../../meshes/generate/geometry/mesh.ts';
import { torus } from '../../meshes/generate/scenes/torus.ts';
import { largePlaza } from '../../meshes/generate/suite/arenas.ts';
import { ARENAS, SUITE, type TestSurface } from '../../meshes/generate/suite/suite.ts';
import { withFileErrors } from '../../src/cli/file-error.ts';
import { readMesh } from '../../src/mesh/read-mesh.ts';
import type { TriangleMesh } from '../../src/mesh/triangle-mesh.ts';
import { buildSurface } from '../../src/surface/build-surface.ts';
import type { Surface } from '../../src/surface/surface.ts';

const GENERATED: readonly TestSurface[] = [
  ...SUITE,
  ...ARENAS,
  { name: 'arena-plaza-10k', body: 'person', scale: 1, generate: largePlaza },
  { name: 'torus-3000', body: 'ant', scale: 'auto', generate: () => torus(60, 25) },
];

/** The name of a generated surface, or a mesh file for ants. */
export type GroundSource = string | { file: string };

export interface Ground {
  mesh: TriangleMesh;
  surface: Surface;
}

/** A surface for ants gets 10 m² for each, and at least 10,000 m². */
export async function buildGround(source: GroundSource, agents: number): Promise<Ground> {
  const { mesh, body, scale } =
    typeof source === 'string'
      ? generate(source)
      : ({ mesh: await readMeshFile(source.file), body: 'ant', scale: 'auto' } as const);
  return { mesh, surface: buildSurface(mesh, { body, scale, side: 'front', agents }) };
}

export function readMeshFile(path: string): Promise<TriangleMesh> {
  return readMesh(
    withFileErrors(`read ${path}`, () => readFileSync(path)),
    path,
  );
}

function generate(name: string): TestSurface & { mesh: TriangleMesh } {
  const entry = GENERATED.find((candidate) => candidate.name === name);
  if (!entry) throw new RangeError(`There is no surface "${name}".`);
  return { ...entry, mesh: toTriangleMesh(entry.generate()) };
}
