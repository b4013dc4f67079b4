import { type ChildProcess, fork } from 'node:child_process';
import type { Reply, Run } from './run.ts';

/**
 * Shares the runs among `jobs` processes, grouped by surface so that no process builds one twice.
 * A run that fails, or takes its process down, does not stop the others.
 */
export async function runInParallel(
  runs: Run[],
  workerPath: string,
  jobs: number,
  onReply: (run: Run, reply: Reply) => void,
): Promise<void> {
  const surfaces = [...new Set(runs.map(({ surface }) => surface))];
  const queue = surfaces.flatMap((name) => runs.filter(({ surface }) => surface === name));
  const work = async (): Promise<void> => {
    let worker: ChildProcess | undefined;
    try {
      for (let run = queue.shift(); run; run = queue.shift()) {
        // An empty execArgv keeps this process's TypeScript loader out of the worker.
        if (!worker?.connected) worker = fork(workerPath, { execArgv: [] });
        onReply(run, await ask(worker, run));
      }
    } finally {
      worker?.kill();
    }
  };
  await Promise.all(Array.from({ length: jobs }, work));
}

function ask(worker: ChildProcess, run: Run): Promise<Reply> {
  return new Promise((resolve) => {
    const finish = (reply: Reply): void => {
      worker.off('message', finish).off('close', onClose);
      resolve(reply);
    };
    const onClose = (code: number | null, signal: string | null): void =>
      finish({ failure: `The worker process ended with ${signal ?? `code ${code}`}.` });
    // A failure to send means that the process is gone, which 'close' reports.
    worker
      .on('message', finish)
      .on('close', onClose)
      .send(run, () => {});
  });
}
