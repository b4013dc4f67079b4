import { startCrowd } from '../../common/crowd.ts';
import { median } from '../../common/statistics.ts';
import { buildGround, type GroundSource } from '../grounds.ts';
import { interleave, percentile, walk } from '../timing.ts';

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
  const steppers = built.map(({ surface }) => startCrowd(surface, agents).step);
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
}: Omit<Walk, 'seconds'>): Promise<{ firstPlanMs: number; tablesMs: number }> {
  const { surface } = await buildGround(ground, agents);
  const { population, tablesMs } = startCrowd(surface, agents);
  return { firstPlanMs: population.firstPlanMs, tablesMs };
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
  const { crowd, population, step } = startCrowd((await buildGround(ground, agents)).surface, agents);
  const store = crowd.live.simulation.agents;
  walk(step, WARM_UP_SECONDS);
  const steady = walk(step, seconds);
  const tripsBefore = store.trips.slice();
  for (const { itinerary } of population.groups) itinerary.version++;
  const renewed = walk(step, renewedSeconds);
  const renewedCount = tripsBefore.filter((trips, agent) => store.trips[agent] > trips).length;
  return {
    steady: spreadOf(steady),
    renewed: spreadOf(renewed),
    renewedPercent: (100 * renewedCount) / agents,
  };
}

function spreadOf(steps: number[]): Spread {
  return { median: median(steps), percentile99: percentile(steps, 99), worst: Math.max(...steps) };
}
