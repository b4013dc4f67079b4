import type { Crowd } from '../../../crowd/crowd.ts';
import type { Scene } from '../../../scenario/load-scene.ts';
import { Assets } from '../../../scenario/recordings/glb/assets.ts';
import type { Staging } from '../../../scenario/recordings/glb/glb.ts';
import { originFor } from '../../../scenario/recordings/glb/space.ts';
import { addFigures } from './figures.ts';
import { addScenery } from './scenery.ts';

/** Gives a GLB the viewer's own scenery and models. */
export function stage(scene: Scene, { surface, groups }: Crowd): Staging {
  const { title, credit } = scene.file;
  const assets = new Assets();
  const origin = originFor(surface);
  const scenery = addScenery(assets, scene, surface, origin);
  return { title, credit, origin, assets, scenery, meshes: addFigures(assets, groups) };
}
