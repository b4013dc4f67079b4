import { toTriangleMesh } from '../../meshes/generate/geometry/mesh.ts';
import { sizedForAnts } from '../../meshes/generate/scene.ts';
import { smoothBunny } from '../../meshes/generate/scenes/bunny.ts';
import { torus } from '../../meshes/generate/scenes/torus.ts';
import { bareTree } from '../../meshes/generate/scenes/tree/tree.ts';
import { largePlaza } from '../../meshes/generate/suite/arenas.ts';
import { ARENAS, SUITE, type TestSurface } from '../../meshes/generate/suite/suite.ts';
import type { TriangleMesh } from '../../src/mesh/triangle-mesh.ts';
import { buildSurface } from '../../src/surface/build-surface.ts';
import type { Surface } from '../../src/surface/surface.ts';

const GENERATED: readonly TestSurface[] = [
  ...SUITE,
  ...ARENAS,
  { name: 'arena-plaza-10k', body: 'person', scale: 1, generate: largePlaza },
  { name: 'torus-3000', body: 'ant', scale: 'auto', generate: () => torus(60, 25) },
  // The surfaces of three scenes, shrunk until 1,000 ants are a dense crowd.
  { name: 'dense-torus', body: 'ant', scale: 0.32, generate: () => torus(128, 56) },
  { name: 'dense-bunny', body: 'ant', scale: 0.32, generate: () => sizedForAnts(smoothBunny()) },
  { name: 'dense-tree', body: 'ant', scale: 0.5, generate: () => bareTree(1) },
];

export interface Ground {
  mesh: TriangleMesh;
  surface: Surface;
}

/** A surface for ants gets 10 m² for each, and at least 10,000 m². */
export function generateGround(name: string, agents: number): Ground {
  const entry = GENERATED.find((candidate) => candidate.name === name);
  if (!entry) throw new RangeError(`There is no surface "${name}".`);
  const { body, scale, generate } = entry;
  const mesh = toTriangleMesh(generate());
  return { mesh, surface: buildSurface(mesh, { body, scale, side: 'front', agents }) };
}
