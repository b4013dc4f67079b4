// A measure over several seeds, the same from the viewer and the command line.

import { square } from '../../common/exact-math.ts';

export interface Spread {
  /** Of a sample, so one run has none. */
  standardDeviation: number | null;
  least: number;
  most: number;
}

export function meanOf(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

export function spreadOf(values: number[]): Spread {
  const mean = meanOf(values);
  const squares = values.reduce((sum, value) => sum + square(value - mean), 0);
  const standardDeviation = values.length > 1 ? Math.sqrt(squares / (values.length - 1)) : null;
  return { standardDeviation, least: Math.min(...values), most: Math.max(...values) };
}
