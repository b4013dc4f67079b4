import { formatNumber, table } from '../../quality/report/markdown.ts';
import type { Check } from '../../quality/report/targets.ts';
import { measure } from '../processes.ts';
import { type Section, subjectOf } from './section.ts';

const SMALL_AGENTS = 1000;

export const SCALE: Section = {
  name: 'scale',
  async run({ quick }) {
    const [largeAgents, seconds] = quick ? [3000, 1] : [100_000, 4];
    const results = await measure('scale', { smallAgents: SMALL_AGENTS, largeAgents, seconds });
    const { smallMs, largeMs, bytesPerAgent, firstPlanMs } = results;
    const subject = subjectOf('torus', largeAgents);
    const checks: Check[] = [
      {
        subject,
        measure: 'cost per agent, times that at 1,000',
        value: largeMs / largeAgents / (smallMs / SMALL_AGENTS),
        target: { atMost: 1.5 },
      },
      { subject, measure: 'bytes per agent, with routes', value: bytesPerAgent, target: { atMost: 1000 } },
    ];
    const rows = [
      [SMALL_AGENTS, 1, smallMs],
      [largeAgents, 1, largeMs],
    ].map(([agents, threads, ms]) => [agents, threads, ms, (1000 * ms) / agents]);
    const blocks = [
      table(['Agents', 'Threads', 'ms/step', 'µs per agent'], rows),
      `The large crowd's first routes took ${formatNumber(firstPlanMs / 1000)} s on one thread.`,
    ];
    return { checks, blocks, results };
  },
};
