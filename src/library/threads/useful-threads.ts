export const MAXIMUM_THREADS = 64;
const AGENTS_PER_THREAD = 2000;

/** With fewer agents each, threads spend more on meeting than they save. */
export function usefulThreads(agents: number, cores: number): number {
  return Math.max(1, Math.min(cores, MAXIMUM_THREADS, Math.floor(agents / AGENTS_PER_THREAD)));
}
