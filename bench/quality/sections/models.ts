// The paper's section 5.3: the three avoidance models, on open ground and among stairs and doors.
import { AVOIDANCE_NAMES } from '../../../src/simulation/options.ts';
import { table } from '../../common/markdown.ts';
import {
  ARRIVALS,
  COLLIDING,
  labelsOf,
  mediansOf,
  OVERDUE,
  type Quantity,
  STALLED,
} from '../report/quantities.ts';
import type { Report, Results, Section } from '../section.ts';
import { underBothBehaviours } from './behaviours.ts';

const QUANTITIES: Quantity[] = [STALLED, COLLIDING, OVERDUE, ARRIVALS];

/** Both are in the suite, so the runs under `flowing` cost nothing more. */
const CASES = ['torus', 'building'].flatMap((surface) =>
  underBothBehaviours(AVOIDANCE_NAMES.map((avoidance) => ({ surface, options: { avoidance } }))),
);

export const MODELS: Section = { name: 'models', hasTargets: false, cases: CASES, report };

function report(results: Results): Report {
  const rows = CASES.map((which) => [
    which.surface,
    which.behaviour,
    which.options.avoidance,
    ...mediansOf(results(which), QUANTITIES),
  ]);
  return { blocks: [table(['Surface', 'Behaviour', 'Model', ...labelsOf(QUANTITIES)], rows)] };
}
