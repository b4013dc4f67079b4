// A scene file that is saved from a built-in scene must open wherever it lands, so it names the meshes
// that come with the package, and no path.

import { InputError } from '../common/input-error.ts';
import { didYouMean } from '../common/nearest-name.ts';
import { quote } from '../common/quote.ts';

const PREFIX = 'built-in:';
const FILE_NAMES = ['surface.obj', 'render.obj'];

export function builtInMeshName(scene: string, fileName: string): string {
  return `${PREFIX}${scene}/${fileName}`;
}

export function isBuiltInMesh(name: string): boolean {
  return name.startsWith(PREFIX);
}

/** Its path under meshes/, such as "tree/surface.obj". Throws an InputError if no scene has such a mesh. */
export function builtInMeshPath(name: string, sceneNames: readonly string[]): string {
  const known = sceneNames.flatMap((scene) => FILE_NAMES.map((fileName) => `${scene}/${fileName}`));
  const path = name.slice(PREFIX.length);
  if (known.includes(path)) return path;
  const advice = didYouMean(path, known) || `; the scenes are ${sceneNames.join(', ')}`;
  throw new InputError(`there is no built-in mesh ${quote(path)}${advice}`);
}
