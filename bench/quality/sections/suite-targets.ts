import { SUITE } from '../../../meshes/generate/suite/suite.ts';
import type { AvoidanceName } from '../../../src/steering/models/names.ts';
import { formatNumber } from '../../common/markdown.ts';
import { median } from '../../common/statistics.ts';
import { type Check, checkTable, isMet } from '../../common/targets.ts';
import { COLLIDING, medianOf, OVERDUE, type Quantity, STALLED } from '../report/quantities.ts';
import type { Results, Section } from '../section.ts';

interface SuiteTarget {
  avoidance: AvoidanceName;
  quantity: Quantity;
  /** Which of the surfaces' values is judged. */
  over: 'worst' | 'median';
  atMost: number;
}

const TARGETS: SuiteTarget[] = [
  { avoidance: 'rvo', quantity: STALLED, over: 'worst', atMost: 0.05 },
  { avoidance: 'rvo', quantity: COLLIDING, over: 'median', atMost: 0.005 },
  { avoidance: 'rvo', quantity: COLLIDING, over: 'worst', atMost: 0.1 },
  { avoidance: 'rvo', quantity: OVERDUE, over: 'worst', atMost: 0.5 },
  { avoidance: 'social-forces', quantity: STALLED, over: 'worst', atMost: 0.2 },
  { avoidance: 'social-forces', quantity: COLLIDING, over: 'median', atMost: 0.05 },
  { avoidance: 'social-forces', quantity: OVERDUE, over: 'worst', atMost: 1 },
];

export const SUITE_TARGETS: Section = {
  name: 'targets',
  hasTargets: true,
  cases: [...new Set(TARGETS.map(({ avoidance }) => avoidance))].flatMap((avoidance) =>
    SUITE.map(({ name }) => ({ surface: name, options: { avoidance } })),
  ),
  report: (results) => {
    const checks = TARGETS.map((target) => judge(target, results));
    return { blocks: [checkTable(checks)], checks };
  },
};

function judge({ avoidance, quantity, over, atMost }: SuiteTarget, results: Results): Check {
  const target = { atMost };
  const surfaces = SUITE.map(({ name }) => ({
    name,
    value: medianOf(results({ surface: name, options: { avoidance } }), quantity),
  }));
  const values = surfaces.map(({ value }) => value);
  const check = {
    subject: `${avoidance}, ${over} of ${SUITE.length} surfaces`,
    measure: quantity.label,
    target,
  };
  if (over === 'median') return { ...check, value: median(values) };
  const missed = surfaces
    .filter(({ value }) => !isMet({ value, target }))
    .sort((first, second) => second.value - first.value)
    .map(({ name, value }) => `${name} ${formatNumber(value)}`);
  return { ...check, value: Math.max(...values), note: missed.join(', ') };
}
