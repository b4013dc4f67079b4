import { Crowd } from '../../../src/simulation/crowd.ts';
import { bytesInUse } from '../../common/memory.ts';
import { stepperOf } from '../engines/ours.ts';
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
  const crowd = new Crowd(surface, { agents });
  const step = stepperOf(crowd);
  const samples = [];
  for (const minute of minutes) {
    while (crowd.time < 60 * minute) walk(step, 1);
    samples.push({ minute, bytes: await bytesInUse(), arrivals: crowd.measures.current().arrivals });
  }
  return samples;
}
