import { availableParallelism } from 'node:os';
import type { Check } from '../../common/targets.ts';
import type { Timing } from '../cases/threads.ts';
import { measure } from '../processes.ts';
import { type Section, stageTable, subjectOf } from './section.ts';

export const THREADS: Section = {
  name: 'threads',
  async run({ quick }) {
    const [ground, agents, seconds] = quick ? ['torus-3000', 4000, 1] : ['arena-plaza-10k', 10_000, 10];
    const results = await measure('threads', { ground, agents, seconds });
    const [one, ...twins] = results;
    return {
      checks: threadChecks(subjectOf(ground, agents), one, twins),
      blocks: [tableOf(results)],
      results,
    };
  },
};

export const SCALE: Section = {
  name: 'scale',
  async run({ quick }) {
    const [largeAgents, seconds] = quick ? [4000, 1] : [100_000, 4];
    const cores = availableParallelism();
    const threadCounts = cores > 2 ? [2, cores] : [2];
    const results = await measure('scale', { smallAgents: 1000, largeAgents, threadCounts, seconds });
    const [small, large, ...twins] = results.timings;
    const widest = twins[twins.length - 1];
    const subject = subjectOf('torus', largeAgents);
    const checks: Check[] = [
      {
        subject,
        measure: 'cost per agent, times that at 1,000',
        value: microsecondsPerAgent(large) / microsecondsPerAgent(small),
        target: { atMost: 1.5 },
      },
      {
        subject,
        measure: 'bytes per agent, with routes',
        value: results.bytesPerAgent,
        target: { atMost: 1000 },
      },
      {
        subject,
        measure: `steps a second on ${widest.threads} threads`,
        value: 1000 / widest.msPerStep,
        target: { atLeast: 30 },
      },
      ...threadChecks(subject, large, twins),
    ];
    return { checks, blocks: [tableOf(results.timings)], results };
  },
};

/** The first twin has two threads. */
function threadChecks(subject: string, one: Timing, twins: Timing[]): Check[] {
  return [
    {
      subject,
      measure: "two threads, times one thread's steps a second",
      value: one.msPerStep / twins[0].msPerStep,
      target: { atLeast: 1.6 },
    },
    {
      subject,
      measure: "threaded runs that differ from one thread's in any bit",
      value: twins.filter(({ state }) => state !== one.state).length,
      target: { atMost: 0 },
    },
  ];
}

function microsecondsPerAgent({ msPerStep, agents }: Timing): number {
  return (1000 * msPerStep) / agents;
}

function tableOf(timings: Timing[]): string {
  const rows = timings.map((timing) => ({
    cells: [
      timing.agents,
      timing.threads,
      timing.firstPlanMs,
      timing.msPerStep,
      microsecondsPerAgent(timing),
    ],
    stageMs: timing.stageMs,
  }));
  return stageTable(['Agents', 'Threads', 'First routes, ms', 'ms/step', 'µs per agent'], rows);
}
