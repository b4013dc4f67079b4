import { proxy, type Remote, wrap } from 'comlink';
import { connectCrowd, type RemoteCrowd } from '../../library/worker/index.ts';
import type { PortableSurface } from '../../surface/portable-surface.ts';
import type { Model } from '../files/read-model.ts';
import type { RunSettings } from '../settings.ts';
import type { Frame } from './session.ts';
import type { RunStart, WorkerApi } from './worker.ts';

export type WorkerCall<Result> = (api: Remote<WorkerApi>) => Promise<Result>;

/**
 * The page's end of one worker. Each run has its own, so the crowd on show keeps walking while the next
 * is prepared, and no file can disturb it.
 */
export class RunWorker {
  /** Hears once that the worker has failed or been closed. */
  onEnd = (_: Error): void => {};
  private readonly worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  /** Dropped at the end: comlink holds a worker until its proxy is collected, and the worker holds us. */
  private api: Remote<WorkerApi> | undefined = wrap<WorkerApi>(this.worker);
  private readonly waitingCalls = new Set<(error: Error) => void>();
  private failure: Error | undefined;
  private crowd: RemoteCrowd | undefined;

  constructor() {
    this.worker.onerror = (event): void => {
      this.fail(new Error(event.message || 'the simulation worker could not be loaded'));
    };
  }

  /** A bare comlink call would wait for ever on a worker that has crashed or been closed; this rejects. */
  call<Result>(action: WorkerCall<Result>): Promise<Result> {
    if (!this.api) return Promise.reject(this.failure);
    const answer = action(this.api);
    return new Promise((resolve, reject) => {
      this.waitingCalls.add(reject);
      answer.then(resolve, reject).finally(() => this.waitingCalls.delete(reject));
    });
  }

  start(
    { scene, centre }: Model,
    settings: RunSettings,
    onStage: (stage: string) => void,
    built?: PortableSurface,
  ): Promise<RunStart> {
    return this.call((api) => api.start(scene, centre, settings, proxy(onStage), built));
  }

  /** The started run's crowd, paused. */
  async connect(onFrame: (frame: Frame) => void): Promise<RemoteCrowd> {
    const options = { speed: 0, onReport: onFrame, onError: (error: Error): void => this.fail(error) };
    [this.crowd] = await this.call((api) => Promise.all([connectCrowd(this.worker, options), api.serve()]));
    return this.crowd;
  }

  close(): void {
    this.fail(new Error('the run was closed'));
    this.crowd?.dispose();
  }

  fail(error: Error): void {
    if (this.failure) return;
    this.failure = error;
    this.worker.terminate();
    this.api = undefined;
    for (const reject of this.waitingCalls) reject(error);
    this.waitingCalls.clear();
    this.onEnd(error);
  }
}
