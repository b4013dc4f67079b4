import { Quaternion, Vector3 } from 'three';
import { randomStream } from '../../../src/common/random.ts';
import type { SurfaceCrowd } from '../../../src/library/surface-crowd.ts';
import type { TimedCrowd } from '../../common/crowd.ts';
import type { Engine, People } from './engine.ts';

/** Our crowd notices arrivals and draws new goals by itself, within its timed step. */
export function ourEngine({ crowd, step }: TimedCrowd): Engine {
  const { agents } = crowd;
  const walkers = agents.map(() => ({ feet: new Vector3(), up: new Vector3(), goal: new Vector3() }));
  const positions = new Float64Array(3 * agents.length);
  const orientations = new Float64Array(4 * agents.length);
  const orientation = new Quaternion();
  const read = (): void => {
    crowd.readPoses(positions, orientations);
    walkers.forEach(({ feet, up, goal }, index) => {
      feet.fromArray(positions, 3 * index);
      up.set(0, 1, 0).applyQuaternion(orientation.fromArray(orientations, 4 * index));
      goal.copy(agents[index].goal ?? goal);
    });
  };
  read();
  return { walkers, step, read };
}

/** The starts and preferred speeds of a crowd that has not yet stepped, and goals drawn as it draws its own. */
export function peopleOf({ agents, surface, live }: SurfaceCrowd): People {
  // Another seed, or each first goal would be drawn from the numbers that gave the start.
  const streams = agents.map(({ id }) => randomStream(live.simulation.options.seed + 1, id));
  const starts = agents.map(({ position }) => position);
  return {
    starts,
    preferredSpeeds: agents.map(({ speed }) => speed),
    drawGoal: (agent) => surface.randomPoint({ reachableFrom: starts[agent], random: streams[agent] }),
  };
}
