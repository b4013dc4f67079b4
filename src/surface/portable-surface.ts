import { Occluders } from './occluders.ts';
import type { Surface } from './surface.ts';

/** A surface as plain data, which can be posted to another thread. */
export interface PortableSurface extends Omit<Surface, 'occluders'> {
  occluders: Pick<Occluders, 'positions' | 'triangles' | 'scale'>;
}

export function toPortable(surface: Surface): PortableSurface {
  const { positions, triangles, scale } = surface.occluders;
  return { ...surface, occluders: { positions, triangles, scale } };
}

export function fromPortable(surface: PortableSurface): Surface {
  const { positions, triangles, scale } = surface.occluders;
  return { ...surface, occluders: Object.assign(new Occluders(positions, triangles), { scale }) };
}
