import { describe, expect, test } from 'vitest';
import { STATUS } from '../../src/simulation/agents.ts';
import { AVOIDANCE_NAMES } from '../../src/simulation/options.ts';
import { runUntilArrived } from '../shapes.ts';
import { expectAllToArriveUnharmed, GROUNDS } from './grounds.ts';

describe.each(AVOIDANCE_NAMES)('%s', (avoidance) => {
  describe.each(GROUNDS)('on %s', (_, ground) => {
    const square = ground.build([[-16, -16, 16, 16]]);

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
  });
});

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
