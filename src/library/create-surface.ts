import { InputError } from '../common/input-error.ts';
import { buildSurface } from '../surface/build-surface.ts';
import { requireOptions } from './arguments.ts';
import type { NavSurface } from './nav-surface.ts';
import type { NavSurfaceOptions } from './surface-options.ts';
import { deliver, inCallersTerms, OPTIONS, takeOrder } from './surface-order.ts';
import type { Triangles } from './triangles.ts';

/** Makes a surface on which every face can be walked. */
export function createNavSurface(triangles: Triangles, options: NavSurfaceOptions = {}): NavSurface {
  const needsWasm = ['walkable', 'fit'].find(
    (name) => typeof options === 'object' && options && name in options,
  );
  if (needsWasm)
    throw new InputError(
      `createNavSurface walks on every face. For the option ${needsWasm}, await loadNavSurface from surface-crowd/wasm.`,
    );
  requireOptions('createNavSurface', options, OPTIONS);
  const order = takeOrder(triangles, options);
  try {
    return deliver(order, buildSurface(order.mesh, order.options));
  } catch (error) {
    throw inCallersTerms(error, order);
  }
}
