import { InputError } from '../../common/input-error.ts';
import { checkFileSize } from '../../mesh/limits.ts';
import { builtInMeshName, builtInMeshPath, isBuiltInMesh } from '../../scene/built-in-mesh.ts';
import type { SceneFile } from '../../scene/format/scene.ts';
import { readScene, type Scene } from '../../scene/read-scene.ts';
import { parseSceneFile, sceneForMesh } from '../../scene/scene-file.ts';
import { findFile, findMeshes } from './find-file.ts';
import { builtInNames, type SceneFileSource, type SceneSource } from './scene-source.ts';

type Urls = Readonly<Record<string, string>>;

/** Only built-in files are fetched, from `urls`. Whatever else a scene or model names is among the user's files, or missing. */
export async function readSource(source: SceneSource, urls: Urls): Promise<Scene> {
  const { file, meshes } = await describe(source, urls);
  const files = source.kind === 'built-in' ? [] : source.files;
  const readMesh = async (name: string): Promise<Uint8Array> => {
    const mesh = meshes.get(name);
    if (mesh) return bytesOf(mesh);
    if (isBuiltInMesh(name)) return download(builtInMeshPath(name, builtInNames(urls)), urls);
    throw new InputError(`${source.name} needs ${name}: open or drop them together`);
  };
  return readScene(file, readMesh, {
    appearance: meshes.size > 0,
    async readSideFile(path, meshName): Promise<Uint8Array> {
      const mesh = meshes.get(meshName);
      const sideFile = mesh && findFile(path, mesh, files);
      if (!sideFile) throw new InputError('open or drop it together with the model');
      return bytesOf(sideFile);
    },
  });
}

export async function readSceneFile({ sceneFile, name }: SceneFileSource): Promise<SceneFile> {
  return parseSceneFile(await bytesOf(sceneFile), name);
}

/** Any source as a scene file, with the user's file for each mesh name that has one. */
async function describe(
  source: SceneSource,
  urls: Urls,
): Promise<{ file: SceneFile; meshes: Map<string, File> }> {
  switch (source.kind) {
    case 'built-in': {
      const path = `${source.name}/scene.json`;
      const file = parseSceneFile(await download(path, urls), path);
      for (const mesh of [file.surface, file.render]) mesh.file &&= builtInMeshName(source.name, mesh.file);
      return { file, meshes: new Map() };
    }
    case 'scene-file': {
      const file = await readSceneFile(source);
      return { file, meshes: findMeshes(file, source) };
    }
    case 'mesh': {
      const { surface, render } = source;
      const meshes = new Map([[surface.name, surface]]);
      // Files from two folders may share a name.
      if (render) meshes.set(render.name === surface.name ? `render/${render.name}` : render.name, render);
      const [name, renderName] = meshes.keys();
      return { file: sceneForMesh(name, { renderName }), meshes };
    }
  }
}

async function bytesOf(file: File): Promise<Uint8Array> {
  checkFileSize(file.size, file.name);
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch {
    throw new InputError(`${file.name}: cannot be read; it is a folder, or has changed since it was chosen`);
  }
}

async function download(path: string, urls: Urls): Promise<Uint8Array> {
  if (!Object.hasOwn(urls, path)) throw new InputError(`there is no built-in file ${path}`);
  const response = await fetch(urls[path]).catch(() => undefined);
  if (!response?.ok)
    throw new InputError(`${path}: cannot be fetched; is the viewer's server still running?`);
  return new Uint8Array(await response.arrayBuffer());
}
