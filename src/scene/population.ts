import type { Population } from '../simulation/population/groups.ts';
import { type Triple, transformed } from '../surface/regions/shapes.ts';
import type { SceneFile } from './scene-file.ts';

/** The scene's groups, with its places and scenery in metres. */
export function populationOf({ groups, places, layers, scenery }: SceneFile, scale: number): Population {
  return {
    groups,
    layers,
    places: Object.fromEntries(
      Object.entries(places).map(([name, shape]) => [name, transformed(shape, scale)]),
    ),
    scenery: scenery?.map(({ at: [x, y, z], radius, underside, ...rest }) => ({
      ...rest,
      at: [scale * x, scale * y, scale * z] as Triple,
      radius: scale * radius,
      underside: underside && scale * underside,
    })),
  };
}
