import { InputError } from '../mesh/input-error.ts';
import { quote } from '../mesh/quote.ts';
import { readMesh } from '../mesh/read-mesh.ts';
import type { TriangleMesh } from '../mesh/triangle-mesh.ts';
import type { SceneFile } from './scene-file.ts';

export interface Scene {
  file: SceneFile;
  /** What agents walk on. */
  surfaceMesh: TriangleMesh;
  /** What is drawn: the surface mesh itself where the scene names no other. */
  renderMesh: TriangleMesh;
}

/** Reads a scene's meshes. `readFile` gets each name as the scene gives it, and decides where to look. */
export async function loadScene(
  file: SceneFile,
  readFile: (name: string) => Promise<Uint8Array>,
): Promise<Scene> {
  const load = async (name: string): Promise<TriangleMesh> => readMesh(await readFile(name), name);
  const renderName = file.render.file ?? file.surface.file;
  const [surfaceMesh, otherMesh] = await Promise.all([
    load(file.surface.file),
    renderName === file.surface.file ? undefined : load(renderName),
  ]);
  const renderMesh = otherMesh ?? surfaceMesh;
  for (const name of Object.keys(file.render.opacity)) {
    if (renderMesh.objects?.some((object) => object.name === name)) continue;
    throw new InputError(`render.opacity names ${quote(name)}, but ${renderName} has no such object`);
  }
  return { file, surfaceMesh, renderMesh };
}
