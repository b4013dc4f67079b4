import type { Body } from '../common/body.ts';
import type { Atlas } from './atlas.ts';
import type { Scenery } from './left-out.ts';
import type { Occluders } from './occluders.ts';
import type { UpAxis } from './options.ts';
import type { Parts } from './parts.ts';
import type { SurfaceReport } from './report.ts';
import type { WallMap } from './walls/walls.ts';

/** Body radii within which a walker notices a wall. */
export const WALL_REACH = 4;

/** How a wrap stands on its model. */
export interface Footing {
  /** Per vertex: the point of the model beneath it. */
  feet: Float64Array;
  /** Metres from the model to the wrap. */
  lift: number;
}

/** Where one kind of body can walk: an oriented manifold in the file's axes and origin, in metres. */
export interface Surface extends Atlas {
  body: Body;
  /** Metres per file unit. */
  scale: number;
  /** Square metres on which agents start and find goals. Both sides of a Möbius strip count. */
  area: number;
  /** The file's axis that points up. */
  up: UpAxis;
  /** A unit up vector per vertex. */
  ups: Float64Array;
  /** Only a wrap has one. Any other surface lies on its model. */
  footing?: Footing;
  walls: WallMap;
  parts: Parts;
  occluders: Occluders;
  /** What was taken out of the model before it was fitted. */
  scenery: Scenery[];
  report: SurfaceReport;
}
