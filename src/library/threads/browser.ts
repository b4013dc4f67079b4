// The `surface-crowd/threads` entry point in a browser. Whatever is exported here is a promise to users.
import { requireWhole } from '../../common/checks.ts';
import { InputError } from '../../common/input-error.ts';
import { Team } from '../../simulation/threads/team.ts';
import type { Threads } from '../crowd-options.ts';
import { MAXIMUM_THREADS } from './useful-threads.ts';

/** A `Team` needs shared memory. `join` is what a crowd knows one by, and is never called for a single thread. */
const ALONE = { threadCount: 1, close(): void {}, join(): void {} };

/**
 * So many threads, from 1 to 64 and counting this one, for a crowd's option `threads`. In a browser, call it in
 * a worker; unless the page is cross-origin isolated, `threadCount` is then 1 and the crowd runs on that alone.
 */
export async function startThreads(count: number): Promise<Threads> {
  requireWhole('count', count, 1, MAXIMUM_THREADS);
  if (count > 1 && 'document' in globalThis)
    throw new InputError(
      "A page's main thread may not wait for others. Call startThreads in a worker: see surface-crowd/worker.",
    );
  if (count === 1 || !crossOriginIsolated) return ALONE;
  const workers = Array.from(
    { length: count - 1 },
    () => new Worker(new URL('./browser-thread.ts', import.meta.url), { type: 'module' }),
  );
  const team = new Team(workers);
  const loads = workers.map(
    (worker) =>
      new Promise((resolve, reject) => {
        worker.onmessage = resolve;
        worker.onerror = (event): void => {
          event.preventDefault();
          const cause = event.message || 'its script could not be loaded';
          team.fail(`a worker thread has failed (${cause})`);
          team.close();
          reject(new Error(`A thread did not start: ${cause}.`));
        };
      }),
  );
  await Promise.all(loads);
  return team;
}
