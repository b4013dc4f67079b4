import { Vector3 } from 'three';
import { createNavSurface, SurfaceCrowd } from '../../src/library/index.ts';
import { floor } from '../shapes.ts';

export const at = (x, y, z) => new Vector3(x, y, z);

export const navSurfaceOf = (triangles, options = {}) =>
  createNavSurface({ positions: triangles.flat(2) }, { radius: 0.25, ...options });

export const plaza = navSurfaceOf(floor([[-15, -15, 15, 15]]));

/** A crowd, and the agents that it has told of, in order. */
export function crowdOn(surface, options) {
  const crowd = new SurfaceCrowd(surface, options);
  const arrived = [];
  crowd.on('arrive', (agent) => arrived.push(agent));
  return { crowd, arrived };
}

/** Steps for so long, or until `afterStep` returns true. */
export function run(crowd, seconds, afterStep = () => false) {
  for (let step = 0; step < Math.round(30 * seconds); step++) {
    crowd.step();
    if (afterStep() === true) return;
  }
}

export const runUntilIdle = (crowd, seconds, afterStep = () => {}) =>
  run(crowd, seconds, () => {
    afterStep();
    return crowd.agents.every(({ state }) => state === 'idle');
  });

/** By brute force: the least distance between two agents' feet, as a share of the sum of their radii. */
export function closestContact(agents) {
  const feet = agents.map(({ position }) => position);
  let least = Number.POSITIVE_INFINITY;
  for (let first = 0; first < agents.length; first++) {
    for (let second = 0; second < first; second++)
      least = Math.min(
        least,
        feet[first].distanceTo(feet[second]) / (agents[first].radius + agents[second].radius),
      );
  }
  return least;
}
