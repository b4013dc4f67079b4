import { floor, simulationOf, surfaceOf, vectorOf } from '../shapes.ts';

const plain = surfaceOf(floor([[-50, -50, 50, 50]]), { body: 'person' });
export const point = (x, z) => ({ type: 'point', at: [x, 0, z] });
export const disc = (x, z, radius) => ({ type: 'sphere', centre: [x, 0, z], radius });
export const places = {
  west: point(-12, 0),
  east: point(40, 0),
  middle: point(0, 0),
  beside: point(2, 0),
  herd: disc(12, 0, 5),
  pen: disc(0, 0, 5),
  pasture: disc(-40, 0, 4),
};
export const ONLY = { path: 0, alignment: 0, cohesion: 0 };

export function run(groups, seconds, afterStep = () => {}, rest = {}) {
  const crowd = simulationOf(plain, { flatPlanner: 'flocking' }, { places, groups, ...rest });
  while (crowd.time < seconds) {
    crowd.step();
    afterStep(crowd.agents);
  }
  return crowd;
}
export const feet = (agents, agent) => vectorOf(agents.position, agent);
export const apart = (agents, first, second) => feet(agents, first).distanceTo(feet(agents, second));

/** A group of one, with only these behaviours. */
export const one = (start, behaviours, rest = {}) => ({
  count: 1,
  start,
  flocking: { behaviours: { ...ONLY, ...behaviours }, ...rest },
});
