import * as z from 'zod';
import { InputError } from '../common/input-error.ts';
import { quote } from '../common/quote.ts';
import type { WalkableName } from '../surface/options.ts';
import type { Shape } from '../surface/regions/shapes.ts';
import { describeFaults } from './format/faults.ts';
import { checkFlockingNames, relationFaults } from './format/relations.ts';
import { type SceneFile, sceneSchema, VERSION } from './format/scene.ts';
import { readSceneJson } from './scene-json.ts';
import { withinFile } from './within-file.ts';

/** Reads a scene file, or throws an InputError that names the file and each field at fault. */
export function parseSceneFile(bytes: Uint8Array, fileName: string): SceneFile {
  const json = readSceneJson(bytes, fileName);
  // Checked first: a newer file's other faults would only mislead.
  const newer = z.object({ version: z.int().gt(VERSION) }).safeParse(json);
  if (newer.success) {
    throw new InputError(
      `${fileName}: this is a version ${newer.data.version} scene file, and this release reads ` +
        `version ${VERSION}; update surface-crowd to open it`,
    );
  }
  const result = sceneSchema.safeParse(json, { reportInput: true });
  try {
    if (!result.success) throw new InputError(describeFaults(result.error.issues));
    const faults = relationFaults(result.data);
    if (faults.length > 0) throw new InputError(describeFaults(faults));
    checkFlockingNames(result.data);
    return result.data;
  } catch (error) {
    throw withinFile(fileName, error);
  }
}

/** The scene for a bare mesh, with every default. */
export function sceneForMesh(
  name: string,
  { renderName, walkable }: { renderName?: string; walkable?: WalkableName } = {},
): SceneFile {
  // The names are those of real files, so they skip the tidying that typed names get.
  const scene = sceneSchema.parse({ version: VERSION, title: name, surface: { file: 'mesh', walkable } });
  scene.surface.file = name;
  if (renderName !== undefined) scene.render.file = renderName;
  return scene;
}

/** The one or two mesh files that a scene names, the surface's first. */
export function meshNamesOf({ surface, render }: SceneFile): string[] {
  return [...new Set([surface.file, render.file ?? surface.file])];
}

/** The scene's places, and a point for each entry of these lists: in file units, each with its name in messages. */
export function shapesOf(
  file: SceneFile,
  lists: readonly ('discomfort' | 'scenery' | 'obstacles')[],
): { label: string; shape: Shape }[] {
  const shapes = Object.entries<Shape>(file.places).map(([name, shape]) => ({
    label: `the place ${quote(name)}`,
    shape,
  }));
  for (const list of lists) {
    for (const [index, { at }] of file[list]?.entries() ?? [])
      shapes.push({ label: `${list}[${index}]`, shape: { type: 'point', at } });
  }
  return shapes;
}
