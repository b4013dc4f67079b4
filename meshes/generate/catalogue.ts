import type { GeneratedScene } from './scene.ts';
import { buildingScene } from './scenes/building/building.ts';
import { bunnyScene } from './scenes/bunny.ts';
import { mobiusScene } from './scenes/mobius.ts';
import { torusScene } from './scenes/torus.ts';
import { treeScene } from './scenes/tree/tree.ts';

/** The generator of each folder under meshes/. */
export const SCENE_GENERATORS: Readonly<Record<string, () => GeneratedScene>> = {
  tree: treeScene,
  torus: torusScene,
  mobius: mobiusScene,
  building: buildingScene,
  bunny: bunnyScene,
};
