import type { Scene } from '../../../scene/load-scene.ts';
import { Assets } from '../../../scene/recordings/glb/assets.ts';
import type { Staging } from '../../../scene/recordings/glb/glb.ts';
import { originFor } from '../../../scene/recordings/glb/space.ts';
import type { Crowd } from '../../../simulation/crowd.ts';
import { addFigures } from './body-models.ts';
import { addScenery } from './scenery.ts';

/** Gives a GLB the viewer's own scenery and models. */
export function stage(scene: Scene, { surface, groups }: Crowd): Staging {
  const { title, credit } = scene.file;
  const assets = new Assets();
  const origin = originFor(surface);
  const scenery = addScenery(assets, scene, surface, origin);
  return { title, credit, origin, assets, scenery, meshes: addFigures(assets, groups) };
}
