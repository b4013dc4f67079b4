// The entry of a worker process. It is run from a bundle, because tsx's way of keeping function
// names slows hot loops.
import type { Reply, Run } from './run.ts';
import { simulate } from './simulate.ts';

function replyTo(run: Run): Reply {
  try {
    return { outcome: simulate(run) };
  } catch (error) {
    return { failure: (error instanceof Error && error.stack) || String(error) };
  }
}

process.on('message', (run: Run) => process.send?.(replyTo(run)));
