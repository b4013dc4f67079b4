import type { Population } from '../crowd/cast/groups.ts';
import { type Triple, transformed } from '../crowd/cast/shapes.ts';
import { fittedBody, type SceneFile } from './scene-file.ts';

export function agentCountOf({ groups }: SceneFile): number {
  return groups.reduce((sum, { count }) => sum + count, 0);
}

/** The scene's groups, sharing `agents` in the file's proportions, with its places and scenery in metres. */
export function populationOf(file: SceneFile, agents: number, scale: number): Population {
  const stated = agentCountOf(file);
  let before = 0;
  const groups = file.groups.map((group) => {
    // Rounding the running total, not each share, keeps the sum exact.
    const first = Math.round((before * agents) / stated);
    before += group.count;
    // These follow the surface's body, which the caller may have changed.
    const body = group.body === fittedBody(file) ? undefined : group.body;
    return { ...group, body, count: Math.round((before * agents) / stated) - first };
  });
  const places = Object.entries(file.places).map(([name, shape]) => [name, transformed(shape, scale)]);
  const scenery = file.scenery?.map(({ at: [x, y, z], radius, underside, ...rest }) => ({
    ...rest,
    at: [scale * x, scale * y, scale * z] as Triple,
    radius: scale * radius,
    underside: underside && scale * underside,
  }));
  return { groups, places: Object.fromEntries(places), layers: file.layers, scenery };
}
