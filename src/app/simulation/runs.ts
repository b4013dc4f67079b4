import { type CrowdOptions, completeOptions } from '../../crowd/options.ts';
import type { Scene } from '../../scenario/load-scene.ts';
import { fittedBody } from '../../scenario/scene-file.ts';
import type { BodyName } from '../../surface/body.ts';
import type { SceneSource } from '../files/scene-source.ts';
import { RunWorker } from './run-worker.ts';
import type { Frame } from './simulation.ts';
import type { RunStart } from './worker.ts';

export interface RunRequest {
  source: SceneSource;
  /** With no count of agents, the scene's own is used. */
  options: Omit<CrowdOptions, 'agents'> & { agents?: number };
  /** Who walks on a bare mesh. A scene file names its own body. */
  meshBody: BodyName;
}

export interface Run extends RunStart {
  request: RunRequest;
  scene: Scene;
  options: CrowdOptions;
  body: BodyName;
}

export interface RunListener {
  onPreparing(request: RunRequest): void;
  onStart(run: Run): void;
  /** The next frame is asked for when this settles. */
  onFrame(frame: Frame): Promise<void>;
  /** The request came to nothing, and the current run goes on. */
  onRefusal(error: Error, request: RunRequest): void;
  /** The current run has stopped for good. */
  onCrash(error: Error): void;
}

/** Keeps one run going, and replaces it only once the next one has started. */
export class Runs {
  private readonly listener: RunListener;
  private active: { run: Run; worker: RunWorker } | undefined;
  private pending: { request: RunRequest; worker: RunWorker } | undefined;
  private isRunning = true;

  constructor(listener: RunListener) {
    this.listener = listener;
  }

  get current(): Run | undefined {
    return this.active?.run;
  }

  /** What is being prepared, or else what is running. */
  get latestRequest(): RunRequest | undefined {
    return this.pending?.request ?? this.current?.request;
  }

  async open(request: RunRequest): Promise<void> {
    const overtaken = this.pending;
    overtaken?.worker.close();
    const worker = new RunWorker();
    this.pending = { request, worker };
    this.listener.onPreparing(request);
    const outcome = await this.prepare(request, worker).catch((error: Error) => error);
    if (this.pending?.worker !== worker) return;
    this.pending = undefined;
    if (outcome instanceof Error) {
      worker.close();
      this.listener.onRefusal(outcome, request);
      // A bad request must not cost the user the one that it interrupted.
      if (overtaken) await this.open(overtaken.request);
      return;
    }
    this.active?.worker.close();
    this.active = { run: outcome, worker };
    this.listener.onStart(outcome);
    this.setRunning(this.isRunning);
    void this.relayFrames(worker);
  }

  setRunning(isRunning: boolean): void {
    this.isRunning = isRunning;
    // A dead worker is reported once, by relayFrames.
    this.active?.worker.call((api) => api.setRunning(isRunning)).catch(() => {});
  }

  private async prepare(request: RunRequest, worker: RunWorker): Promise<Run> {
    const { source } = request;
    const scene =
      this.current?.request.source === source
        ? this.current.scene
        : await worker.call((api) => api.readSource(source));
    const [group] = scene.file.groups;
    const options = completeOptions({ ...request.options, agents: request.options.agents ?? group.count });
    const body = source.kind === 'mesh' ? request.meshBody : fittedBody(scene.file);
    const start = await worker.call((api) => api.start(scene, { ...options, body }));
    return { ...start, request, scene, options, body };
  }

  /** Asking for each frame in turn means that none pile up behind a busy page. */
  private async relayFrames(worker: RunWorker): Promise<void> {
    try {
      while (true) await this.listener.onFrame(await worker.call((api) => api.nextFrame()));
    } catch (error) {
      worker.close();
      if (this.active?.worker === worker) this.listener.onCrash(error as Error);
    }
  }
}
