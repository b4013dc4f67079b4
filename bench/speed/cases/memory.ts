import { startCrowd } from '../../common/crowd.ts';
import { bytesInUse } from '../../common/memory.ts';
import { buildGround } from '../grounds.ts';
import { walk } from '../timing.ts';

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
  const { crowd, step } = startCrowd(surface, agents, { measure: true });
  const samples = [];
  for (const minute of minutes) {
    while (crowd.time < 60 * minute) walk(step, 1);
    samples.push({ minute, bytes: await bytesInUse(), arrivals: crowd.measures.arrivals });
  }
  return samples;
}
