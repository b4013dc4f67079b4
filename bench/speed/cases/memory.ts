import { setImmediate } from 'node:timers/promises';
import { Crowd } from '../../../src/crowd/crowd.ts';
import { stepperOf } from '../engines/ours.ts';
import { buildGround } from '../grounds.ts';
import { walk } from '../timing.ts';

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

interface LongRun {
  ground: string;
  agents: number;
  /** The simulated minutes at which to measure, ascending. */
  minutes: number[];
}

export async function longRun({
  ground,
  agents,
  minutes,
}: LongRun): Promise<{ minute: number; bytes: number; arrivals: number }[]> {
  const { surface } = await buildGround(ground, agents);
  const crowd = new Crowd(surface, { agents });
  const step = stepperOf(crowd);
  const samples = [];
  for (const minute of minutes) {
    while (crowd.time < 60 * minute) walk(step, 1);
    samples.push({ minute, bytes: await bytesInUse(), arrivals: crowd.measures.current().arrivals });
  }
  return samples;
}
