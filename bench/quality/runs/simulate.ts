import { STEPS_PER_SECOND } from '../../../src/simulation/options.ts';
import { startCrowd, type TimedCrowd } from '../../common/crowd.ts';
import { type Ground, generateGround } from '../../common/grounds.ts';
import { median } from '../../common/statistics.ts';
import { DEFAULT_RUN_OPTIONS, type Outcome, type Run } from './run.ts';

const WARM_UP_AGENTS = 50;

/** Runs come grouped by surface, so only the latest is worth keeping. */
let latest: (Ground & { name: string }) | undefined;

export function simulate({ surface: name, seconds, options }: Run): Outcome {
  if (latest?.name !== name) latest = { name, ...generateGround(name, DEFAULT_RUN_OPTIONS.agents) };
  const { agents, ...crowdOptions } = { ...options, measure: true };
  // Otherwise a process's first run would be timed while it is still being compiled.
  walkOneSecond(startCrowd(latest.surface, Math.min(agents, WARM_UP_AGENTS), crowdOptions));

  const timed = startCrowd(latest.surface, agents, crowdOptions);
  const timeline = Array.from({ length: seconds }, () => walkOneSecond(timed));
  const { firstPlanMs } = timed.population;
  return {
    ...timed.crowd.measures,
    // Unlike the crowd's own figure, this includes what the public class adds to a step.
    msPerStep: median(timeline.map(({ ms }) => ms / STEPS_PER_SECOND)),
    firstPlanMs,
    triangles: latest.mesh.triangles.length / 3,
    totalMs: timeline.reduce((sum, { ms }) => sum + ms, timed.tablesMs + firstPlanMs),
    stalledBySecond: timeline.map(({ stalledPercent }) => stalledPercent),
    arrivalsBySecond: timeline.map(({ arrivals }) => arrivals),
  };
}

function walkOneSecond({ crowd, step }: TimedCrowd): {
  stalledPercent: number;
  arrivals: number;
  ms: number;
} {
  const arrivalsBefore = crowd.stepMeasures.arrivals;
  let [stalled, ms] = [0, 0];
  for (let count = 0; count < STEPS_PER_SECOND; count++) {
    ms += step();
    stalled += crowd.stepMeasures.stalledPercent;
  }
  const arrivals = crowd.stepMeasures.arrivals - arrivalsBefore;
  return { stalledPercent: stalled / STEPS_PER_SECOND, arrivals, ms };
}
