import { STEPS_PER_SECOND } from '../../src/simulation/options.ts';
import type { Stepper } from '../common/crowd.ts';
import { mean } from '../common/statistics.ts';

/** The time of each step. */
export function walk(step: Stepper, seconds: number): number[] {
  return Array.from({ length: seconds * STEPS_PER_SECOND }, step);
}

/**
 * Gives each a simulated second in turn, and another the lead in each round, so that a slow spell of
 * the machine hits all alike. Returns each one's mean step in each second.
 */
export function interleave(steppers: Stepper[], seconds: number): number[][] {
  const means = steppers.map((): number[] => []);
  for (let second = 0; second < seconds; second++) {
    for (let turn = 0; turn < steppers.length; turn++) {
      const index = (second + turn) % steppers.length;
      means[index].push(mean(walk(steppers[index], 1)));
    }
  }
  return means;
}

/** By nearest rank. */
export function percentile(values: number[], percent: number): number {
  return values.toSorted((first, second) => first - second)[Math.ceil((percent * values.length) / 100) - 1];
}
