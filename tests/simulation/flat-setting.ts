import { countLosses } from '../../src/library/views/crowd-facts.ts';
import { floor, populate, quad, surfaceOf } from '../shapes.ts';
import { range } from './grounds.ts';

export const box = (x0, z0, x1, z1) => ({ type: 'box', min: [x0, -20, z0], max: [x1, 20, z1] });
export const spot = (...at) => ({ type: 'point', at });
export const hall = surfaceOf(floor([[0, 0, 24, 12]]), { body: 'person' });
const room = (x) => range(3).map((strip) => [x, 3 * strip, x + 9, 3 * strip + 3]);
const flight = quad([9, 0, 3], [9, 0, 6], [12, 1.5, 6], [12, 1.5, 3]);
export const stories = surfaceOf([...floor(room(0)), ...flight, ...floor(room(12), 1.5)], { body: 'person' });

export const across = (surface, options, count = 30) =>
  populate(surface, options, {
    places: { west: box(0, 2, 4, 10), east: box(22, 0, 24, 12) },
    groups: [{ count, start: 'west', goals: ['east'], onArrival: 'leave' }],
  }).crowd;

export const storeOf = (crowd) => crowd.live.simulation.agents;
export const departuresOf = (crowd) => countLosses(crowd).departures;

export function run(crowd, seconds, afterStep = () => {}) {
  for (let step = 0; step < 30 * seconds && departuresOf(crowd) < storeOf(crowd).count; step++) {
    crowd.step();
    afterStep();
  }
  return crowd.measures;
}
