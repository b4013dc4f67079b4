import { Crowd } from '../../../src/simulation/crowd.ts';
import { DEFAULT_CROWD_OPTIONS, STEPS_PER_SECOND } from '../../../src/simulation/options.ts';
import { type Ground, generateGround } from '../../common/grounds.ts';
import type { Outcome, Run } from './run.ts';

const WARM_UP_AGENTS = 50;

/** Runs come grouped by surface, so only the latest is worth keeping. */
let latest: (Ground & { name: string }) | undefined;

export function simulate({ surface: name, seconds, options }: Run): Outcome {
  if (latest?.name !== name) latest = { name, ...generateGround(name, DEFAULT_CROWD_OPTIONS.agents) };
  // Otherwise a process's first run would be timed while it is still being compiled.
  walkOneSecond(new Crowd(latest.surface, { ...options, agents: Math.min(options.agents, WARM_UP_AGENTS) }));

  const crowd = new Crowd(latest.surface, options);
  const timeline = Array.from({ length: seconds }, () => walkOneSecond(crowd));
  const summary = crowd.measures.summary();
  return {
    ...summary,
    triangles: latest.mesh.triangles.length / 3,
    totalMs: timeline.reduce((sum, { ms }) => sum + ms, crowd.mappingMs + summary.firstPlanMs),
    stalledBySecond: timeline.map(({ stalledPercent }) => stalledPercent),
    arrivalsBySecond: timeline.map(({ arrivals }) => arrivals),
  };
}

function walkOneSecond(crowd: Crowd): { stalledPercent: number; arrivals: number; ms: number } {
  const arrivalsBefore = crowd.measures.current().arrivals;
  let [stalled, ms] = [0, 0];
  for (let step = 0; step < STEPS_PER_SECOND; step++) {
    crowd.step();
    const { stalledPercent, stepMs } = crowd.measures.current();
    stalled += stalledPercent;
    ms += stepMs;
  }
  const arrivals = crowd.measures.current().arrivals - arrivalsBefore;
  return { stalledPercent: stalled / STEPS_PER_SECOND, arrivals, ms };
}
