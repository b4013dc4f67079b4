import { Crowd } from '../../../src/simulation/crowd.ts';
import { median } from '../../common/statistics.ts';
import { stepperOf } from '../engines/ours.ts';
import { buildGround, type GroundSource } from '../grounds.ts';
import { interleave, millisecondsOf, percentile, walk } from '../timing.ts';

const WARM_UP_SECONDS = 5;

interface Walk {
  ground: GroundSource;
  agents: number;
  seconds: number;
}

/** The cost of a step on each of several surfaces. */
export async function stepCosts({
  grounds,
  agents,
  seconds,
}: Omit<Walk, 'ground'> & { grounds: GroundSource[] }): Promise<
  { triangles: number; area: number; msPerStep: number }[]
> {
  const built = await Promise.all(grounds.map((ground) => buildGround(ground, agents)));
  const steppers = built.map(({ surface }) => stepperOf(new Crowd(surface, { agents })));
  interleave(steppers, WARM_UP_SECONDS);
  const means = interleave(steppers, seconds);
  return built.map(({ mesh, surface }, index) => ({
    triangles: mesh.triangles.length / 3,
    area: surface.area,
    msPerStep: median(means[index]),
  }));
}

/** Not warmed up: a user's first routes are the first that the process plans. */
export async function firstRoutes({
  ground,
  agents,
}: Omit<Walk, 'seconds'>): Promise<{ firstPlanMs: number; mappingMs: number }> {
  const { surface } = await buildGround(ground, agents);
  const { measures, mappingMs } = new Crowd(surface, { agents });
  return { firstPlanMs: measures.summary().firstPlanMs, mappingMs };
}

/** Milliseconds of single steps. */
interface Spread {
  median: number;
  percentile99: number;
  worst: number;
}

interface Smoothness {
  steady: Spread;
  /** After everyone was given a new goal at once. */
  renewed: Spread;
  /** Those who had taken up a new goal by the end. A budget that only put the work off would show here. */
  renewedPercent: number;
}

export async function smoothness({
  ground,
  agents,
  seconds,
  renewedSeconds,
}: Walk & { renewedSeconds: number }): Promise<Smoothness> {
  const crowd = new Crowd((await buildGround(ground, agents)).surface, { agents });
  const step = stepperOf(crowd);
  walk(step, WARM_UP_SECONDS);
  const steady = walk(step, seconds);
  const tripsBefore = crowd.agents.trips.slice();
  const renewalMs = millisecondsOf(() => crowd.renewGoals());
  const renewed = walk(step, renewedSeconds);
  renewed[0] += renewalMs;
  const renewedCount = tripsBefore.filter((trips, agent) => crowd.agents.trips[agent] > trips).length;
  return {
    steady: spreadOf(steady),
    renewed: spreadOf(renewed),
    renewedPercent: (100 * renewedCount) / agents,
  };
}

function spreadOf(steps: number[]): Spread {
  return { median: median(steps), percentile99: percentile(steps, 99), worst: Math.max(...steps) };
}
