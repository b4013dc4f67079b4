import { type Cell, table } from '../../common/markdown.ts';
import type { Race, Standing } from '../cases/race.ts';
import { measure } from '../processes.ts';
import { inTurn, type Section, stageTable, subjectOf } from './section.ts';

/** With the least ratio to Detour's steps per second. */
type Entry = Race & { atLeast: number };

const FULL: Entry[] = [
  { arena: 'arena-plaza', agents: 1000, seconds: 80, navcatSeconds: 20, atLeast: 5 },
  { arena: 'arena-plaza-10k', agents: 10_000, seconds: 20, navcatSeconds: 0, atLeast: 5 },
  { arena: 'arena-ramps', agents: 1000, seconds: 80, navcatSeconds: 10, atLeast: 3 },
];
const QUICK: Entry[] = [
  { arena: 'arena-plaza', agents: 1000, seconds: 6, navcatSeconds: 1, atLeast: 5 },
  { arena: 'arena-ramps', agents: 1000, seconds: 6, navcatSeconds: 0, atLeast: 3 },
];

const HEADINGS = [
  'Case',
  'Seconds',
  'Engine',
  'ms/step',
  'Times ours',
  'Stalled %',
  'Colliding %',
  'Arrivals',
];

export const PEERS: Section = {
  name: 'peers',
  async run({ quick }) {
    const results = await inTurn(quick ? QUICK : FULL, async ({ atLeast, ...race }) => ({
      subject: subjectOf(race.arena, race.agents),
      atLeast,
      ...(await measure('race', race)),
    }));
    const checks = results.map(({ subject, atLeast, whole: [ours, detour] }) => ({
      subject,
      measure: "times Detour's steps a second",
      value: detour.msPerStep / ours.msPerStep,
      target: { atLeast },
    }));
    const rows = results.flatMap(({ subject, whole, opening }) => [
      ...rowsOf(subject, whole),
      ...rowsOf(subject, opening),
    ]);
    const stages = results.map(({ subject, stageMs }) => ({ cells: [subject], stageMs }));
    return { checks, blocks: [table(HEADINGS, rows), stageTable(['Our mean step'], stages)], results };
  },
};

function rowsOf(subject: string, standings: Standing[]): Cell[][] {
  return standings.map(({ engine, msPerStep, msBySecond, stalledPercent, collisionPercent, arrivals }) => [
    subject,
    msBySecond.length,
    engine,
    msPerStep,
    msPerStep / standings[0].msPerStep,
    stalledPercent,
    collisionPercent,
    arrivals,
  ]);
}
