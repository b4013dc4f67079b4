// The crowd that the benchmarks measure: the public class, filled as a scene fills it.
import type { SurfaceCrowdOptions } from '../../src/library/crowd-options.ts';
import { NavSurface } from '../../src/library/nav-surface.ts';
import { SurfaceCrowd } from '../../src/library/surface-crowd.ts';
import { Population } from '../../src/scene/population/population.ts';
import type { Surface } from '../../src/surface/surface.ts';

/** Makes one step, and returns the milliseconds of it that count. */
export type Stepper = () => number;

export interface TimedCrowd {
  crowd: SurfaceCrowd;
  population: Population;
  step: Stepper;
  /** Wall time to make the empty crowd, which is nearly all for its search tables. */
  tablesMs: number;
}

/** One group of so many agents, who wander and have their first routes. Its unit is the metre. */
export function startCrowd(surface: Surface, agents: number, options: SurfaceCrowdOptions = {}): TimedCrowd {
  const started = performance.now();
  const crowd = new SurfaceCrowd(NavSurface.inMetres(surface), options);
  const tablesMs = performance.now() - started;
  const population = new Population(crowd, { groups: [{ count: agents }] });
  return { crowd, population, step: stepperOf(crowd), tablesMs };
}

/** Times the public `step`, less the measure stage, which is optional and which no peer has. */
export function stepperOf(crowd: SurfaceCrowd): Stepper {
  const { simulation } = crowd.live;
  if (!simulation.measures) return () => millisecondsOf(() => crowd.step());
  // The measure stage has no clock of its own: it is what the simulation's step takes beyond `stepMs`.
  const stepAndMeasure = simulation.step.bind(simulation);
  let simulationMs = 0;
  simulation.step = (): void => {
    simulationMs = millisecondsOf(stepAndMeasure);
  };
  return () => {
    const wholeMs = millisecondsOf(() => crowd.step());
    return wholeMs - (simulationMs - crowd.stepMeasures.stepMs);
  };
}

/** Milliseconds per step so far, by stage. */
export function stageMeansOf(crowd: SurfaceCrowd): Record<string, number> {
  const { stageMs, stepCount } = crowd.live.simulation;
  return Object.fromEntries(Object.entries(stageMs).map(([stage, ms]) => [stage, ms / stepCount]));
}

export function millisecondsOf(work: () => void): number {
  const started = performance.now();
  work();
  return performance.now() - started;
}
