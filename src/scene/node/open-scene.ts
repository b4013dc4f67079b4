import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, isAbsolute, join } from 'node:path';
import { InputError } from '../../common/input-error.ts';
import { didYouMean } from '../../common/nearest-name.ts';
import { quote } from '../../common/quote.ts';
import { checkFileSize } from '../../mesh/limits.ts';
import type { WalkableName } from '../../surface/options.ts';
import { builtInMeshPath, isBuiltInMesh } from '../built-in-mesh.ts';
import type { SceneFile } from '../format/scene.ts';
import { type Picks, readScene, type Scene, withPicks } from '../read-scene.ts';
import { meshNamesOf, parseSceneFile, sceneForMesh } from '../scene-file.ts';
import { withinFile } from '../within-file.ts';
import { withFileErrors } from './file-error.ts';
import { locateSideFile } from './side-files.ts';

export const PACKAGE_FOLDER = dirname(createRequire(import.meta.url).resolve('surface-crowd/package.json'));
const SCENES_FOLDER = join(PACKAGE_FOLDER, 'meshes');
const SCENE_FILE = 'scene.json';

interface OpenOptions extends Picks {
  /** Decides the body for a bare mesh. */
  walkable?: WalkableName;
  /** Whether to read materials and textures. */
  appearance?: boolean;
}

interface OpenedScene {
  scene: Scene;
  /** Every file that was read. */
  inputPaths: string[];
  /** The user's own scene file, if there is one, for later errors to name. */
  scenePath: string | undefined;
  /** Whether the target is a mesh, so that nobody has said how it is to be walked. */
  isBareMesh: boolean;
}

export function builtInSceneNames(): string[] {
  const names = existsSync(SCENES_FOLDER) ? readdirSync(SCENES_FOLDER) : [];
  return names.filter((name) => existsSync(join(SCENES_FOLDER, name, SCENE_FILE))).sort();
}

/** Loads a built-in scene, a scene file, a folder with one, or a mesh. */
export async function openScene(
  target: string,
  { objects, exclude, walkable, appearance }: OpenOptions = {},
): Promise<OpenedScene> {
  const inputPaths: string[] = [];
  const read = (path: string): Uint8Array => {
    inputPaths.push(path);
    return readInput(path);
  };
  const path = locate(target);
  const isSceneFile = /\.json$/i.test(path);
  const scenePath = isSceneFile && !builtInSceneNames().includes(target) ? path : undefined;
  const file = isSceneFile ? parseSceneFile(read(path), path) : sceneForMesh(path, { walkable });
  const pathOf = (name: string): string => (isSceneFile ? locateMesh(name, path) : path);
  if (isSceneFile) requireMeshes(file, path);
  const scene = await readScene(file, async (name) => read(pathOf(name)), {
    appearance,
    readSideFile: async (reference, meshName) => read(locateSideFile(reference, pathOf(meshName))),
  }).catch((error: unknown) => {
    throw withinFile(scenePath, error);
  });
  const picked = objects || exclude ? withPicks(scene, { objects, exclude }) : scene;
  return { scene: picked, inputPaths, scenePath, isBareMesh: !isSceneFile };
}

/** The path for a name in a scene file. */
function locateMesh(name: string, scenePath: string): string {
  if (!isBuiltInMesh(name)) return isAbsolute(name) ? name : join(dirname(scenePath), name);
  const path = join(SCENES_FOLDER, builtInMeshPath(name, builtInSceneNames()));
  if (existsSync(path)) return path;
  const meshes = readdirSync(dirname(path)).filter((each) => each.endsWith('.obj'));
  throw new InputError(`${quote(name)} is no mesh of that scene (those are ${meshes.join(', ')})`);
}

/** Names all the user's meshes that are missing, before any is read. */
function requireMeshes(file: SceneFile, scenePath: string): void {
  const missing = meshNamesOf(file)
    .filter((name) => !isBuiltInMesh(name))
    .map((name) => locateMesh(name, scenePath))
    .filter((path) => !existsSync(path));
  if (missing.length === 0) return;
  throw new InputError(
    `${scenePath} needs ${missing.join(' and ')}, which cannot be found. ` +
      'A scene file only names its meshes: keep it beside them, or correct the paths in it.',
  );
}

function locate(target: string): string {
  const names = builtInSceneNames();
  if (names.includes(target)) return join(SCENES_FOLDER, target, SCENE_FILE);
  if (target !== '' && existsSync(join(target, SCENE_FILE))) return join(target, SCENE_FILE);
  if (existsSync(target) || /[./\\]/.test(target)) return target;
  const hint = didYouMean(target, names) || `; the scenes are ${names.join(', ')}`;
  throw new InputError(`${quote(target)} is neither a file nor a built-in scene${hint}`);
}

function readInput(path: string): Uint8Array {
  return withFileErrors(`read ${path}`, () => {
    const status = statSync(path);
    if (status.isDirectory()) throw new InputError(`cannot read ${path}: it is a folder`);
    if (status.isCharacterDevice() || status.isBlockDevice())
      throw new InputError(`cannot read ${path}: it is a device`);
    checkFileSize(status.size, path);
    return readFileSync(path);
  });
}
