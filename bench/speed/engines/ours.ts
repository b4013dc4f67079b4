import { Vector3 } from 'three';
import { RandomStreams } from '../../../src/common/random.ts';
import type { Crowd } from '../../../src/simulation/crowd.ts';
import { sampleClearPlace } from '../../../src/simulation/spawning.ts';
import { pointInSpace } from '../../../src/surface/atlas.ts';
import type { Stepper } from '../timing.ts';
import type { Cast, Engine } from './engine.ts';

/** A step with its new goals and their routes, without the measure stage, which no peer has. */
export function stepperOf(crowd: Crowd): Stepper {
  return () => {
    crowd.step();
    return crowd.measures.current().stepMs;
  };
}

/** Milliseconds per step so far, by stage. */
export function stageMeansOf({ stageMs, stepCount }: Crowd): Record<string, number> {
  return Object.fromEntries(Object.entries(stageMs).map(([stage, ms]) => [stage, ms / stepCount]));
}

/** Our crowd notices arrivals and draws new goals by itself, within its timed step. */
export function ourEngine(crowd: Crowd): Engine {
  const { agents } = crowd;
  const walkers = Array.from({ length: agents.count }, () => ({
    feet: new Vector3(),
    up: new Vector3(),
    goal: new Vector3(),
  }));
  const tripsRead = new Uint32Array(agents.count);
  const read = (): void =>
    walkers.forEach(({ feet, up, goal }, agent) => {
      feet.fromArray(agents.position, 3 * agent);
      up.fromArray(agents.up, 3 * agent);
      if (agents.trips[agent] === tripsRead[agent]) return;
      // A new goal shows once its route is planned, which may take some steps.
      const end = crowd.routeOf(agent).goal;
      if (end.equals(goal)) return;
      goal.copy(end);
      tripsRead[agent] = agents.trips[agent];
    });
  read();
  return { walkers, step: stepperOf(crowd), read };
}

/** The starts and preferred speeds of a crowd that has not yet stepped, and goals drawn in its way. */
export function castOf({ agents, surface, options }: Crowd): Cast {
  // Another seed, or each first goal would be drawn from the numbers that gave the start.
  const random = new RandomStreams(agents.count, options.seed + 1);
  const parts = Array.from(agents.face, (face) => surface.parts.labels[face]);
  const place = { face: 0, x: 0, y: 0 };
  return {
    starts: parts.map((_, agent) => new Vector3().fromArray(agents.position, 3 * agent)),
    preferredSpeeds: [...agents.preferredSpeed],
    drawGoal(agent: number): Vector3 {
      sampleClearPlace(surface, parts[agent], random.streamOf(agent), place);
      return pointInSpace(surface, place, new Vector3());
    },
  };
}
