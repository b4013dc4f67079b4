import { STEPS_PER_SECOND } from '../../library/views/terms.ts';
import { METRICS_HEADER } from '../../scene/recordings/metrics.ts';
import type { Change, Progress } from '../runs/session.ts';
import { isSameValue, type PickName, type RunSettings } from '../settings.ts';

export const COLUMNS = METRICS_HEADER.trim().split(',');
/** Steps between the points of a plot. */
const PLOT_PERIOD = STEPS_PER_SECOND / 2;
export const PLOT_SECONDS = PLOT_PERIOD / STEPS_PER_SECOND;

/** All that it takes to repeat a run. `agents` and `scale` are those that were used. Lists are text, to fit a cell. */
export interface RunFacts extends Omit<RunSettings, PickName>, Record<PickName, string> {
  scene: string;
}

/** Consecutive steps of one run, as plain data. */
export interface Recording {
  /** Counts from 1. */
  number: number;
  /** For the plot's legend. */
  label: string;
  /** As the run started. */
  facts: RunFacts;
  /** Everything done to the run from its start, and what ended the recording. */
  changes: Change[];
  rows: string[];
  /** Of the whole run up to the last row. */
  summary?: Progress['summary'];
  /** See `addToCurve`. */
  curve: (number | undefined)[];
  savedRows: number;
}

/** Adds rows to a curve that holds the percentage stalled at every half second from the run's start. */
export function addToCurve(curve: Recording['curve'], rows: readonly string[]): void {
  for (const row of rows) {
    const point = Number.parseInt(row, 10) / PLOT_PERIOD;
    if (Number.isInteger(point)) curve[point] = Number(row.split(',')[COLUMNS.indexOf('stalledPercent')]);
  }
}

export function extend(recording: Recording, { rows, summary }: Progress): void {
  if (rows.length === 0) return;
  recording.rows.push(...rows);
  recording.summary = summary;
  addToCurve(recording.curve, rows);
}

export function lastFrameOf({ rows }: Recording): number {
  return Number.parseInt(rows.at(-1) ?? '0', 10);
}

/** Every recording made on this page. None is dropped unless it is empty. */
export class Recordings {
  all: Recording[];

  constructor(kept: Recording[] = []) {
    this.all = kept;
  }

  get hasUnsavedRows(): boolean {
    return this.all.some(({ rows, savedRows }) => rows.length > savedRows);
  }

  add(facts: RunFacts, label: string, changes: readonly Change[] = []): Recording {
    const number = (this.all.at(-1)?.number ?? 0) + 1;
    const recording = { number, label, facts, changes: [...changes], rows: [], curve: [], savedRows: 0 };
    this.all.push(recording);
    return recording;
  }

  dropIfEmpty(recording: Recording): void {
    if (recording.rows.length === 0) this.all = this.all.filter((other) => other !== recording);
  }
}

/** How the second run differs from the first, such as "seed 2" or "corridors off". */
export function differences<Facts extends RunSettings | RunFacts>(before: Facts, after: Facts): string[] {
  return Object.entries(after)
    .filter(([name, value]) => name in before && !isSameValue(before[name as keyof Facts], value))
    .map(([name, value]) => `${name} ${value === true ? 'on' : value === false ? 'off' : value}`);
}
