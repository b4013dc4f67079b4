import { InputError } from '../../mesh/input-error.ts';
import { loadScene, type Scene } from '../../scenario/load-scene.ts';
import { parseSceneFile, sceneForMesh } from '../../scenario/scene-file.ts';
import type { SceneSource } from './scene-source.ts';

export async function readSource(source: SceneSource): Promise<Scene> {
  switch (source.kind) {
    case 'built-in': {
      const read = (name: string): Promise<Uint8Array> =>
        download(source.urls[name], `${source.name}/${name}`);
      return loadScene(parseSceneFile(await read('scene.json'), 'scene.json'), read);
    }
    case 'scene-file': {
      const file = parseSceneFile(await bytesOf(source.sceneFile), source.name);
      return loadScene(file, (path) => bytesOf(findMesh(path, source.meshes, source.name)));
    }
    case 'mesh': {
      const { surface, render } = source;
      // Files from two folders may share a name.
      const renderName = render?.name === surface.name ? `render/${render.name}` : render?.name;
      const file = sceneForMesh(surface.name, renderName);
      return loadScene(file, (name) => bytesOf(render && name === renderName ? render : surface));
    }
  }
}

/** A browser tells a file's name but not its folder. Nothing that a user's scene names is fetched. */
function findMesh(path: string, files: File[], sceneName: string): File {
  const name = path.split('/').at(-1);
  const file = files.find((candidate) => candidate.name === name);
  if (!file) throw new InputError(`${sceneName} needs ${path}: open or drop them together`);
  return file;
}

async function bytesOf(file: File): Promise<Uint8Array> {
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch {
    throw new InputError(`${file.name}: cannot be read; it is a folder, or has changed since it was chosen`);
  }
}

async function download(url: string, name: string): Promise<Uint8Array> {
  const response = await fetch(url).catch(() => undefined);
  if (!response?.ok)
    throw new InputError(`${name}: cannot be fetched; is the viewer's server still running?`);
  return new Uint8Array(await response.arrayBuffer());
}
