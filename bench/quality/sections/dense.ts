// Crowds so dense that an agent can be shuffled about for ever, and so never count as stalled.

import { table } from '../../common/markdown.ts';
import { checkTable } from '../../common/targets.ts';
import {
  ARRIVALS,
  COLLIDING,
  labelsOf,
  medianOf,
  mediansOf,
  OVERDUE,
  STALLED,
} from '../report/quantities.ts';
import type { Section } from '../section.ts';

const CASES = [
  { surface: 'dense-torus', overdue: 2 },
  { surface: 'dense-bunny', overdue: 2 },
  { surface: 'dense-tree', overdue: 5 },
];
const OTHERS = [STALLED, COLLIDING, ARRIVALS];

export const DENSE: Section = {
  name: 'dense',
  hasTargets: true,
  cases: CASES,
  report: (results) => {
    const checks = CASES.map((which) => ({
      subject: which.surface,
      measure: OVERDUE.label,
      value: medianOf(results(which), OVERDUE),
      target: { atMost: which.overdue },
    }));
    const rows = CASES.map((which) => [which.surface, ...mediansOf(results(which), OTHERS)]);
    return { blocks: [checkTable(checks), table(['Case', ...labelsOf(OTHERS)], rows)], checks };
  },
};
