import type { Memory } from '../../common/memory.ts';
import type { Job } from '../step/stages.ts';
import { awaitChange, CONTROL, doChunks, MOST_CHUNKS, packTickets, type Runner } from './control.ts';

export const MAXIMUM_THREADS = 64;
const CHUNKS_PER_THREAD = 12;
/** A worker that is killed says nothing. Its chunk is given up after this many seconds without progress. */
const SILENCE_SECONDS = 20;
const POLL_MILLISECONDS = 50;

const AGENTS_PER_THREAD = 2000;

/** With fewer agents each, threads spend more on meeting than they save. */
export function usefulThreads(agents: number, cores: number): number {
  return Math.max(1, Math.min(cores, MAXIMUM_THREADS, Math.floor(agents / AGENTS_PER_THREAD)));
}

/** What a team needs of a worker that runs `serve` and has finished loading. */
interface TeamWorker {
  postMessage(message: Setup): void;
  terminate(): unknown;
}

export interface Setup {
  control: Int32Array;
  version: number;
  /** Tells one crowd's memory from the next one's. */
  crowd: number;
  entries: Record<string, unknown>;
}

/** Workers that share the steps of one crowd at a time. The crowd's own thread must be one that may block. */
export class Team {
  /** With the crowd's own. */
  readonly threadCount: number;
  private readonly workers: TeamWorker[];
  private readonly control = new Int32Array(new SharedArrayBuffer(4 * CONTROL.length));
  private readonly silenceSeconds: number;
  private memory: Memory | undefined;
  private memoryVersion = 0;
  private crowd = 0;
  private failure: string | undefined;

  constructor(workers: TeamWorker[], silenceSeconds = SILENCE_SECONDS) {
    this.workers = workers;
    this.threadCount = workers.length + 1;
    this.silenceSeconds = silenceSeconds;
  }

  /** Splits a job over the threads, and returns when all of it is done. `own` does this thread's share. */
  run(memory: Memory, own: Runner, job: Job, itemCount: number, step: number): void {
    const { control } = this;
    this.checkHealth();
    if (memory !== this.memory || memory.version !== this.memoryVersion) this.post(memory);
    const chunkSize = Math.ceil(itemCount / Math.min(MOST_CHUNKS, CHUNKS_PER_THREAD * this.threadCount));
    const chunkCount = Math.ceil(itemCount / chunkSize);
    control[CONTROL.job] = job;
    control[CONTROL.itemCount] = itemCount;
    control[CONTROL.chunkSize] = chunkSize;
    control[CONTROL.step] = step;
    Atomics.store(control, CONTROL.unfinished, chunkCount);
    Atomics.store(control, CONTROL.tickets, packTickets(control[CONTROL.version], 0, chunkCount));
    Atomics.notify(control, CONTROL.tickets);
    doChunks(control, control[CONTROL.version], 'front', own);
    this.awaitWorkers();
  }

  /** Makes the next step throw. For whoever hears that a worker has died. */
  fail(cause: string): void {
    this.failure ??= cause;
  }

  close(): void {
    this.fail('its threads were closed');
    for (const worker of this.workers) worker.terminate();
  }

  private post(memory: Memory): void {
    const { control } = this;
    if (memory !== this.memory) this.crowd++;
    this.memory = memory;
    this.memoryVersion = memory.version;
    const version = Atomics.add(control, CONTROL.version, 1) + 1;
    for (const worker of this.workers)
      worker.postMessage({ control, version, crowd: this.crowd, entries: memory.entries ?? {} });
  }

  private awaitWorkers(): void {
    const { control } = this;
    let lastProgress = performance.now();
    for (let left = Atomics.load(control, CONTROL.unfinished); left > 0; ) {
      awaitChange(control, CONTROL.unfinished, left, POLL_MILLISECONDS);
      const before = left;
      left = Atomics.load(control, CONTROL.unfinished);
      if (left < before) lastProgress = performance.now();
      else if (performance.now() - lastProgress > 1000 * this.silenceSeconds)
        this.fail('a worker thread has stopped answering');
      this.checkHealth();
    }
  }

  private checkHealth(): void {
    if (Atomics.load(this.control, CONTROL.failed)) this.fail('a worker thread has failed');
    if (this.failure) throw new ThreadError(`The crowd cannot go on: ${this.failure}.`);
  }
}

/** A step may have been left half done, so the crowd is of no more use. */
export class ThreadError extends Error {
  override readonly name = 'ThreadError';
}
