// A scene file only names its meshes, and often comes without them.

import { isBuiltInMesh } from '../../scene/built-in-mesh.ts';
import type { SceneFile } from '../../scene/format/scene.ts';
import { meshNamesOf } from '../../scene/scene-file.ts';
import { findFile, findMeshes } from './find-file.ts';
import { meshesAmong, type SceneFileSource } from './scene-source.ts';

/** A scene file, and the files that have been gathered for it so far. */
export interface Gathering {
  file: SceneFile;
  source: SceneFileSource;
}

export function missingMeshes({ file, source }: Gathering): string[] {
  const found = findMeshes(file, source);
  return meshNamesOf(file).filter((name) => !isBuiltInMesh(name) && !found.has(name));
}

/** Takes these files too, if a missing mesh is among them. */
export function gather(gathering: Gathering, files: readonly File[]): Gathering | undefined {
  const { file, source } = gathering;
  const missing = missingMeshes(gathering);
  const found = missing.flatMap((name) => findFile(name, source.sceneFile, files) ?? []);
  if (found.length === 0) return undefined;
  // A mesh that is there already must not give way to a namesake.
  const namesakes = [...findMeshes(file, source).keys()].map((name) =>
    findFile(name, source.sceneFile, files),
  );
  const added = files.filter((each) => found.includes(each) || !namesakes.includes(each));
  return { file, source: { ...source, files: [...source.files, ...added] } };
}

/** The same for files that were chosen on request, of which a lone mesh is meant whatever its name. */
export function gatherChosen(gathering: Gathering, files: readonly File[]): Gathering {
  const [wanted] = missingMeshes(gathering);
  const meshes = meshesAmong(files);
  const renamed = meshes.length === 1 ? [new File(meshes, wanted), ...files] : [];
  return gather(gathering, files) ?? gather(gathering, renamed) ?? gathering;
}
