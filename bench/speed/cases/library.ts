import { SurfaceCrowd } from '../../../src/library/surface-crowd.ts';
import { millisecondsOf, type Stepper, startCrowd, stepperOf } from '../../common/crowd.ts';
import { median } from '../../common/statistics.ts';
import { buildGround } from '../grounds.ts';
import { interleave, walk } from '../timing.ts';

/** Added agents stand until the steps' budgets give them routes, so the warm-up lasts until this share walks. */
const WALKING_SHARE = 0.99;
const LONGEST_WARM_UP_SECONDS = 60;

interface LibraryCase {
  ground: string;
  agents: number;
  seconds: number;
}

/** Medians in milliseconds: of some work, and of the step of a scene's group that was timed beside it. */
export interface Cost {
  ms: number;
  stepMs: number;
}

export async function libraryCosts({
  ground,
  agents,
  seconds,
}: LibraryCase): Promise<Record<'inBulk' | 'oneByOne' | 'added', Cost>> {
  const { crowd, step } = startCrowd((await buildGround(ground, agents)).surface, agents);
  const added = new SurfaceCrowd(crowd.surface);
  for (const { position, speed } of crowd.agents) added.addAgent({ position, speed }).wander();
  const steppers = [step, stepperOf(added)];
  do interleave(steppers, 1);
  while (!isUnderWay(added));
  const [stepMs, addedMs] = interleave(steppers, seconds).map(median);

  const [positions, orientations] = [new Float32Array(3 * agents), new Float32Array(4 * agents)];
  const readOneByOne = (): void =>
    crowd.agents.forEach(({ position, orientation }, index) => {
      position.toArray(positions, 3 * index);
      orientation.toArray(orientations, 4 * index);
    });
  return {
    inBulk: costAfterEachStep(() => crowd.readPoses(positions, orientations), step, seconds),
    oneByOne: costAfterEachStep(readOneByOne, step, seconds),
    added: { ms: addedMs, stepMs },
  };
}

function isUnderWay({ agents, time }: SurfaceCrowd): boolean {
  if (time > LONGEST_WARM_UP_SECONDS) throw new Error(`The added agents are not under way after ${time} s.`);
  return agents.filter(({ velocity }) => velocity.lengthSq() > 0).length >= WALKING_SHARE * agents.length;
}

/** With a step between readings, as in a game, so that none finds the last one's data in the cache. */
function costAfterEachStep(read: () => void, step: Stepper, seconds: number): Cost {
  const steps: number[] = [];
  const readings = walk(() => {
    steps.push(step());
    return millisecondsOf(read);
  }, seconds);
  return { ms: median(readings), stepMs: median(steps) };
}
