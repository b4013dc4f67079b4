import { STEPS_PER_SECOND } from '../../library/views/terms.ts';
import type { PortableSurface } from '../../surface/portable-surface.ts';
import type { Model } from '../files/read-model.ts';
import type { RunWorker } from '../runs/run-worker.ts';
import type { Progress } from '../runs/session.ts';
import type { RunStart } from '../runs/worker.ts';
import type { Trial } from './variants.ts';

export interface Comparison {
  model: Model;
  /** Saves building the surface again. */
  built: PortableSurface | undefined;
  trials: Trial[];
  seconds: number;
}

export interface ComparisonListener {
  /** Gives where that trial's steps are to go. */
  onTrial(trial: Trial, start: RunStart): (progress: Progress) => void;
  /** `done` counts the trials, and the share that has run of the one with this index. */
  onProgress(index: number, done: number): void;
}

/** Runs the trials in turn, as fast as they go. Rejects if the worker is closed. */
export async function runComparison(
  worker: Pick<RunWorker, 'start' | 'call'>,
  { model, built, trials, seconds }: Comparison,
  listener: ComparisonListener,
): Promise<void> {
  let surface = built;
  for (const [index, trial] of trials.entries()) {
    listener.onProgress(index, index);
    const record = listener.onTrial(trial, await worker.start(model, trial.settings, () => {}, surface));
    surface ??= await worker.call((api) => api.surface());
    for (let second = 1; second <= seconds; second++) {
      record(await worker.call((api) => api.hurry(STEPS_PER_SECOND)));
      listener.onProgress(index, index + second / seconds);
    }
  }
}
