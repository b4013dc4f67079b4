import { Stage } from './stage/stage.ts';
import { element } from './ui/element.ts';
import { Messages } from './ui/messages.ts';
import { Viewer } from './viewer.ts';

const messages = new Messages();
const canvas = element<HTMLCanvasElement>('view');
const stage = Stage.create(canvas, element('free-area'));

if (stage) {
  canvas.addEventListener('webglcontextlost', () =>
    messages.showProblem('The browser took WebGL away. If the picture does not return, reload the page.'),
  );
  canvas.addEventListener('webglcontextrestored', () => messages.clearProblem());
  new Viewer(stage, messages).restart();
} else {
  element('panel').hidden = true;
  messages.showProgress('');
  messages.showProblem(
    'The viewer needs WebGL 2, which this browser lacks or has switched off. ' +
      'Turn on hardware acceleration, or try another browser.',
  );
}
