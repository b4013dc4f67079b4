import { readAddress } from './address.ts';
import { listCommands } from './command-list.ts';
import { builtInScenes } from './files/built-in-scenes.ts';
import { sourceFromFiles, withRenderMesh } from './files/scene-source.ts';
import { servedScene } from './files/served-scene.ts';
import { SceneList } from './scene-list.ts';
import { DEFAULT_VIEW, viewPart } from './settings.ts';
import { Stage } from './stage/stage.ts';
import { bindCommands } from './ui/commands.ts';
import { element } from './ui/element.ts';
import { onFilesDropped, onFilesPicked } from './ui/file-inputs.ts';
import { Messages } from './ui/messages.ts';
import { Viewer } from './viewer.ts';

const messages = new Messages();
const builtIn = builtInScenes();
const address = readAddress(location.search, Object.keys(builtIn));
const served = await servedScene(builtIn).catch((error: Error) => void messages.showProblem(error.message));
const canvas = element<HTMLCanvasElement>('view');
const stage = Stage.create(canvas, element('free-area'), { ...DEFAULT_VIEW, ...viewPart(address.settings) });
const viewer = new Viewer(stage, messages, new SceneList(builtIn, served), address);

bindCommands(listCommands(viewer, stage, messages));
const openFiles = (files: File[] | Promise<File[]>): Promise<void> =>
  viewer.attempt(async () => {
    const chosen = await files;
    if (chosen.length > 0) viewer.open(sourceFromFiles(chosen));
  });
onFilesDropped(openFiles);
onFilesPicked('surface-file', openFiles);
onFilesPicked('render-file', (files) =>
  viewer.attempt(() => viewer.open(withRenderMesh(viewer.source, files))),
);

canvas.addEventListener('webglcontextlost', () =>
  messages.showProblem(
    'The browser took WebGL away. The crowd and its recordings go on, and the picture may return by itself.',
    { label: 'Reload', run: reloadKeepingRecordings },
  ),
);
canvas.addEventListener('webglcontextrestored', () => messages.clearProblem());
if (!stage) {
  document.body.classList.add('blind');
  messages.showProblem(
    'The picture needs WebGL 2, which this browser lacks or has switched off. Turn on hardware ' +
      'acceleration, or try another browser. The crowd runs unseen, and can be plotted and recorded.',
  );
  void viewer.recorder.showPlot(true);
}

viewer.begin(address.faults.length > 0 ? `Left out of the address: ${address.faults.join('; ')}.` : '');

function reloadKeepingRecordings(): void {
  if (viewer.recorder.stash()) location.reload();
  else messages.showNotice('The recordings are too large to carry over. Download them, then reload.');
}
