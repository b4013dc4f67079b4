import { loadScene } from 'surface-crowd/scene';
import { startThreads } from 'surface-crowd/threads';
import { serveCrowd } from 'surface-crowd/worker';

async function start(scene: string, count: number): Promise<void> {
  const threads = await startThreads(count);
  const { crowd } = await loadScene(scene, { threads });
  serveCrowd(crowd, { report: () => threads.threadCount });
}

addEventListener('message', ({ data }) => start(data.scene, data.threads).catch(reportError));
