import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Crowd } from '../crowd/crowd.ts';
import { STEPS_PER_SECOND } from '../crowd/options.ts';
import { clearProgress, log, showProgress } from './log.ts';
import type { Recorder } from './recorders.ts';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** A signal stopped the run, between two steps. */
export class Interruption extends Error {
  readonly signal: NodeJS.Signals;

  constructor(signal: NodeJS.Signals, seconds: number) {
    super(`Stopped by ${signal} after ${seconds.toFixed(1)} simulated seconds`);
    this.signal = signal;
  }
}

/** Steps the crowd and writes its files, which replace earlier ones only once all are complete. */
export async function simulate(
  crowd: Crowd,
  recorders: Recorder[],
  { seconds, every }: { seconds: number; every: number },
): Promise<void> {
  const steps = Math.max(1, Math.round(seconds * STEPS_PER_SECOND));
  let stoppedBy: NodeJS.Signals | undefined;
  const stop = (signal: NodeJS.Signals): void => {
    stoppedBy = signal;
  };
  for (const signal of STOP_SIGNALS) process.once(signal, stop);
  try {
    for (const { file, opening } of recorders) file.write(opening(crowd));
    while (crowd.stepCount < steps && !stoppedBy) {
      crowd.step();
      if (crowd.stepCount % every === 0) for (const { file, rows } of recorders) file.write(rows(crowd));
      showProgress(crowd.time, seconds);
      // Signals are delivered only between turns of the event loop.
      await nextTurn();
    }
    for (const { file } of recorders) file.close();
  } catch (error) {
    for (const { file } of recorders) file.discard();
    throw error;
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
    clearProgress();
  }
  for (const { file } of recorders) {
    if (!stoppedBy) file.commit();
    else if (file.partialPath)
      log(`${file.path} was not written; the frames so far are in ${file.partialPath}`);
  }
  if (stoppedBy) throw new Interruption(stoppedBy, crowd.time);
}
