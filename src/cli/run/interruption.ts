import { setImmediate as nextTurn } from 'node:timers/promises';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** A signal stopped the run, between two steps. */
export class Interruption extends Error {
  readonly signal: NodeJS.Signals;

  constructor(signal: NodeJS.Signals, when: string) {
    super(`stopped by ${signal} ${when}`);
    this.signal = signal;
  }
}

/**
 * From now on a signal no longer ends the process, and the function returned tells whether one has come.
 * Nor does a second one, since npx passes on the Ctrl+C that the terminal has already sent.
 */
export function holdSignals(): () => Promise<NodeJS.Signals | undefined> {
  let received: NodeJS.Signals | undefined;
  for (const signal of STOP_SIGNALS) {
    process.on(signal, () => {
      received ??= signal;
    });
  }
  // Signals are delivered only between turns of the event loop.
  return () => nextTurn().then(() => received);
}
