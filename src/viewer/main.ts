import { readAddress } from './address.ts';
import { listCommands } from './command-list.ts';
import { BUILT_IN_URLS } from './files/built-in-scenes.ts';
import { Opener } from './files/opener.ts';
import { builtInNames } from './files/scene-source.ts';
import { servedScene } from './files/served-scene.ts';
import { SceneList } from './scene-list.ts';
import { DEFAULT_VIEW, viewPart } from './settings.ts';
import { Stage } from './stage/stage.ts';
import { bindCommands } from './ui/commands.ts';
import { element } from './ui/element.ts';
import { Messages } from './ui/messages.ts';
import { Viewer } from './viewer.ts';

const messages = new Messages();
const builtIn = builtInNames(BUILT_IN_URLS);
const address = readAddress(location.search, builtIn);
const served = await servedScene().catch((error: Error) => void messages.showProblem(error.message));
const canvas = element<HTMLCanvasElement>('view');
const stage = Stage.create(canvas, element('free-area'), { ...DEFAULT_VIEW, ...viewPart(address.settings) });
const viewer = new Viewer(stage, messages, new SceneList(builtIn, served), address);

bindCommands(listCommands(viewer, stage, messages));
new Opener(viewer, messages).listen();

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
  void viewer.recorder.chart.show(true);
}

viewer.begin(address.faults.length > 0 ? `Left out of the address: ${address.faults.join('; ')}.` : '');

function reloadKeepingRecordings(): void {
  if (viewer.recorder.storeInTab()) location.reload();
  else messages.showNotice('The recordings are too large to carry over. Download them, then reload.');
}
