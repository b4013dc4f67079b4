import { afterEach, expect, test, vi } from 'vitest';
import { startCrowd } from '../../bench/common/crowd.ts';
import { floor, surfaceOf } from '../shapes.ts';

afterEach(() => vi.restoreAllMocks());

test.each([false, true])('a timed step has all but the measure stage, with measure: %s', (measure) => {
  const { crowd, step } = startCrowd(surfaceOf(floor([[0, 0, 10, 10]])), 5, { measure });
  const { simulation, poses } = crowd.live;
  let clock = 0;
  const taking = (ms) => () => {
    clock += ms;
  };
  vi.spyOn(performance, 'now').mockImplementation(() => clock);
  // In the public class, in the simulation's step, and in its measure stage.
  vi.spyOn(poses, 'forget').mockImplementation(taking(1));
  simulation.admit = taking(10);
  if (measure) {
    const record = simulation.measures.record.bind(simulation.measures);
    simulation.measures.record = (...step) => {
      clock += 100;
      record(...step);
    };
  }
  expect(step()).toBe(11);
});
