import type { Population } from '../../../scene/population/population.ts';
import type { Scene } from '../../../scene/read-scene.ts';
import { Assets } from '../../../scene/recordings/glb/assets.ts';
import type { Staging } from '../../../scene/recordings/glb/glb.ts';
import { originFor } from '../../../scene/recordings/glb/space.ts';
import { addBodyModels } from './body-models.ts';
import { addScenery } from './scenery.ts';

/** Gives a GLB the viewer's own scenery and models. */
export function stage(scene: Scene, { crowd, groups }: Population): Staging {
  const surface = crowd.surface.ground;
  const { title, credit } = scene.file;
  const assets = new Assets();
  const origin = originFor(surface);
  const scenery = addScenery(assets, scene, surface, origin);
  return { title, credit, origin, assets, scenery, meshes: addBodyModels(assets, groups) };
}
