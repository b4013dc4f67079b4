import { STEPS_PER_SECOND } from '../../library/views/terms.ts';
import { distinctColor } from '../../three/colors.ts';
import type { Run } from '../runs/runs.ts';
import type { Change, Frame } from '../runs/session.ts';
import type { RunSettings } from '../settings.ts';
import { markCommand } from '../ui/commands.ts';
import { download } from '../ui/download.ts';
import { cssColor, element } from '../ui/element.ts';
import type { Messages } from '../ui/messages.ts';
import { Comparison } from './comparison.ts';
import type { StallingPlot } from './plot.ts';
import { fileNameOf, toCsv, toJson } from './recording-files.ts';
import {
  addToCurve,
  differences,
  extend,
  lastFrameOf,
  type Recording,
  Recordings,
  type RunFacts,
} from './recordings.ts';
import { restoreFromTab, storeInTab } from './tab-storage.ts';

const PLOT_PERIOD_MS = 400;
const LIVE_COLOR = '#26303a';

/** Recordings and their plot: making them, comparing them and saving them. */
export class Recorder {
  private readonly recordings = new Recordings(restoreFromTab());
  private readonly messages: Messages;
  private readonly list = element<HTMLSelectElement>('recordings');
  private readonly card = element('chart');
  private plot: StallingPlot | undefined;
  private plotTimer: ReturnType<typeof setTimeout> | undefined;
  /** The run on show, and its history whether it is being recorded or not. */
  private live: { run: Run; curve: Recording['curve']; changes: Change[] } | undefined;
  private active: Recording | undefined;
  /** Record can be pressed before there is a run, and then records the first from its start. */
  private isOn = false;
  private comparison: Comparison | undefined;
  private isStored = false;

  constructor(messages: Messages) {
    this.messages = messages;
    this.list.addEventListener('change', () => this.showStatus());
    window.addEventListener('beforeunload', (event) => {
      if (this.recordings.hasUnsavedRows && !this.isStored) event.preventDefault();
    });
    this.showList();
  }

  /** Recording goes on into the next run, as a new recording. Give no run after a crash. */
  setRun(run: Run | undefined): void {
    const { active } = this;
    if (active?.rows.length) {
      const cause = run ? differences(active.facts, factsOf(run)).join(', ') || 'a reset' : 'a crash';
      active.changes.push({ frame: lastFrameOf(active), text: `ended by ${cause}` });
      if (run)
        this.messages.showNotice(`Recording ${active.number} is kept, and the new run is being recorded.`);
    }
    this.live = run && { run, curve: [], changes: [] };
    this.switchTo(this.isOn && run !== undefined);
  }

  receive(frame: Frame): void {
    const { live, active } = this;
    if (!live) return;
    addToCurve(live.curve, frame.rows);
    live.changes.push(...frame.changes);
    active?.changes.push(...frame.changes);
    if (active) extend(active, frame);
    this.showStatus();
  }

  toggle(): void {
    this.switchTo(!this.isOn);
    if (this.isOn) void this.showPlot(true);
  }

  async showPlot(isShown = this.card.hidden !== false): Promise<void> {
    this.card.hidden = !isShown;
    markCommand('plot', isShown);
    const { StallingPlot } = await import('./plot.ts');
    this.plot ??= new StallingPlot(element('plot'));
    this.drawPlot();
  }

  download(format: 'csv' | 'json'): void {
    const { chosen } = this;
    if (!chosen?.rows.length) {
      const advice = this.isOn ? 'Let the crowd walk' : 'Press Record, let the crowd walk';
      this.messages.showNotice(`Nothing is recorded yet. ${advice} for a while, then download.`);
      return;
    }
    const [text, type] =
      format === 'csv' ? [toCsv(chosen), 'text/csv'] : [toJson(chosen), 'application/json'];
    download(new Blob([text], { type }), `${fileNameOf(chosen)}.${format}`);
    chosen.savedRows = chosen.rows.length;
  }

  /** Keeps the recordings for the next load of this page, and tells whether they fitted. */
  storeInTab(): boolean {
    this.isStored = storeInTab(this.recordings.all) || !this.recordings.hasUnsavedRows;
    return this.isStored;
  }

  /** Starts the four-way comparison on a run, or stops the one that is under way. */
  async toggleComparison(run: Run | undefined, seconds: number): Promise<void> {
    if (this.comparison) return this.endComparison();
    if (!run) return;
    const comparison = new Comparison();
    this.comparison = comparison;
    markCommand('compare', true, 'Stop comparing');
    void this.showPlot(true);
    try {
      await comparison.run(run, seconds, {
        onVariant: (label, settings) => {
          const recording = this.recordings.add(factsOf(run, settings), label);
          this.showList();
          return (progress) => extend(recording, progress);
        },
        onProgress: (share, label) => {
          element('comparing').hidden = false;
          element<HTMLProgressElement>('compared').value = share;
          element('variant').textContent = label;
          this.showStatus();
        },
      });
    } catch (error) {
      if (this.comparison === comparison) {
        this.messages.showProblem(`The comparison stopped: ${(error as Error).message}`);
      }
    }
    if (this.comparison === comparison) this.endComparison();
  }

  private get chosen(): Recording | undefined {
    return this.recordings.all[this.list.selectedIndex];
  }

  private endComparison(): void {
    this.comparison?.stop();
    this.comparison = undefined;
    element('comparing').hidden = true;
    markCommand('compare', false, 'Compare path improvements');
  }

  private switchTo(isOn: boolean): void {
    const { live, recordings } = this;
    this.isOn = isOn;
    if (this.active) recordings.dropIfEmpty(this.active);
    this.active =
      isOn && live ? recordings.add(factsOf(live.run), labelOf(live.run), live.changes) : undefined;
    markCommand('record', isOn, isOn ? 'Stop recording' : 'Record');
    this.showList();
  }

  private showList(): void {
    const { all } = this.recordings;
    this.list.replaceChildren(...all.map(({ number, label }) => new Option(`Recording ${number}: ${label}`)));
    this.list.selectedIndex = all.length - 1;
    this.list.hidden = all.length < 2;
    this.showStatus();
  }

  private showStatus(): void {
    const { chosen } = this;
    const seconds = ((chosen?.rows.length ?? 0) / STEPS_PER_SECOND).toFixed(1);
    const state = chosen === this.active ? 'so far' : 'kept';
    element('recording-status').textContent = chosen ? `${seconds} s of measures ${state}` : '';
    this.plotTimer ??= setTimeout(() => this.drawPlot(), PLOT_PERIOD_MS);
  }

  private drawPlot(): void {
    clearTimeout(this.plotTimer);
    this.plotTimer = undefined;
    if (this.card.hidden) return;
    const lines = this.recordings.all.map(({ number, label, curve }) => ({
      label: `${number}: ${label}`,
      color: cssColor(distinctColor(number - 1)),
      values: curve,
    }));
    this.plot?.show([{ label: 'this run', color: LIVE_COLOR, values: this.live?.curve ?? [] }, ...lines]);
  }
}

function factsOf({ source, agents, scale, settings }: Run, used: RunSettings = settings): RunFacts {
  return {
    scene: source.name,
    ...used,
    agents,
    scale,
    object: used.object.join('; '),
    exclude: used.exclude.join('; '),
  };
}

/** The scene, and whatever is not as the scene has it. */
function labelOf({ source, settings, model }: Run): string {
  return [source.name, ...differences(model.defaults, settings)].join(', ');
}
