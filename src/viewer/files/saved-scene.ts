import { isBuiltInMesh } from '../../scene/built-in-mesh.ts';
import type { SceneFile } from '../../scene/format/scene.ts';
import { meshNamesOf } from '../../scene/scene-file.ts';
import { writeSceneFile } from '../../scene/scene-text.ts';
import { settingsOf, withSettings } from '../../scene/settings.ts';
import type { Run } from '../runs/runs.ts';
import { fileStem } from './file-stem.ts';
import type { SceneSource } from './scene-source.ts';

interface SavedScene {
  name: string;
  text: string;
  /** Tells the user what else it takes to open the file. */
  notice: string;
}

/** The scene file that starts as the run did. `edited` is the run's own, with what was done by pointer. */
export function savedScene(
  { source, settings, agents }: Pick<Run, 'source' | 'settings' | 'agents'>,
  edited: SceneFile,
): SavedScene {
  const settled = withSettings(edited, settingsOf(edited, { ...settings, agents }));
  const file = source.kind === 'mesh' ? besideSurface(settled) : settled;
  const name = `${fileStem(file.title)}.scene.json`;
  return { name, text: writeSceneFile(file), notice: `Saved ${name}. ${adviceFor(file, source)}` };
}

/** A model from a dropped folder is named by its path. A scene file belongs in the model's own folder. */
function besideSurface(file: SceneFile): SceneFile {
  const { surface, render } = file;
  const folder = surface.file.slice(0, surface.file.lastIndexOf('/') + 1);
  const fromFolder = (name: string): string =>
    name.startsWith(folder) ? name.slice(folder.length) : name.slice(name.lastIndexOf('/') + 1);
  const name = fromFolder(surface.file);
  const renderName = render.file && fromFolder(render.file);
  return {
    ...file,
    surface: { ...surface, file: name },
    render: { ...render, file: renderName === name ? `render/${name}` : renderName },
  };
}

function adviceFor(file: SceneFile, source: SceneSource): string {
  const own = meshNamesOf(file).filter((name) => !isBuiltInMesh(name));
  if (own.length === 0) return 'It opens from any folder.';
  const neighbour = source.kind === 'scene-file' ? source.name : file.surface.file;
  return `It only names ${own.join(' and ')}, so keep it in the folder of ${neighbour}.`;
}
