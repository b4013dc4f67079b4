import { createHash } from 'node:crypto';
import type { SurfaceCrowd } from '../../../src/library/surface-crowd.ts';
import { startThreads } from '../../../src/library/threads/node.ts';
import { stageMeansOf, startCrowd, type TimedCrowd } from '../../common/crowd.ts';
import { median } from '../../common/statistics.ts';
import { buildGround } from '../grounds.ts';
import { interleave, walk } from '../timing.ts';

export interface Timing {
  agents: number;
  threads: number;
  msPerStep: number;
  firstPlanMs: number;
  stageMs: Record<string, number>;
  /** A hash of every agent's state at the end. */
  state: string;
}

interface ThreadCase {
  ground: string;
  agents: number;
  seconds: number;
}

/** One thread and then two. */
export async function threads({ ground, agents, seconds }: ThreadCase): Promise<Timing[]> {
  const crowd = startCrowd((await buildGround(ground, agents)).surface, agents);
  walk(crowd.step, 1);
  return timeWithTwins([crowd], [2], seconds);
}

/** Times one-thread crowds that are warm, beside a twin of the last on each number of threads. */
export async function timeWithTwins(
  crowds: TimedCrowd[],
  threadCounts: number[],
  seconds: number,
): Promise<Timing[]> {
  const last = crowds[crowds.length - 1];
  const teams = await Promise.all(threadCounts.map((count) => startThreads(count)));
  const twins = teams.map((team) =>
    startCrowd(last.crowd.surface.ground, last.population.size, { threads: team }),
  );
  for (const twin of twins) walk(twin.step, last.crowd.time);
  const all = [...crowds, ...twins];
  const means = interleave(
    all.map(({ step }) => step),
    seconds,
  );
  for (const team of teams) team?.close();
  return all.map(({ crowd, population }, index) => ({
    agents: population.size,
    threads: threadCounts[index - crowds.length] ?? 1,
    msPerStep: median(means[index]),
    firstPlanMs: population.firstPlanMs,
    stageMs: stageMeansOf(crowd),
    state: hashOf(crowd),
  }));
}

function hashOf({ live }: SurfaceCrowd): string {
  const hash = createHash('sha256');
  for (const values of Object.values(live.simulation.agents)) {
    if (ArrayBuffer.isView(values))
      hash.update(new Uint8Array(values.buffer, values.byteOffset, values.byteLength));
  }
  return hash.digest('hex');
}
