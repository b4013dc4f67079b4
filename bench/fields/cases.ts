// The tests of Deeb's thesis (section 4). Its area of 1024 by 768 pixels is taken at four pixels a metre,
// which makes the smallest cell at depth 10 one body wide.

export const WIDTH = 256;
export const DEPTH = 192;

export interface Test {
  name: string;
  units: number;
  goals: number;
  /** Levels of the tree, the root included. The grid's cells are as small as the tree's smallest. */
  depth: number;
}

export interface Case extends Test {
  planner: 'cigc' | 'continuum';
  steps: number;
}

export interface Outcome {
  /** Medians over the steps: a whole step, and the part of it that goes into the fields and reading them. */
  stepMs: number;
  fieldMs: number;
  /** What the planner holds at the end. */
  megabytes: number;
  cells: number;
  /** Metres per second towards the goal, over all units and steps. */
  progress: number;
}

export const TESTS: Test[] = ['I', 'II', 'III', 'IV', 'V', 'VI', 'VII', 'VIII'].map((name, index) => ({
  name,
  units: 4500,
  goals: index % 2 === 0 ? 1 : 4,
  depth: 7 + Math.floor(index / 2),
}));

export const STRESS_TEST: Test = { name: 'Stress', units: 16_000, goals: 4, depth: 11 };

export function cellSizeOf({ depth }: Test): number {
  return WIDTH / 2 ** (depth - 1);
}
