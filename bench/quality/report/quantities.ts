import { median } from '../../common/statistics.ts';
import type { Outcome } from '../runs/run.ts';

/** A number that can be read from a run. */
export interface Quantity {
  /** With its unit. */
  label: string;
  of: (outcome: Outcome) => number;
}

export const STALLED: Quantity = { label: 'Stalled (%)', of: (run) => run.stalledPercent };
export const COLLIDING: Quantity = { label: 'Colliding (%)', of: (run) => run.collisionPercent };
export const OVERDUE: Quantity = { label: 'Overdue (%)', of: (run) => run.overduePercent };
export const ARRIVALS: Quantity = { label: 'Arrivals', of: (run) => run.arrivals };
export const STEP_RATE: Quantity = { label: 'Steps per second', of: (run) => 1000 / run.msPerStep };
export const FIRST_PLAN: Quantity = { label: 'First plan (s)', of: (run) => run.firstPlanMs / 1000 };

export function medianOf(outcomes: Outcome[], quantity: Quantity): number {
  return median(outcomes.map(quantity.of));
}

export function labelsOf(quantities: Quantity[]): string[] {
  return quantities.map(({ label }) => label);
}

export function mediansOf(outcomes: Outcome[], quantities: Quantity[]): number[] {
  return quantities.map((quantity) => medianOf(outcomes, quantity));
}
