import { InputError } from '../common/input-error.ts';
import type { Crowd } from '../crowd/crowd.ts';
import { METRICS_HEADER, metricsRow } from '../scenario/recordings/metrics.ts';
import { TRAJECTORY_HEADER, trajectoryRows } from '../scenario/recordings/trajectories.ts';
import { OutputFile } from './output-file.ts';
import type { RunOptions } from './run-options.ts';

/** One CSV file that a run writes. */
export interface Recorder {
  file: OutputFile;
  /** What the file holds for frame 0, header included. */
  opening(crowd: Crowd): string;
  /** What it holds for each later frame. */
  rows(crowd: Crowd): string;
}

const FORMATS = {
  // The measures describe a step, so frame 0 has none.
  metrics: { opening: (): string => METRICS_HEADER, rows: metricsRow },
  trajectories: {
    opening: (crowd: Crowd): string => TRAJECTORY_HEADER + trajectoryRows(crowd),
    rows: trajectoryRows,
  },
};

/** Checks, before any work is done, that the files asked for can be written and would destroy no input. */
export function prepareRecorders(
  paths: Pick<RunOptions, keyof typeof FORMATS>,
  inputPaths: string[],
): Recorder[] {
  const recorders: Recorder[] = [];
  for (const name of ['metrics', 'trajectories'] as const) {
    const path = paths[name];
    if (path === undefined) continue;
    const file = new OutputFile(path);
    if (inputPaths.some((input) => file.isSameFileAs(input))) {
      throw new InputError(`--${name} would overwrite ${path}, which this run reads`);
    }
    if (recorders.some((other) => other.file.identity === file.identity)) {
      throw new InputError(`--metrics and --trajectories both name ${path}; each needs its own file`);
    }
    recorders.push({ file, ...FORMATS[name] });
  }
  return recorders;
}
