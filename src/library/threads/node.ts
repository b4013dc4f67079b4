// The `surface-crowd/threads` entry point in Node. Whatever is exported here is a promise to users.
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { requireWhole } from '../../common/checks.ts';
import { Team } from '../../simulation/threads/team.ts';
import type { Threads } from '../crowd-options.ts';
import { MAXIMUM_THREADS } from './useful-threads.ts';

/** The build puts the two entry points side by side, as the source does. */
const ENTRY = new URL(
  import.meta.url.endsWith('.ts') ? './node-thread.ts' : './node-thread.js',
  import.meta.url,
);

/** A thread inherits Node's flags, and refuses to load its file under those of `node --eval`. */
const execArgv = process.execArgv.some((flag) => flag.startsWith('--input-type')) ? [] : undefined;

/** So many threads, counting this one. They do not keep the process alive. */
export async function startThreads(count: number): Promise<Threads> {
  requireWhole('count', count, 1, MAXIMUM_THREADS);
  const workers = Array.from({ length: count - 1 }, () => new Worker(ENTRY, { execArgv }));
  const team = new Team(workers);
  await Promise.all(workers.map((worker) => once(worker, 'message'))).catch((error: unknown) => {
    team.close();
    throw error;
  });
  for (const worker of workers) {
    worker.on('error', (error) => team.fail(`a worker thread has failed (${error.message})`));
    worker.on('exit', () => team.fail('a worker thread has ended'));
    worker.unref();
  }
  return team;
}
