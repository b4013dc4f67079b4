// The paper's Figs. 11 and 13: its three improvements to routes, added one at a time in the building.

import { table } from '../../common/markdown.ts';
import { medianSeries } from '../../common/statistics.ts';
import { figure } from '../report/figure.ts';
import { barPanel, linePanel } from '../report/panels.ts';
import {
  ARRIVALS,
  COLLIDING,
  labelsOf,
  medianOf,
  mediansOf,
  OVERDUE,
  STALLED,
  STEP_RATE,
} from '../report/quantities.ts';
import type { Report, Results, Section } from '../section.ts';

/** With what the text of the paper's section 5.2 says of each. */
const VARIANTS = [
  { label: 'no improvements', paperStalled: 'over 10', paperSpeed: 'the baseline' },
  { label: '+ line of sight', paperStalled: 'about 5', paperSpeed: 'slightly slower' },
  { label: '+ away from edges', paperStalled: 'about 0.5', paperSpeed: 'slightly slower' },
  { label: '+ corridors', paperStalled: 'practically 0', paperSpeed: 'fastest' },
].map((variant, added) => ({
  ...variant,
  surface: 'building',
  options: { lineOfSight: added >= 1, awayFromEdges: added >= 2, corridors: added >= 3 },
}));

export const STALLING: Section = {
  name: 'stalling',
  hasTargets: false,
  cases: VARIANTS,
  report: reportStalling,
};
export const SPEED: Section = { name: 'speed', hasTargets: false, cases: VARIANTS, report: reportSpeed };

function reportStalling(results: Results): Report {
  const quantities = [STALLED, COLLIDING, OVERDUE, ARRIVALS];
  const timelines = VARIANTS.map((variant) =>
    medianSeries(results(variant).map((run) => run.stalledBySecond)),
  );
  const points = timelines.flatMap((values, index) =>
    values.map((value, second) => ({ time: second + 1, value, series: VARIANTS[index].label })),
  );
  const rows = VARIANTS.map((variant, index) => [
    variant.label,
    ...mediansOf(results(variant), quantities),
    ...timelines[index].slice(-1),
    variant.paperStalled,
  ]);
  const panel = linePanel(points, 'Simulated time (s)', `${STALLED.label}, square-root scale`, 720);
  return {
    figures: [
      figure(
        'stalling',
        'Stalling in the building as each improvement is added',
        [{ ...panel, y: { ...panel.y, type: 'sqrt' } }],
        VARIANTS.map(({ label }) => label),
      ),
    ],
    blocks: [
      table(
        ['Improvements', ...labelsOf(quantities), 'Stalled at the end (%)', 'Paper: stalled at the end (%)'],
        rows,
      ),
    ],
  };
}

function reportSpeed(results: Results): Report {
  const points = VARIANTS.map((variant) => ({
    row: variant.label,
    value: medianOf(results(variant), STEP_RATE),
  }));
  const spreads = VARIANTS.flatMap((variant) =>
    results(variant).map((run) => ({ row: variant.label, value: STEP_RATE.of(run) })),
  );
  const label =
    spreads.length > points.length ? `${STEP_RATE.label} (lines span the seeds)` : STEP_RATE.label;
  const panel = barPanel(points, { label, width: 520, namesRows: true }, spreads);
  const rows = points.map(({ row, value }, index) => [
    row,
    value,
    value / points[0].value,
    VARIANTS[index].paperSpeed,
  ]);
  return {
    figures: [figure('speed', 'Speed in the building as each improvement is added', [panel])],
    blocks: [table(['Improvements', STEP_RATE.label, 'Relative to the first', 'Paper'], rows)],
  };
}
