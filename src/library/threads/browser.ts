import { Team } from '../../simulation/threads/team.ts';
import { usefulThreads } from './useful-threads.ts';

/**
 * A team for a crowd that is large enough to gain by one. Browsers share memory only on pages that are
 * served as cross-origin isolated. Elsewhere, and if a thread will not load, this worker does it all.
 */
export async function startThreads(agents: number): Promise<Team | undefined> {
  const count = crossOriginIsolated ? usefulThreads(agents, navigator.hardwareConcurrency) : 1;
  if (count < 2) return undefined;
  const workers = Array.from(
    { length: count - 1 },
    () => new Worker(new URL('./browser-thread.ts', import.meta.url), { type: 'module' }),
  );
  const team = new Team(workers);
  const loads = workers.map(
    (worker) =>
      new Promise<boolean>((resolve) => {
        worker.onmessage = (): void => resolve(true);
        worker.onerror = (event): void => {
          event.preventDefault();
          team.fail(`a worker thread has failed (${event.message})`);
          resolve(false);
        };
      }),
  );
  if ((await Promise.all(loads)).every(Boolean)) return team;
  team.close();
  return undefined;
}
