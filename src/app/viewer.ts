import { DEFAULT_CROWD_OPTIONS } from '../crowd/options.ts';
import { builtInScenes } from './files/built-in-scenes.ts';
import { type SceneSource, sourceFromFiles, withRenderMesh } from './files/scene-source.ts';
import { type Run, type RunListener, type RunRequest, Runs } from './simulation/runs.ts';
import type { Frame } from './simulation/simulation.ts';
import type { Stage } from './stage/stage.ts';
import { showCaption } from './ui/caption.ts';
import { onFilesDropped, onFilesPicked } from './ui/file-inputs.ts';
import type { Messages } from './ui/messages.ts';
import { Panel } from './ui/panel.ts';
import { Recorder } from './ui/recorder.ts';

const FIRST_SCENE = 'tree';
const FIRST_OPTIONS: RunRequest['options'] = { ...DEFAULT_CROWD_OPTIONS, agents: undefined };

/** Turns what the user does into requests for runs, and passes what the runs report to the page. */
export class Viewer implements RunListener {
  private readonly scenes = builtInScenes();
  private readonly runs = new Runs(this);
  private readonly stage: Stage;
  private readonly messages: Messages;
  private readonly recorder: Recorder;
  private readonly panel: Panel;
  private isPaused = false;

  constructor(stage: Stage, messages: Messages) {
    this.stage = stage;
    this.messages = messages;
    this.recorder = new Recorder(messages);
    this.panel = new Panel(Object.keys(this.scenes), FIRST_SCENE, {
      onScene: (name) => this.restart({}, this.scenes[name]),
      onOptions: (change) => this.restart(change),
      onMeshBody: () => {
        if (this.source.kind === 'mesh') this.restart();
      },
      onPause: (isPaused) => this.setPaused(isPaused),
      onReset: () => this.restart(),
      onEnlargement: (isOn) => stage.setEnlargement(isOn),
    });
    const openFiles = (files: File[]): void => this.openOwn(() => sourceFromFiles(files));
    onFilesDropped(openFiles);
    onFilesPicked('surface-file', openFiles);
    onFilesPicked('render-file', (files) => this.openOwn(() => withRenderMesh(this.source, files)));
    document.addEventListener('visibilitychange', () => this.setPaused(this.isPaused));
    this.setPaused(false);
  }

  /** Starts afresh from the latest settings, with these changes. */
  restart(change: Partial<RunRequest['options']> = {}, source: SceneSource = this.source): void {
    const options = { ...(this.runs.latestRequest?.options ?? FIRST_OPTIONS), ...change };
    this.messages.clearProblem();
    void this.runs.open({ source, options, meshBody: this.panel.meshBody });
  }

  onPreparing({ source }: RunRequest): void {
    this.messages.showProgress(`Preparing ${source.name}…`);
  }

  onStart(run: Run): void {
    this.recorder.setRun(run);
    this.stage.show(run);
    this.panel.showRun(run);
    this.panel.showFrame(run.frame);
    showCaption(run);
    this.messages.showProgress('');
  }

  onFrame(frame: Frame): Promise<void> {
    this.recorder.append(frame.rows);
    this.panel.showFrame(frame);
    return this.stage.receive(frame);
  }

  onRefusal(error: Error, { source }: RunRequest): void {
    this.messages.showProgress('');
    // An error loses its class on the way out of a worker, and keeps its name.
    const isComplete = error.name === 'InputError' && error.message.includes(source.name);
    this.messages.showProblem(
      isComplete ? error.message : `Could not start ${source.name}: ${error.message}`,
    );
    if (this.runs.current) this.panel.showRun(this.runs.current);
  }

  onCrash(error: Error): void {
    this.recorder.setRun(undefined);
    this.messages.showProblem(`The simulation stopped (${error.message}). Press Reset to start it again.`);
  }

  private get source(): SceneSource {
    return this.runs.latestRequest?.source ?? this.scenes[FIRST_SCENE];
  }

  private openOwn(chooseSource: () => SceneSource): void {
    try {
      const source = chooseSource();
      // The count in a user's scene file wins over one typed earlier.
      this.restart(source.kind === 'scene-file' ? { agents: undefined } : {}, source);
    } catch (error) {
      this.messages.showProblem((error as Error).message);
    }
  }

  /** A hidden tab pauses too, so the crowd is where the user left it. */
  private setPaused(isPaused: boolean): void {
    this.isPaused = isPaused;
    this.runs.setRunning(!isPaused && !document.hidden);
  }
}
