// How threads split a job. It is cut into chunks, which the crowd's own thread takes from the front and
// the workers from the back. A worker that is late or absent therefore only leaves more to the others.
import type { Job } from '../step/stages.ts';

/** Offsets in the shared control array. */
export const CONTROL = {
  /** The chunks left, as `packTickets` makes them. */
  tickets: 0,
  /** Chunks that are not finished. */
  unfinished: 1,
  job: 2,
  itemCount: 3,
  chunkSize: 4,
  tick: 5,
  /** It decides how thorough a search is, and changes too often for messages. */
  agentCount: 6,
  /** Of the last briefing that was posted. Workers with another one go back to their messages. */
  version: 7,
  /** 1 once a worker has failed. */
  failed: 8,
  length: 9,
} as const;

export const MOST_CHUNKS = 255;
/** Looks before a thread goes to sleep: about as long as the serial part of a large crowd's step. */
const SPINS = 200_000;

export interface Runner {
  run(job: Job, first: number, end: number, tick: number): void;
}

/** The version is part of the tickets, so that a worker with old arrays can never win one. */
export function packTickets(version: number, front: number, back: number): number {
  return (version << 16) | (front << 8) | back;
}

/** Does chunks from one end until none is left. */
export function doChunks(control: Int32Array, version: number, end: 'front' | 'back', runner: Runner): void {
  for (;;) {
    const tickets = Atomics.load(control, CONTROL.tickets);
    const front = (tickets >> 8) & 255;
    const back = tickets & 255;
    if (front === back || tickets !== packTickets(version, front, back)) return;
    const rest =
      end === 'front' ? packTickets(version, front + 1, back) : packTickets(version, front, back - 1);
    if (Atomics.compareExchange(control, CONTROL.tickets, tickets, rest) !== tickets) continue;
    const first = (end === 'front' ? front : back - 1) * control[CONTROL.chunkSize];
    const last = Math.min(control[CONTROL.itemCount], first + control[CONTROL.chunkSize]);
    runner.run(control[CONTROL.job] as Job, first, last, control[CONTROL.tick]);
    if (Atomics.sub(control, CONTROL.unfinished, 1) === 1) Atomics.notify(control, CONTROL.unfinished);
  }
}

/** Returns once the entry differs from `value`, or after `milliseconds`. Waking a thread is slow, so it spins first. */
export function awaitChange(control: Int32Array, entry: number, value: number, milliseconds: number): void {
  for (let spin = 0; spin < SPINS; spin++) if (Atomics.load(control, entry) !== value) return;
  Atomics.wait(control, entry, value, milliseconds);
}
