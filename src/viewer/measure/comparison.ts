// Ricks and Egbert's Fig. 11: stalling over time as their improvements to routes are added one by one.

import { STEPS_PER_SECOND } from '../../library/views/terms.ts';
import { RunWorker } from '../runs/run-worker.ts';
import type { Plan } from '../runs/runs.ts';
import type { Progress } from '../runs/session.ts';
import type { RunSettings } from '../settings.ts';

const LABELS = ['no improvements', '+ line of sight', '+ away from edges', '+ corridors'];

interface ComparisonListener {
  /** Gives where that variant's steps are to go. */
  onVariant(label: string, settings: RunSettings): (progress: Progress) => void;
  /** `share` is of the whole comparison, from 0 to 1. */
  onProgress(share: number, label: string): void;
}

/** Runs the four variants as fast as they go, in a worker of their own. */
export class Comparison {
  private readonly worker = new RunWorker();

  /** Rejects if it is stopped. */
  async run(plan: Plan, seconds: number, listener: ComparisonListener): Promise<void> {
    try {
      for (const [added, label] of LABELS.entries()) {
        const improvements = { lineOfSight: added >= 1, awayFromEdges: added >= 2, corridors: added >= 3 };
        const settings = { ...plan.settings, ...improvements };
        listener.onProgress(added / LABELS.length, label);
        const built = added > 0 ? await this.worker.call((api) => api.surface()) : undefined;
        await this.worker.start(plan.model, settings, () => {}, built);
        const record = listener.onVariant(label, settings);
        for (let second = 1; second <= seconds; second++) {
          record(await this.worker.call((api) => api.hurry(STEPS_PER_SECOND)));
          listener.onProgress((added + second / seconds) / LABELS.length, label);
        }
      }
    } finally {
      this.stop();
    }
  }

  stop(): void {
    this.worker.close();
  }
}
