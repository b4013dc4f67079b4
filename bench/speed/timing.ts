import { STEPS_PER_SECOND } from '../../src/simulation/options.ts';
import { mean } from '../common/statistics.ts';

/** Makes one step, and returns the milliseconds of it that count. */
export type Stepper = () => number;

export function millisecondsOf(work: () => void): number {
  const started = performance.now();
  work();
  return performance.now() - started;
}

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
