import { describe, expect, test } from 'vitest';
import { STATUS } from '../../src/simulation/agents.ts';
import { AVOIDANCE_NAMES } from '../../src/simulation/options.ts';
import { onSphere, runUntilArrived, sphere, stage, surfaceOf, vectorOf } from '../shapes.ts';
import { GROUNDS, range } from './grounds.ts';

function expectAllToArriveUnharmed(crowd, seconds, afterStep) {
  expect(runUntilArrived(crowd, seconds, afterStep)).toBe(true);
  expect(crowd.measures.summary().collisionPercent).toBe(0);
}

const globe = surfaceOf(sphere(20));

describe.each(AVOIDANCE_NAMES)('%s', (avoidance) => {
  test.each([2, 8, 100])('%d agents meet at the pole of a globe and pass', (count) => {
    const at = (agent, turns) => onSphere(20, 2 * Math.PI * (agent / count + turns), 0.8);
    const crowd = stage(
      globe,
      range(count).map((agent) => [at(agent, 0), at(agent, 0.5)]),
      { avoidance },
    );
    expectAllToArriveUnharmed(crowd, count < 100 ? 32 : 60);
  });

  describe.each(GROUNDS)('on %s', (_, ground) => {
    const square = ground.build([[-16, -16, 16, 16]]);

    test.each([2, 8, 100])('%d agents cross a circle, exactly head-on', (count) => {
      const at = (agent, radius) =>
        [Math.cos, Math.sin].map((wave) => radius * wave((2 * Math.PI * agent) / count));
      const crowd = ground.stage(
        square,
        range(count).map((agent) => [at(agent, 14), at(agent, -14)]),
        { avoidance },
      );
      expectAllToArriveUnharmed(crowd, count < 100 ? 28 : 55);
    });

    test('an agent goes round another that is parked one radius from a wall', () => {
      const trips = [
        [
          [-5, 15.7],
          [5, 15.7],
        ],
        [
          [0, 15.5],
          [0, 15.5],
        ],
      ];
      const crowd = ground.stage(square, trips, { avoidance });
      expectAllToArriveUnharmed(crowd, 12);
      const [x, z] = ground.planOf(crowd, 1);
      expect(Math.hypot(x, z - 15.5)).toBeLessThan(0.5);
    });

    test.each([0.52, 0.7])('two that meet in a passage %f m wide sort it out', (width) => {
      const rooms = ground.build([
        [-9, -3, -3, 3],
        [-3, 0, 3, width],
        [3, -3, 9, 3],
      ]);
      const at = (x) => [x, width / 2];
      expectAllToArriveUnharmed(
        ground.stage(
          rooms,
          [
            [at(-4), at(7)],
            [at(4), at(-7)],
          ],
          { avoidance },
        ),
        35,
      );
    });

    test('an agent comes to rest at its goal, and stays still', () => {
      const crowd = ground.stage(
        square,
        [
          [
            [-3, 1],
            [4, 2],
          ],
        ],
        { avoidance },
      );
      expectAllToArriveUnharmed(crowd, 8);
      for (let step = 0; step < 150; step++) crowd.step();
      const [x, z] = ground.planOf(crowd, 0);
      expect(Math.hypot(x - 4, z - 2)).toBeLessThan(0.5);
      expect(crowd.measures.current().meanSpeed).toBeLessThan(1e-4);
      expect(crowd.measures.summary().stalledPercent).toBe(0);
    });

    test('100 agents with one goal come to rest round it, without shaking or circling', () => {
      const trips = range(100).map((agent) => [
        [(agent % 10) * 2.5 - 12, Math.floor(agent / 10) * 2.5 - 12],
        [0, 0],
      ]);
      const crowd = ground.stage(square, trips, { avoidance });
      expectAllToArriveUnharmed(crowd, 30);
      for (let step = 0; step < 90; step++) crowd.step();
      const before = crowd.agents.walked.slice();
      for (let step = 0; step < 150; step++) crowd.step();
      expect(Math.max(...range(100).map((agent) => crowd.agents.walked[agent] - before[agent]))).toBeLessThan(
        0.01,
      );
      expect(Math.max(...range(100).map((agent) => Math.hypot(...ground.planOf(crowd, agent))))).toBeLessThan(
        5.5,
      );
    });

    test.each([12, 20, 40])('%d agents that close in on one goal do not lock into a ring', (count) => {
      const at = (agent) => [Math.cos, Math.sin].map((wave) => 8 * wave((2 * Math.PI * agent) / count));
      expectAllToArriveUnharmed(
        ground.stage(
          square,
          range(count).map((agent) => [at(agent), [0, 0]]),
          { avoidance },
        ),
        30,
      );
    });

    test('counterflow forms lanes, and headings do not flicker', () => {
      const corridor = ground.build([[-3, -70, 3, 70]]);
      // Both streams start over the whole width, and each agent's goal lies straight ahead.
      const trips = range(120).map((agent) => {
        const [x, sign, back] = [((agent * 0.618) % 1) * 5.2 - 2.6, agent % 2 ? 1 : -1, 2 + 0.22 * agent];
        return [
          [x, -sign * back],
          [x, sign * (68 - back)],
        ];
      });
      const crowd = ground.stage(corridor, trips, { avoidance });
      const reversals = countHeadingReversals(crowd, 12);
      const ghosts = trips.map(([[x, z]]) => [x, z - Math.sign(z) * 1.3 * 12]);
      expect(laneOrder(ghosts)).toBeLessThan(0.15);
      // The order of one instant swings by about a tenth, so it is taken over two seconds.
      const orders = range(60).map(() => {
        crowd.step();
        return laneOrder(range(120).map((agent) => ground.planOf(crowd, agent)));
      });
      expect(orders.reduce((sum, order) => sum + order) / orders.length).toBeGreaterThan(0.6);
      expect(reversals / 120 / 12).toBeLessThan(0.5);
    });
  });
});

