import { readMesh } from '../mesh/read-mesh.ts';
import { checkObjectNames, remainingObjects, selectObjects } from '../mesh/select-objects.ts';
import type { TriangleMesh } from '../mesh/triangle-mesh.ts';
import type { SceneFile } from './scene-file.ts';
import { strayPlaceWarnings } from './stray-places.ts';

/** A scene's mesh files as they were read, before any objects are picked. They may be one and the same. */
interface WholeMeshes {
  surface: TriangleMesh;
  render: TriangleMesh;
}

export interface Scene {
  file: SceneFile;
  /** What agents walk on. */
  surfaceMesh: TriangleMesh;
  /** What is drawn: the surface mesh itself where the scene names no other. */
  renderMesh: TriangleMesh;
  wholeMeshes: WholeMeshes;
  /** Faults in the files that did not stop them being read. */
  warnings: string[];
}

interface LoadOptions {
  /** Gets a file that a mesh names, by its path from that mesh's folder. See `ReadSideFile`. */
  readSideFile?: (path: string, meshName: string) => Promise<Uint8Array>;
  /** Whether to read the render mesh's materials, textures and normals. Default false. */
  appearance?: boolean;
}

/** Reads a scene's meshes. `readFile` gets each name as the scene gives it, and decides where to look. */
export async function loadScene(
  file: SceneFile,
  readFile: (name: string) => Promise<Uint8Array>,
  { readSideFile, appearance }: LoadOptions = {},
): Promise<Scene> {
  const renderName = renderNameOf(file);
  const load = async (name: string): Promise<TriangleMesh> =>
    readMesh(await readFile(name), name, {
      readSideFile: readSideFile && ((path): Promise<Uint8Array> => readSideFile(path, name)),
      appearance: appearance && name === renderName,
    });
  const [surface, other] = await Promise.all([
    load(file.surface.file),
    renderName === file.surface.file ? undefined : load(renderName),
  ]);
  const render = other ?? surface;
  const { objects = [], opacity = {}, finish = {} } = file.render;
  checkObjectNames(surface, file.surface.objects ?? [], `surface.objects: ${file.surface.file}`);
  checkObjectNames(render, objects, `render.objects: ${renderName}`);
  checkObjectNames(render, Object.keys(opacity), `render.opacity: ${renderName}`);
  checkObjectNames(render, Object.keys(finish), `render.finish: ${renderName}`);
  return pickObjects(file, { surface, render });
}

/** The same scene with other objects as its surface, or with no names the whole file. Nothing is read. */
export function withSurfaceObjects({ file, wholeMeshes }: Scene, names: readonly string[]): Scene {
  const objects = names.length > 0 ? [...names] : undefined;
  return pickObjects({ ...file, surface: { ...file.surface, objects } }, wholeMeshes);
}

function pickObjects(file: SceneFile, wholeMeshes: WholeMeshes): Scene {
  const { surface, render } = wholeMeshes;
  const walked = file.surface.objects ?? [];
  const drawn = file.render.objects;
  const isOneFile = renderNameOf(file) === file.surface.file;
  const surfaceMesh = selectObjects(surface, walked, file.surface.file);
  const readWarnings = (isOneFile ? [surface] : [surface, render]).flatMap((mesh) => mesh.warnings ?? []);
  return {
    file,
    surfaceMesh,
    // A navmesh that comes in one file with its level is not meant to be seen.
    renderMesh: drawn
      ? selectObjects(render, drawn, renderNameOf(file))
      : remainingObjects(render, isOneFile ? walked : []),
    wholeMeshes,
    warnings: [...strayPlaceWarnings(file, surfaceMesh), ...readWarnings],
  };
}

function renderNameOf(file: SceneFile): string {
  return file.render.file ?? file.surface.file;
}
