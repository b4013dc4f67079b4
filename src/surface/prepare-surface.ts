import type { TriangleMesh } from '../mesh/triangle-mesh.ts';
import { buildSurface } from './build-surface.ts';
import type { SurfaceOptions } from './options.ts';
import type { Surface } from './surface.ts';

/** Builds a surface by any options. The floor finder is large, so it is loaded only when asked for. */
export async function prepareSurface(mesh: TriangleMesh, options: SurfaceOptions): Promise<Surface> {
  if (options.walkable !== 'floors') return buildSurface(mesh, options);
  const { buildFloors } = await import('./floors/build-floors.ts');
  return buildFloors(mesh, options);
}
