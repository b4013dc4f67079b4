import { setImmediate } from 'node:timers/promises';

/** The heap and the array buffers, shared ones included, that are still reachable. */
export async function bytesInUse(): Promise<number> {
  if (!globalThis.gc) throw new Error('Measuring memory needs node --expose-gc.');
  // Buffers are freed some time after the collection that finds them dead.
  for (let round = 0; round < 3; round++) {
    await setImmediate();
    globalThis.gc();
  }
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}
