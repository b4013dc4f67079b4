import { Crowd } from '../../../src/crowd/crowd.ts';
import type { Surface } from '../../../src/surface/surface.ts';
import { median } from '../../quality/report/statistics.ts';
import { stepperOf } from '../engines/ours.ts';
import { buildGround } from '../grounds.ts';
import { interleave, walk } from '../timing.ts';
import { bytesInUse } from './memory.ts';

const GROUND = 'torus-3000';
/** The crowd whose memory stands for all that does not grow with the number of agents. */
const FEW_AGENTS = 10;
const WARM_UP_SECONDS = 5;

interface Scale {
  smallAgents: number;
  largeAgents: number;
  seconds: number;
}

interface ScaleResult {
  /** Milliseconds per step. */
  smallMs: number;
  largeMs: number;
  bytesPerAgent: number;
  firstPlanMs: number;
}

export async function scale({ smallAgents, largeAgents, seconds }: Scale): Promise<ScaleResult> {
  const small = new Crowd((await buildGround(GROUND, smallAgents)).surface, { agents: smallAgents });
  walk(stepperOf(small), WARM_UP_SECONDS);
  const { surface } = await buildGround(GROUND, largeAgents);
  const few = await weigh(surface, FEW_AGENTS).then(({ bytes }) => bytes);
  const { crowd: large, bytes } = await weigh(surface, largeAgents);
  const [smallMs, largeMs] = interleave([small, large].map(stepperOf), seconds).map(median);
  return {
    smallMs,
    largeMs,
    bytesPerAgent: (bytes - few) / (largeAgents - FEW_AGENTS),
    firstPlanMs: large.measures.summary().firstPlanMs,
  };
}

/** A new crowd after a second's walk, and all the memory in use with it. */
async function weigh(surface: Surface, agents: number): Promise<{ crowd: Crowd; bytes: number }> {
  const crowd = new Crowd(surface, { agents });
  walk(stepperOf(crowd), 1);
  return { crowd, bytes: await bytesInUse() };
}
