import { InputError } from '../../common/input-error.ts';
import { checkFileSize } from '../../mesh/limits.ts';
import { loadScene, type Scene } from '../../scenario/load-scene.ts';
import { parseSceneFile, type SceneFile, sceneForMesh } from '../../scenario/scene-file.ts';
import { findFile } from './find-file.ts';
import type { SceneSource } from './scene-source.ts';

export async function readSource(source: SceneSource): Promise<Scene> {
  switch (source.kind) {
    case 'built-in': {
      const read = (name: string): Promise<Uint8Array> =>
        download(source.urls[name], `${source.name}/${name}`);
      return loadScene(parseSceneFile(await read('scene.json'), 'scene.json'), read);
    }
    case 'scene-file': {
      const { sceneFile, files, name } = source;
      const meshNamed = (path: string): File => {
        const mesh = findFile(path, sceneFile, files);
        if (!mesh) throw new InputError(`${name} needs ${path}: open or drop them together`);
        return mesh;
      };
      return loadOwnScene(parseSceneFile(await bytesOf(sceneFile), name), meshNamed, files);
    }
    case 'mesh': {
      const { surface, render, files } = source;
      // Files from two folders may share a name.
      const renderName = render?.name === surface.name ? `render/${render.name}` : render?.name;
      const file = sceneForMesh(surface.name, { renderName });
      return loadOwnScene(file, (name) => (render && name === renderName ? render : surface), files);
    }
  }
}

/** Nothing that a user's scene or model names is fetched: it is among `files`, or it is missing. */
function loadOwnScene(file: SceneFile, meshNamed: (name: string) => File, files: File[]): Promise<Scene> {
  return loadScene(file, async (name) => bytesOf(meshNamed(name)), {
    appearance: true,
    async readSideFile(path, meshName): Promise<Uint8Array> {
      const sideFile = findFile(path, meshNamed(meshName), files);
      if (!sideFile) throw new InputError('open or drop it together with the model');
      return bytesOf(sideFile);
    },
  });
}

async function bytesOf(file: File): Promise<Uint8Array> {
  checkFileSize(file.size, file.name);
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
