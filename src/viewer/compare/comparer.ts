import type { Recorder } from '../measure/recorder.ts';
import { type ComparisonFacts, extend, factsOf, type Recording } from '../measure/recordings.ts';
import { RunWorker } from '../runs/run-worker.ts';
import type { Run, Runs } from '../runs/runs.ts';
import { isSameValue } from '../settings.ts';
import { element } from '../ui/element.ts';
import type { Messages } from '../ui/messages.ts';
import { type Comparison, type ComparisonListener, runComparison } from './comparison.ts';
import { type ComparisonRequest, listTrials } from './variants.ts';

const EDITED = { frame: 0, text: 'it started with the goals, discomfort and obstacles as edited by pointer' };

/** Starts and stops comparisons, which run in a worker of their own and leave the run on show as it is. */
export class Comparer {
  /** Hears when a comparison starts and ends. */
  onSwitch = (_isComparing: boolean): void => {};
  private readonly runs: Runs;
  private readonly recorder: Recorder;
  private readonly messages: Messages;
  private worker: RunWorker | undefined;

  constructor(runs: Runs, recorder: Recorder, messages: Messages) {
    this.runs = runs;
    this.recorder = recorder;
    this.messages = messages;
  }

  /** Starts a comparison on a run, or stops the one that is under way. */
  async toggle(run: Run | undefined, request: ComparisonRequest): Promise<void> {
    if (this.worker) return this.stop();
    if (!run) return;
    const worker = new RunWorker();
    this.worker = worker;
    this.messages.clearProblem();
    try {
      const comparison = await this.prepare(run, request);
      if (this.worker !== worker) return;
      this.onSwitch(true);
      this.recorder.chart.clearPlot();
      void this.recorder.chart.show(true);
      await runComparison(worker, comparison, this.listenTo(comparison, run, request));
    } catch (error) {
      if (this.worker === worker)
        this.messages.showProblem(`Could not compare ${request.subject}: ${(error as Error).message}`);
    }
    if (this.worker === worker) this.stop();
  }

  /** What has been measured so far is kept. */
  stop(): void {
    this.worker?.close();
    this.worker = undefined;
    element('comparing').hidden = true;
    this.onSwitch(false);
  }

  /** Every trial starts as the saved scene would. After a crash that lacks what was done by pointer. */
  private async prepare({ model, settings }: Run, request: ComparisonRequest): Promise<Comparison> {
    const { scene } = model;
    // Asked together, so that the answers are all of one run.
    const [built, file = scene.file, hasPatch] = await Promise.all([
      this.runs.ask((api) => api.surface()),
      this.runs.ask((api) => api.edit(scene.file)),
      request.subject === 'flat planners' ? this.runs.ask((api) => api.hasFlatPatch()) : undefined,
    ]);
    if (hasPatch === false) {
      throw new Error(
        'this surface has no flat patch for them to plan on, so every run would be the same. ' +
          'Try a scene with floors, such as crossing.',
      );
    }
    return {
      model: isSameValue(file, scene.file) ? model : { ...model, scene: { ...scene, file } },
      built,
      trials: listTrials(settings, request),
      seconds: request.seconds,
    };
  }

  private listenTo({ model, trials }: Comparison, run: Run, request: ComparisonRequest): ComparisonListener {
    const { recorder } = this;
    const { subject, seconds } = request;
    const comparison: ComparisonFacts = { number: recorder.recordings.comparisonCount + 1, subject, seconds };
    const changes = model === run.model ? [] : [EDITED];
    return {
      onTrial: ({ label, settings }, start) => {
        const facts = factsOf({ ...run, ...start, settings });
        let recording: Recording | undefined;
        return (progress) => {
          // Only once it has rows, so that cancelling leaves no empty recording.
          recording ??= recorder.add(facts, label, changes, comparison);
          extend(recording, progress);
        };
      },
      onProgress: (index, done) => {
        element('comparing').hidden = false;
        element<HTMLProgressElement>('compared').value = done / trials.length;
        element('variant').textContent = `Run ${index + 1} of ${trials.length}: ${trials[index].label}`;
        recorder.showStatus();
      },
    };
  }
}
