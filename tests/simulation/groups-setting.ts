import { floor, populate, surfaceOf, vectorOf } from '../shapes.ts';

export const hall = surfaceOf(floor([[0, 0, 24, 10]]), { body: 'person' });
export const box = (x0, z0, x1, z1) => ({ type: 'box', min: [x0, 0, z0], max: [x1, 0, z1] });
export const point = (x, z) => ({ type: 'point', at: [x, 0, z] });
export const places = {
  west: box(0, 0, 4, 10),
  east: box(20, 0, 24, 10),
  post: point(12, 5),
  gate: point(2, 5),
};

export const populationOf = (...groups) => populate(hall, {}, { places, groups });
export const crowdOf = (...groups) => populationOf(...groups).crowd.live.simulation;
export const feetOf = ({ agents }) =>
  Array.from(agents.status, (_, agent) => vectorOf(agents.position, agent));

export function runFor(crowd, seconds, afterStep = () => {}) {
  for (let step = 0; step < 30 * seconds; step++) {
    crowd.step();
    afterStep();
  }
}
