import type { Surface } from '../../../src/surface/surface.ts';
import { startCrowd, type TimedCrowd } from '../../common/crowd.ts';
import { bytesInUse } from '../../common/memory.ts';
import { buildGround } from '../grounds.ts';
import { walk } from '../timing.ts';
import { type Timing, timeWithTwins } from './threads.ts';

const GROUND = 'torus-3000';
/** The crowd whose memory stands for all that does not grow with the number of agents. */
const FEW_AGENTS = 10;
const WARM_UP_SECONDS = 5;

interface Scale {
  smallAgents: number;
  largeAgents: number;
  /** For the large crowd, besides one. */
  threadCounts: number[];
  seconds: number;
}

interface ScaleResult {
  /** The small crowd, the large one, and its threaded twins. */
  timings: Timing[];
  bytesPerAgent: number;
}

export async function scale({
  smallAgents,
  largeAgents,
  threadCounts,
  seconds,
}: Scale): Promise<ScaleResult> {
  const small = startCrowd((await buildGround(GROUND, smallAgents)).surface, smallAgents);
  walk(small.step, WARM_UP_SECONDS);
  const { surface } = await buildGround(GROUND, largeAgents);
  const few = await weigh(surface, FEW_AGENTS).then(({ bytes }) => bytes);
  const { crowd: large, bytes } = await weigh(surface, largeAgents);
  return {
    timings: await timeWithTwins([small, large], threadCounts, seconds),
    bytesPerAgent: (bytes - few) / (largeAgents - FEW_AGENTS),
  };
}

/** A new crowd after a second's walk, and all the memory in use with it. */
async function weigh(surface: Surface, agents: number): Promise<{ crowd: TimedCrowd; bytes: number }> {
  const crowd = startCrowd(surface, agents);
  walk(crowd.step, 1);
  return { crowd, bytes: await bytesInUse() };
}
