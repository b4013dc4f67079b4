import { createHash } from 'node:crypto';
import { startThreads } from '../../../src/library/threads/node.ts';
import { Crowd } from '../../../src/simulation/crowd.ts';
import { median } from '../../common/statistics.ts';
import { stageMeansOf, stepperOf } from '../engines/ours.ts';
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
  const crowd = new Crowd((await buildGround(ground, agents)).surface, { agents });
  walk(stepperOf(crowd), 1);
  return timeWithTwins([crowd], [2], seconds);
}

/** Times one-thread crowds that are warm, beside a twin of the last on each number of threads. */
export async function timeWithTwins(
  crowds: Crowd[],
  threadCounts: number[],
  seconds: number,
): Promise<Timing[]> {
  const { surface, options, time } = crowds[crowds.length - 1];
  const teams = await Promise.all(threadCounts.map((count) => startThreads(count)));
  const twins = teams.map((team) => new Crowd(surface, options, undefined, team));
  for (const twin of twins) walk(stepperOf(twin), time);
  const all = [...crowds, ...twins];
  const means = interleave(all.map(stepperOf), seconds);
  for (const team of teams) team?.close();
  return all.map((crowd, index) => ({
    agents: crowd.agents.count,
    threads: threadCounts[index - crowds.length] ?? 1,
    msPerStep: median(means[index]),
    firstPlanMs: crowd.measures.summary().firstPlanMs,
    stageMs: stageMeansOf(crowd),
    state: hashOf(crowd),
  }));
}

function hashOf({ agents }: Crowd): string {
  const hash = createHash('sha256');
  for (const values of Object.values(agents)) {
    if (ArrayBuffer.isView(values))
      hash.update(new Uint8Array(values.buffer, values.byteOffset, values.byteLength));
  }
  return hash.digest('hex');
}
