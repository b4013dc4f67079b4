import type { TriangleMesh } from '../mesh/triangle-mesh.ts';
import { buildSurface } from './build-surface.ts';
import type { SurfaceOptions } from './options.ts';
import { AMPLE_TRIANGLES } from './repair/model.ts';
import type { Surface } from './surface.ts';

/** Builds a surface by any options. The floor finder and the simplifier are large, so each loads only when needed. */
export async function prepareSurface(mesh: TriangleMesh, options: SurfaceOptions): Promise<Surface> {
  const isFine = mesh.triangles.length / 3 > AMPLE_TRIANGLES;
  const simplify = isFine ? await (await import('./repair/simplify.ts')).loadSimplifier() : undefined;
  const build =
    options.walkable === 'floors' ? (await import('./floors/build-floors.ts')).buildFloors : buildSurface;
  return build(mesh, options, simplify);
}
