import { formatNumber, table } from '../common/markdown.ts';
import { cellSizeOf, type Outcome, type Test } from './cases.ts';

const AIMED_SPEED_UP = 10;
const AIMED_DEPTH = 10;
const AIMED_STEPS_PER_SECOND = 30;

export interface Comparison {
  test: Test;
  cigc: Outcome;
  continuum: Outcome;
}

/** In Markdown. The stress test comes last. */
export function report(comparisons: Comparison[]): string[] {
  const pair = ({ cigc, continuum }: Comparison, quantity: keyof Outcome): string =>
    `${formatNumber(cigc[quantity])} / ${formatNumber(continuum[quantity])}`;
  const rows = comparisons.map((comparison) => {
    const { test, cigc, continuum } = comparison;
    return [
      test.name,
      test.units,
      test.goals,
      test.depth,
      cellSizeOf(test),
      pair(comparison, 'cells'),
      pair(comparison, 'stepMs'),
      speedUpOf(comparison),
      continuum.fieldMs / cigc.fieldMs,
      pair(comparison, 'megabytes'),
      pair(comparison, 'progress'),
    ];
  });
  const headings = [
    'Test',
    'Units',
    'Goals',
    'Depth',
    'Cell (m)',
    'Cells',
    'Step (ms)',
    'Speed-up',
    'Of fields alone',
    'Memory (MB)',
    'Progress (m/s)',
  ];
  return [
    'Pairs are CIG-C / grid.',
    table(headings, rows),
    table(['Aim', 'Measured', 'Met'], aimsOf(comparisons)),
  ];
}

function speedUpOf({ cigc, continuum }: Comparison): number {
  return continuum.stepMs / cigc.stepMs;
}

function aimsOf(comparisons: Comparison[]): string[][] {
  const aim = (name: string, value: number, isMet: boolean): string[] => [
    name,
    formatNumber(value),
    isMet ? 'yes' : '**no**',
  ];
  const rate = 1000 / comparisons[comparisons.length - 1].cigc.stepMs;
  return [
    ...comparisons
      .filter(({ test }) => test.depth === AIMED_DEPTH)
      .flatMap((comparison) => {
        const { name } = comparison.test;
        const speedUp = speedUpOf(comparison);
        const share = comparison.cigc.megabytes / comparison.continuum.megabytes;
        return [
          aim(
            `${name}: at least ${AIMED_SPEED_UP} times the grid's speed`,
            speedUp,
            speedUp >= AIMED_SPEED_UP,
          ),
          aim(`${name}: memory, as a share of the grid's, under 1`, share, share < 1),
        ];
      }),
    aim(`Stress: at least ${AIMED_STEPS_PER_SECOND} steps a second`, rate, rate >= AIMED_STEPS_PER_SECOND),
  ];
}
