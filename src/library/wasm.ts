// The `surface-crowd/wasm` entry point: all that needs WebAssembly, kept apart so that no bundler finds it from the core.
import { prepareSurface } from '../surface/prepare-surface.ts';
import { requireOptions } from './arguments.ts';
import { deliver, inCallersTerms, OPTIONS, takeOrder } from './create-surface.ts';
import type { NavSurface } from './nav-surface.ts';
import type { LoadNavSurfaceOptions } from './surface-options.ts';
import type { Triangles } from './triangles.ts';

export type { LoadNavSurfaceOptions };

/**
 * `createNavSurface` that can also keep to floors, wrap a cluttered mesh, and simplify one of over 150,000
 * triangles. The last two load WebAssembly when it is first needed.
 */
export async function loadNavSurface(
  triangles: Triangles,
  options: LoadNavSurfaceOptions = {},
): Promise<NavSurface> {
  requireOptions('loadNavSurface', options, [...OPTIONS, 'walkable', 'up', 'fit']);
  const order = takeOrder(triangles, options);
  try {
    return deliver(order, await prepareSurface(order.mesh, order.options));
  } catch (error) {
    throw inCallersTerms(error, order);
  }
}