/**
 * How well each agent's direction agrees with those in the body-wide strip from 4 m behind it to 4 m
 * ahead: 0 for mixed streams, and 1 for pure lanes. Even and odd agents walk opposite ways.
 */
function laneOrder(plans) {
  const agreements = plans.flatMap(([ownX, ownZ], own) =>
    plans.flatMap(([x, z], other) =>
      other !== own && Math.abs(x - ownX) < 0.25 && Math.abs(z - ownZ) < 4
        ? [(own + other) % 2 ? -1 : 1]
        : [],
    ),
  );
  return agreements.reduce((sum, agreement) => sum + agreement) / agreements.length;
}

/** How often a visible turn (over 15° a second) is followed at the very next step by one the other way. */
function countHeadingReversals(crowd, seconds) {
  const { heading, up, count } = crowd.agents;
  const turns = new Float64Array(count);
  const visible = (15 * Math.PI) / 180 / 30;
  let reversals = 0;
  while (crowd.time < seconds) {
    const before = heading.slice();
    crowd.step();
    for (let agent = 0; agent < count; agent++) {
      const turn = vectorOf(before, agent).cross(vectorOf(heading, agent)).dot(vectorOf(up, agent));
      if (turn * turns[agent] < 0 && Math.min(Math.abs(turn), Math.abs(turns[agent])) > visible) reversals++;
      turns[agent] = turn;
    }
  }
  return reversals;
}

describe.each(GROUNDS)('on %s', (_, ground) => {
  test('a goal beyond a gap narrower than the body is reported as unreachable', () => {
    const rooms = ground.build([
      [-9, -3, -1, 3],
      [-1, 0, 1, 0.4],
      [1, -3, 9, 3],
    ]);
    const crowd = ground.stage(rooms, [
      [
        [-5, 0],
        [5, 0],
      ],
    ]);
    expect(runUntilArrived(crowd, 8)).toBe(false);
    expect([crowd.agents.status[0], crowd.agents.walked[0]]).toEqual([STATUS.unreachable, 0]);
  });
});
