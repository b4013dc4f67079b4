import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { Team } from '../../simulation/threads/team.ts';

/** The build puts the two entry points side by side, as the source does. */
const ENTRY = new URL(
  import.meta.url.endsWith('.ts') ? './node-thread.ts' : './node-thread.js',
  import.meta.url,
);

/** A team of so many threads, counting this one. One thread needs none. */
export async function startThreads(count: number, entry = ENTRY): Promise<Team | undefined> {
  if (count < 2) return undefined;
  const workers = Array.from({ length: count - 1 }, () => new Worker(entry));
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
