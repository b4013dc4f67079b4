import { formatNumber, table } from '../../common/markdown.ts';
import { measure } from '../processes.ts';
import { bunnyOf, inTurn, type Section, subjectOf } from './section.ts';

const AGENTS = 1000;
const LONG_RUN_AGENTS = 100;
/** What "flat" allows. Leaking one number a step would take 720 kB in 50 minutes. */
const MOST_GROWTH_KB = 250;

export const SMOOTHNESS: Section = {
  name: 'smoothness',
  usesBunny: true,
  async run(settings) {
    const plaza = { label: 'plaza', ground: 'arena-plaza' };
    const [seconds, renewedSeconds] = settings.quick ? [4, 4] : [30, 10];
    const results = await inTurn(settings.quick ? [plaza] : [plaza, bunnyOf(settings)], async (entry) => ({
      subject: subjectOf(entry.label, AGENTS),
      ...(await measure('smoothness', { ground: entry.ground, agents: AGENTS, seconds, renewedSeconds })),
    }));
    const spells = results.flatMap(({ subject, steady, renewed, renewedPercent }) => [
      { subject, ...steady, usual: steady.median, note: '' },
      {
        subject: `${subject}, new goals for all`,
        ...renewed,
        usual: steady.median,
        note: `${formatNumber(renewedPercent)}% had them within ${renewedSeconds} s`,
      },
    ]);
    const checks = spells.map(({ subject, percentile99, usual, note }) => ({
      subject,
      measure: '99th-percentile step, times the median',
      value: percentile99 / usual,
      target: { atMost: 3 },
      note,
    }));
    const rows = spells.map((spell) => [spell.subject, spell.median, spell.percentile99, spell.worst]);
    return { checks, blocks: [table(['Case', 'Median, ms', '99th percentile', 'Worst'], rows)], results };
  },
};

export const MEMORY: Section = {
  name: 'memory',
  async run({ quick }) {
    const minutes = quick ? [1, 2] : [10, 20, 30, 40, 50, 60];
    const ground = 'arena-ramps';
    const results = await measure('longRun', { ground, agents: LONG_RUN_AGENTS, minutes });
    const check = {
      subject: subjectOf(ground, LONG_RUN_AGENTS),
      measure: `most growth from minute ${minutes[0]} to ${minutes.at(-1)}, kB`,
      value: (Math.max(...results.map(({ bytes }) => bytes)) - results[0].bytes) / 1000,
      target: { atMost: MOST_GROWTH_KB },
    };
    const rows = results.map(({ minute, bytes, arrivals }) => [minute, bytes / 1000, arrivals]);
    return { checks: [check], blocks: [table(['Minute', 'In use, kB', 'Arrivals'], rows)], results };
  },
};
