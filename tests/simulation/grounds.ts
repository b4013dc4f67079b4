import { floor, mapped, rolled, stage, surfaceOf, vectorOf } from '../shapes.ts';

const RADIUS = 8;

/** The same floor plan, flat and rolled round a cylinder. Tests give points as [x, z] on the plan. */
export const GROUNDS = [
  [
    'a plane',
    ground(
      (point) => point,
      ({ x, z }) => [x, z],
      4,
    ),
  ],
  ['a cylinder', ground(rolled(RADIUS), ({ x, y, z }) => [RADIUS * Math.atan2(x, y + RADIUS), z], 0.7)],
];

function ground(lay, unlay, cell) {
  const point = ([x, z, y = 0]) => lay([x, y, z]);
  return {
    /** Each story is a list of rectangles; the second lies 2.5 m up. */
    build: (...stories) =>
      surfaceOf(
        mapped(
          stories.flatMap((story, index) => floor(story, 2.5 * index, cell)),
          lay,
        ),
        { body: 'person' },
      ),
    stage: (surface, trips, options) =>
      stage(
        surface,
        trips.map(([start, goal, speed]) => [point(start), point(goal), speed]),
        options,
      ),
    planOf: (crowd, agent) => unlay(vectorOf(crowd.agents.position, agent)),
  };
}

export const range = (count) => Array.from({ length: count }, (_, index) => index);
