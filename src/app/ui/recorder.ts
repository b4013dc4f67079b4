import { STEPS_PER_SECOND } from '../../crowd/options.ts';
import { type Recording, Recordings } from '../recordings.ts';
import type { Run } from '../simulation/runs.ts';
import { element } from './element.ts';
import type { Messages } from './messages.ts';

/** Long enough for a browser to have started reading the file. */
const DOWNLOAD_LIFETIME_MS = 60_000;

/** The Record and Download CSV buttons, and the list of recordings under them. */
export class Recorder {
  private readonly recordings = new Recordings();
  private readonly messages: Messages;
  private readonly button = element('record');
  private readonly list = element<HTMLSelectElement>('takes');
  private run: Run | undefined;
  /** Record can be pressed before there is a run, and then takes the first from its start. */
  private isOn = false;

  constructor(messages: Messages) {
    this.messages = messages;
    this.button.addEventListener('click', () => this.switchTo(!this.isOn));
    this.list.addEventListener('change', () => this.showStatus());
    element('download').addEventListener('click', () => this.download());
    window.addEventListener('beforeunload', (event) => {
      if (this.recordings.all.some((recording) => recording.hasUnsavedRows)) event.preventDefault();
    });
  }

  /** A recording ends with its run, unless it has no rows yet. Give no run after a crash. */
  setRun(run: Run | undefined): void {
    this.run = run;
    const hasRows = Boolean(this.recordings.active?.rows.length);
    if (hasRows) this.messages.showNotice('The recording ended with its run. It is kept for download.');
    if (this.isOn) this.switchTo(!hasRows);
  }

  append(rows: readonly string[]): void {
    if (!this.isOn) return;
    this.recordings.append(rows);
    this.showStatus();
  }

  private get chosen(): Recording | undefined {
    return this.recordings.all[this.list.selectedIndex];
  }

  private switchTo(isOn: boolean): void {
    this.isOn = isOn;
    if (isOn && this.run) this.recordings.start(this.run.request.source.name, this.run.options);
    else this.recordings.stop();
    this.button.textContent = isOn ? 'Stop recording' : 'Record';
    this.button.classList.toggle('on', isOn);
    const { all } = this.recordings;
    this.list.replaceChildren(...all.map((recording) => new Option(recording.fileName)));
    this.list.selectedIndex = all.length - 1;
    this.list.hidden = all.length < 2;
    this.showStatus();
  }

  private showStatus(): void {
    const { chosen } = this;
    const seconds = ((chosen?.rows.length ?? 0) / STEPS_PER_SECOND).toFixed(1);
    const state = chosen === this.recordings.active ? 'so far' : 'kept';
    element('take-status').textContent = chosen ? `${seconds} s of measures ${state}` : '';
  }

  private download(): void {
    const { chosen } = this;
    if (!chosen?.rows.length) {
      const advice = this.isOn ? 'Let the crowd walk' : 'Press Record, let the crowd walk';
      this.messages.showNotice(`Nothing is recorded yet. ${advice} for a while, then download.`);
      return;
    }
    const link = document.createElement('a');
    link.href = URL.createObjectURL(new Blob([chosen.save()], { type: 'text/csv' }));
    link.download = chosen.fileName;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_LIFETIME_MS);
  }
}
