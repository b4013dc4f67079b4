import { formatDuration } from '../format.ts';
import { log, showStatus, terminalColumns } from '../log.ts';

const REDRAW_MS = 100;
/** A log keeps every line, so it gets one for each tenth of the work at most, and none for a short run. */
const LOG_INTERVAL_MS = 10_000;
const LOG_SHARE = 0.1;
/** Until then the engine is warming up, and an estimate would be wild. */
const ESTIMATE_AFTER_MS = 1000;
const WIDEST_BAR = 30;
/** Kept free beside the bar, so that it does not change size with the text. */
const TEXT_COLUMNS = 48;

/** Shows how far the work is: as a bar on a terminal, and elsewhere as a few plain lines. */
export class Progress {
  private readonly now: () => number;
  private readonly startedAt: number;
  private shownAt: number;
  private shownShare = 0;

  constructor(now = (): number => performance.now()) {
    this.now = now;
    this.startedAt = now();
    this.shownAt = this.startedAt;
  }

  /** `share` is above 0 and at most 1. */
  update(share: number, detail: string): void {
    const [now, columns] = [this.now(), terminalColumns()];
    if (now - this.shownAt < (columns ? REDRAW_MS : LOG_INTERVAL_MS)) return;
    if (!columns && share - this.shownShare < LOG_SHARE) return;
    [this.shownAt, this.shownShare] = [now, share];
    const elapsed = now - this.startedAt;
    const percent = `${Math.floor(100 * share)}%`;
    const left = `${formatDuration((elapsed / 1000) * (1 / share - 1))} left`;
    const text = elapsed < ESTIMATE_AFTER_MS ? detail : `${left}, ${detail}`;
    if (columns) showStatus(`${bar(share, columns)}${percent.padStart(4)}  ${text}`);
    else log(`${percent} done, ${text}`);
  }
}

function bar(share: number, columns: number): string {
  const width = Math.min(WIDEST_BAR, Math.max(5, columns - TEXT_COLUMNS));
  return `${'█'.repeat(Math.floor(share * width)).padEnd(width, '░')} `;
}
