import { type Check, checkTable } from '../../common/targets.ts';
import { ARRIVALS, COLLIDING, medianOf, STALLED } from '../report/quantities.ts';
import type { Case, Results, Section } from '../section.ts';

interface ArenaCase extends Case {
  options: { agents: number };
  /** Percent, at most. */
  stalled: number;
  colliding: number;
  /** At least. */
  arrivals: number;
}

const CASES: ArenaCase[] = [
  { surface: 'arena-plaza', options: { agents: 1000 }, stalled: 0.02, colliding: 0.005, arrivals: 1450 },
  { surface: 'arena-ramps', options: { agents: 250 }, stalled: 0.05, colliding: 0.01, arrivals: 220 },
  { surface: 'arena-ramps', options: { agents: 1000 }, stalled: 1, colliding: 0.05, arrivals: 800 },
  {
    surface: 'arena-floor-and-ceiling',
    options: { agents: 1000 },
    stalled: 0.05,
    colliding: 0.05,
    arrivals: 1000,
  },
];

export const ARENA_TARGETS: Section = {
  name: 'arenas',
  hasTargets: true,
  cases: CASES,
  report: (results) => {
    const checks = CASES.flatMap((arena) => judge(arena, results));
    return { blocks: [checkTable(checks)], checks };
  },
};

function judge(arena: ArenaCase, results: Results): Check[] {
  const outcomes = results(arena);
  const subject = `${arena.surface}, ${arena.options.agents.toLocaleString('en-US')} people`;
  return [
    { quantity: STALLED, target: { atMost: arena.stalled } },
    { quantity: COLLIDING, target: { atMost: arena.colliding } },
    { quantity: ARRIVALS, target: { atLeast: arena.arrivals } },
  ].map(({ quantity, target }) => ({
    subject,
    measure: quantity.label,
    value: medianOf(outcomes, quantity),
    target,
  }));
}
