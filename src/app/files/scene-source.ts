import { InputError } from '../../mesh/input-error.ts';

/** A scene that has not been read yet. It can be posted to a worker. */
export type SceneSource =
  | { kind: 'built-in'; name: string; urls: Record<string, string> }
  | { kind: 'scene-file'; name: string; sceneFile: File; meshes: File[] }
  | { kind: 'mesh'; name: string; surface: File; render?: File };

/** Files that come along when a model's whole folder is selected. */
const COMPANION = /\.(mtl|png|jpe?g|tga|bmp|md|txt)$/i;
const SURFACE_HINT = /surface|nav|walk/i;
const RENDER_HINT = /render|visual/i;

/** Makes sense of files that were picked or dropped together. */
export function sourceFromFiles(files: readonly File[]): SceneSource {
  const sceneFiles = files.filter((file) => /\.json$/i.test(file.name));
  if (sceneFiles.length > 1) throw new InputError(`Open one scene file at a time, not ${sceneFiles.length}.`);
  if (sceneFiles.length === 1) {
    return { kind: 'scene-file', name: sceneFiles[0].name, sceneFile: sceneFiles[0], meshes: [...files] };
  }
  const models = files.filter((file) => !COMPANION.test(file.name));
  // With no model among them, the mesh reader says what is wrong with the first.
  const meshes = models.length > 0 ? models : files.slice(0, 1);
  if (meshes.length === 0 || meshes.length > 2) {
    throw new InputError(
      `Open one mesh, a surface mesh with its render mesh, or a scene.json with its meshes; got ${meshes.length} files.`,
    );
  }
  const [surface, render] = meshes.toSorted((a, b) => surfaceHint(b) - surfaceHint(a) || a.size - b.size);
  return { kind: 'mesh', name: surface.name, surface, render };
}

export function withRenderMesh(source: SceneSource, render: File): SceneSource {
  if (source.kind !== 'mesh') {
    throw new InputError('Open the mesh to walk on first. A render mesh is then drawn in its place.');
  }
  return { ...source, render };
}

function surfaceHint({ name }: File): number {
  return Number(SURFACE_HINT.test(name)) - Number(RENDER_HINT.test(name));
}
