import type { TriangleMesh } from '../mesh/triangle-mesh.ts';
import { fitExactly } from './build-surface.ts';
import { toleranceFor } from './clutter.ts';
import { OPTIONAL_REASONS } from './left-out.ts';
import { leavesOut, type SurfaceOptions } from './options.ts';
import { AMPLE_TRIANGLES, repairModel } from './repair/model.ts';
import type { Simplifier } from './repair/simplify.ts';
import { ScaleError } from './scale.ts';
import type { Surface } from './surface.ts';

/** Builds a surface by any options. The floor finder, the wrap and the simplifier are large, so each loads only when needed. */
export async function prepareSurface(mesh: TriangleMesh, options: SurfaceOptions): Promise<Surface> {
  const isFine = mesh.triangles.length / 3 > AMPLE_TRIANGLES;
  const model = repairModel(mesh, options, isFine ? await loadSimplifier() : undefined);
  try {
    if (options.walkable === 'floors')
      return (await import('./floors/build-floors.ts')).buildFloors(model, options);
    const exact =
      options.fit === 'wrap' ? undefined : fitExactly(model, options, toleranceFor(model, options));
    return exact ?? (await import('./wrap/wrap.ts')).buildWrap(model, options, await loadSimplifier());
  } catch (error) {
    if (!(error instanceof ScaleError) || error.kind === 'too large' || model.scenery.length === 0)
      throw error;
    // With no room on the rest, what looked like scenery is the ground after all, as a room is round a lamp.
    const leaveOutFor = OPTIONAL_REASONS.filter(
      (reason) => leavesOut(options, reason) && model.scenery.every((scenery) => scenery.reason !== reason),
    );
    return prepareSurface(mesh, { ...options, leaveOutFor });
  }
}

async function loadSimplifier(): Promise<Simplifier> {
  return (await import('./repair/simplify.ts')).loadSimplifier();
}
