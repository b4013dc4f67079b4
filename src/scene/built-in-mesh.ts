// A scene file that is saved from a built-in scene must open wherever it lands, so it names the meshes
// that come with the package, and no path.

import { InputError } from '../common/input-error.ts';
import { didYouMean } from '../common/nearest-name.ts';
import { quote } from '../common/quote.ts';

const PREFIX = 'built-in:';

export function builtInMeshName(scene: string, fileName: string): string {
  return `${PREFIX}${scene}/${fileName}`;
}

export function isBuiltInMesh(name: string): boolean {
  return name.startsWith(PREFIX);
}

/** Its path under meshes/, such as "tree/surface.obj". Throws an InputError if that is in no scene's folder. */
export function builtInMeshPath(name: string, sceneNames: readonly string[]): string {
  const path = name.slice(PREFIX.length);
  const [scene, fileName, ...deeper] = path.split('/');
  if (!sceneNames.includes(scene)) {
    const advice = didYouMean(scene, sceneNames) || ` (those are ${sceneNames.join(', ')})`;
    throw new InputError(`${quote(name)} names no built-in scene${advice}`);
  }
  if (fileName && deeper.length === 0) return path;
  throw new InputError(
    `${quote(name)} must name a mesh, such as ${quote(builtInMeshName(scene, 'surface.obj'))}`,
  );
}
