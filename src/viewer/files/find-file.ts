import { isBuiltInMesh } from '../../scene/built-in-mesh.ts';
import type { SceneFile } from '../../scene/format/scene.ts';
import { meshNamesOf } from '../../scene/scene-file.ts';
import type { SceneFileSource } from './scene-source.ts';

/** The user's file for each mesh name that has one. Two names never share a file. */
export function findMeshes(file: SceneFile, { sceneFile, files }: SceneFileSource): Map<string, File> {
  const meshes = new Map<string, File>();
  for (const name of meshNamesOf(file).filter((each) => !isBuiltInMesh(each))) {
    const untaken = files.filter((each) => ![...meshes.values()].includes(each));
    const mesh = findFile(name, sceneFile, untaken);
    if (mesh) meshes.set(name, mesh);
  }
  return meshes;
}

/**
 * Of the files that the user gave, the one that `from` means by `path`. A browser tells the folder only
 * of files in a dropped folder, and models carry their authors' paths and letter case. So the name
 * must match, and among namesakes the one whose folders match furthest is taken.
 */
export function findFile(path: string, from: File, files: readonly File[]): File | undefined {
  const wanted = segments(`${from.name}/../${path}`);
  let [best, bestScore]: [File | undefined, number] = [undefined, 0];
  for (const file of files) {
    const own = segments(file.name);
    let score = 0;
    while (score < own.length && own[score] === wanted[score]) score++;
    if (score > bestScore) [best, bestScore] = [file, score];
  }
  return best;
}

/** From the file's name outward. */
function segments(path: string): string[] {
  const result: string[] = [];
  // macOS spells accents in file names as separate characters.
  for (const segment of path.normalize().toLowerCase().split('/')) {
    if (segment === '..') result.pop();
    else if (segment !== '.' && segment !== '') result.push(segment);
  }
  return result.reverse();
}
