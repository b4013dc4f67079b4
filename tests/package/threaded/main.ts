// Gives the test what a user's page would call.
import { startThreads } from 'surface-crowd/threads';
import { connectCrowd } from 'surface-crowd/worker';

/** Steps a scene in a worker, and tells its thread count and where its agents are then. */
async function walk(scene: string, threads: number): Promise<{ threadCount: number; positions: number[] }> {
  const worker = new Worker(new URL('./crowd-worker.ts', import.meta.url), { type: 'module' });
  worker.addEventListener('error', (event) => event.preventDefault());
  worker.postMessage({ scene, threads });
  let threadCount = 0;
  const onReport = (count: number): void => {
    threadCount = count;
  };
  const crowd = await connectCrowd(worker, { speed: 0, onReport });
  for (let step = 0; step < 30; step++) crowd.step();
  while (crowd.time < 1) {
    await new Promise(requestAnimationFrame);
    crowd.update(1);
  }
  const positions = new Float32Array(3 * crowd.readPoses());
  crowd.readPoses(positions);
  crowd.dispose();
  return { threadCount, positions: [...positions] };
}

Object.assign(globalThis, { walk, startThreads });
