import type { CrowdOptions } from '../crowd/options.ts';
import { METRICS_HEADER } from '../scenario/recording.ts';

/** Consecutive steps of one run. */
export class Recording {
  readonly fileName: string;
  readonly rows: string[] = [];
  private savedRows = 0;

  /** `number` counts recordings from 1, and keeps the names of like runs apart. */
  constructor(number: number, sceneName: string, options: CrowdOptions) {
    const scene = sceneName.replace(/\.\w+$/, '').replace(/[^\p{L}\p{N}]+/gu, '-');
    this.fileName = `${scene}-${options.agents}-${options.avoidance}-seed-${options.seed}-take-${number}.csv`;
  }

  get hasUnsavedRows(): boolean {
    return this.rows.length > this.savedRows;
  }

  /** The rows so far as CSV, which from now on count as saved. */
  save(): string {
    this.savedRows = this.rows.length;
    return METRICS_HEADER + this.rows.join('');
  }
}

/** Every recording made on this page. None is dropped unless it is empty. */
export class Recordings {
  readonly all: Recording[] = [];
  active: Recording | undefined;

  start(sceneName: string, options: CrowdOptions): void {
    this.stop();
    this.active = new Recording(this.all.length + 1, sceneName, options);
    this.all.push(this.active);
  }

  append(rows: readonly string[]): void {
    this.active?.rows.push(...rows);
  }

  stop(): void {
    if (this.active?.rows.length === 0) this.all.pop();
    this.active = undefined;
  }
}
