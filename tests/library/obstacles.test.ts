import fc from 'fast-check';
import { Euler, Quaternion } from 'three';
import { expect, test } from 'vitest';
import { floor } from '../shapes.ts';
import { at, crowdOn, navSurfaceOf, plaza, run, runUntilIdle } from './setting.ts';

const aboutY = (angle) => new Quaternion().setFromEuler(new Euler(0, angle, 0));

/** From a point on the floor to the outline of a box that stands on it. */
function distanceToBox(point, { position, size, orientation = new Quaternion() }) {
  const local = point.clone().sub(position).applyQuaternion(orientation.clone().invert());
  return Math.hypot(Math.max(0, Math.abs(local.x) - size.x / 2), Math.max(0, Math.abs(local.z) - size.z / 2));
}

function walk(crowd, from, to, seconds, distanceOf = () => 0) {
  const agent = crowd.addAgent({ position: from });
  agent.setGoal(to);
  let nearest = Number.POSITIVE_INFINITY;
  runUntilIdle(crowd, seconds, () => {
    nearest = Math.min(nearest, distanceOf(agent.position));
  });
  return { agent, nearest, miss: agent.position.distanceTo(to), walked: 1.3 * crowd.time };
}

test.each([0.2, 1, 5])('a ball of radius %d is passed on nearly the shortest way', (radius) => {
  const { crowd } = crowdOn(plaza);
  crowd.addObstacle({ position: at(0, 0, 0), radius });
  const { nearest, miss, walked } = walk(
    crowd,
    at(-9, 0, 0),
    at(9, 0, 0),
    40,
    (feet) => feet.length() - radius,
  );
  const clearance = radius + 0.25;
  const shortest = 2 * (Math.sqrt(81 - clearance ** 2) + clearance * Math.asin(clearance / 9));
  expect(miss).toBeLessThan(0.1);
  expect(nearest).toBeGreaterThan(0.23);
  expect(walked / shortest).toBeLessThan(1.15);
});

test('a box of any shape, turned any way, is passed without a touch (seed 4)', () => {
  const between = (min, max) => fc.integer({ min: 10 * min, max: 10 * max }).map((tenths) => tenths / 10);
  fc.assert(
    fc.property(
      between(0.1, 9),
      between(0.1, 3),
      between(0, 3),
      between(-2, 2),
      between(0, 4),
      (x, z, angle, aside, lead) => {
        const { crowd } = crowdOn(plaza);
        const box = { position: at(0, 0.5, aside), size: at(x, 1, z), orientation: aboutY(angle) };
        crowd.addObstacle(box);
        // From just outside the box, or from further off.
        const ends = [-1, 1].map((side) => {
          const end = at(side * 10, 0, 0);
          while (Math.abs(end.x) > 0.5 && distanceToBox(end, box) > 0.4 + lead) end.x -= side * 0.05;
          return end;
        });
        const { nearest, miss } = walk(crowd, ...ends, 25, (feet) => distanceToBox(feet, box));
        expect(miss).toBeLessThan(0.1);
        expect(nearest).toBeGreaterThan(0.22);
      },
    ),
    { seed: 4, numRuns: 40 },
  );
});

test('an agent finds its way out of a pen that is open at the back', () => {
  const { crowd } = crowdOn(plaza);
  crowd.addObstacle({ position: at(4, 0.5, 0), size: at(0.2, 1, 8) });
  for (const z of [-4, 4]) crowd.addObstacle({ position: at(0, 0.5, z), size: at(8, 1, 0.2) });
  expect(walk(crowd, at(2, 0, 0), at(8, 0, 0), 35).miss).toBeLessThan(0.1);
});

const twoDoors = navSurfaceOf(
  floor([
    [0, 0, 6, 20],
    [6, 1, 8, 2.5],
    [6, 17, 8, 18.5],
    [8, 0, 14, 20],
  ]),
);
const shutter = (z) => ({ position: at(7, 0.5, z), size: at(0.3, 1, 2) });

test('when a door is shut ahead of it, an agent takes the other', () => {
  const { crowd } = crowdOn(twoDoors);
  const agent = crowd.addAgent({ position: at(1, 0, 2) });
  agent.setGoal(at(13, 0, 2));
  run(crowd, 1);
  crowd.addObstacle(shutter(1.75));
  runUntilIdle(crowd, 35);
  expect(agent.position.distanceTo(at(13, 0, 2))).toBeLessThan(0.1);
});

test('when every door is shut it waits, and goes on once one opens', () => {
  const { crowd, arrived } = crowdOn(twoDoors);
  const [, far] = [1.75, 17.75].map((z) => crowd.addObstacle(shutter(z)));
  const { agent, nearest } = walk(crowd, at(1, 0, 2), at(13, 0, 2), 15, ({ x }) => 6.85 - x);
  expect([agent.state, arrived]).toEqual(['walking', []]);
  expect(nearest).toBeGreaterThan(0.22);
  crowd.removeObstacle(far);
  runUntilIdle(crowd, 40);
  expect(arrived).toEqual([agent]);
});

test('a goal under an obstacle is reached at its edge', () => {
  const { crowd, arrived } = crowdOn(plaza);
  crowd.addObstacle({ position: at(0, 0, 0), radius: 3 });
  const { miss } = walk(crowd, at(-9, 0, 2), at(0, 0, 0), 15);
  expect(arrived).toHaveLength(1);
  expect(miss).toBeCloseTo(3.4, 0);
});

test('one that is dropped on agents pushes them out', () => {
  const { crowd } = crowdOn(plaza);
  const box = { position: at(0, 0.5, 0), size: at(3, 1, 5) };
  for (const position of [at(0, 0, 0), at(1, 0, 1), at(-0.2, 0, -2), at(9, 0, 9)])
    crowd.addAgent({ position });
  crowd.addObstacle(box);
  crowd.addObstacle({ position: at(9, 0, 9), radius: 1 });
  run(crowd, 3);
  for (const { position } of crowd.agents)
    expect(Math.min(distanceToBox(position, box), position.distanceTo(at(9, 0, 9)) - 1)).toBeGreaterThan(
      0.24,
    );
});

test('only those that reach into a body count', () => {
  const sheet = navSurfaceOf(floor([[-9, -9, 9, 9]]), { side: 'both' });
  const { crowd } = crowdOn(sheet);
  crowd.addObstacle({ position: at(0, -0.5, 0), size: at(2, 1, 30) });
  crowd.addObstacle({ position: at(3, 1.5, 0), size: at(1, 1, 30) });
  const [short, tall] = [0.5, 1.8].map((height) =>
    crowd.addAgent({ position: at(-3, 0.1, 3 * height), height }),
  );
  for (const agent of [short, tall]) agent.setVelocity(at(1, 0, 0));
  run(crowd, 9);
  expect([short.position.x, tall.position.x]).toEqual([expect.closeTo(6, 1), expect.closeTo(2.25, 1)]);
});

test('a turning bar sweeps agents along, and passes through none', () => {
  const { crowd } = crowdOn(plaza);
  const bar = { position: at(0, 0.5, 0), size: at(8, 1, 0.2), orientation: aboutY(0) };
  const obstacle = crowd.addObstacle(bar);
  const agents = [1, 2, 3].map((z) => crowd.addAgent({ position: at(0, 0, z) }));
  run(crowd, 12, () => {
    for (const { position } of agents) expect(distanceToBox(position, bar)).toBeGreaterThan(0.2);
    bar.orientation = aboutY(0.3 * crowd.time);
    obstacle.moveTo(bar.position, bar.orientation);
  });
});
