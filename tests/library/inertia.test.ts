import { describe, expect, test } from 'vitest';
import { at, crowdOn, plaza, run, runUntilIdle } from './setting.ts';

const facingOf = (agent) => at(0, 0, 1).applyQuaternion(agent.orientation);

/** The greatest change of velocity and of heading in a second, over a trip there and half-way back. */
function ratesOf(options, avoidance) {
  const { crowd } = crowdOn(plaza, { avoidance });
  const agent = crowd.addAgent({ position: at(0, 0, 0), ...options });
  const most = { acceleration: 0, turnRate: 0 };
  let [velocity, facing] = [agent.velocity.clone(), facingOf(agent)];
  const watch = () => {
    most.acceleration = Math.max(most.acceleration, 30 * agent.velocity.distanceTo(velocity));
    most.turnRate = Math.max(most.turnRate, 30 * facingOf(agent).angleTo(facing));
    [velocity, facing] = [agent.velocity.clone(), facingOf(agent)];
  };
  agent.setGoal(at(10, 0, 0));
  run(crowd, 6, watch);
  agent.setGoal(at(-4, 0, 0));
  runUntilIdle(crowd, 40, watch);
  run(crowd, 2, watch);
  return { ...most, miss: agent.position.distanceTo(at(-4, 0, 0)) };
}

describe.each(['rvo', 'social-forces', 'anticipation'])('under %s', (avoidance) => {
  test.each([
    [{}, 3.6, 6.5],
    [{ acceleration: 0.8, turnRate: 1.5 }, 0.8, 1.5],
  ])('a walker with %o starts, turns back and stops at its rates', (options, acceleration, turnRate) => {
    const rates = ratesOf(options, avoidance);
    expect(rates.acceleration / acceleration).toBeCloseTo(1, 1);
    expect(rates.turnRate / turnRate).toBeCloseTo(1, 1);
    expect(rates.miss).toBeLessThan(0.06);
  });
});

test('a driven agent turns back within 0.2 s, unless it is given an acceleration', () => {
  const [quick, heavy] = [undefined, 2].map((acceleration) => {
    const { crowd } = crowdOn(plaza);
    const agent = crowd.addAgent({ position: at(0, 0, 0), acceleration });
    agent.setVelocity(at(2, 0, 0));
    run(crowd, 2);
    agent.setVelocity(at(-2, 0, 0));
    run(crowd, 0.2);
    return agent;
  });
  expect(quick.velocity.x).toBeCloseTo(-2);
  expect(facingOf(quick).x).toBeLessThan(-0.9);
  expect(heavy.velocity.x).toBeCloseTo(2 - 2 * 0.2);
});

test('of two who meet, the one of higher priority keeps its line', () => {
  const { crowd } = crowdOn(plaza);
  const walkers = [0, 1].map((priority) =>
    crowd.addAgent({ position: at(8 * priority - 4, 0, 0), priority }),
  );
  for (const walker of walkers) walker.setGoal(walker.position.clone().negate());
  const swerves = [0, 0];
  runUntilIdle(crowd, 15, () => {
    for (const [index, { position }] of walkers.entries())
      swerves[index] = Math.max(swerves[index], Math.abs(position.z));
  });
  expect(swerves[0]).toBeGreaterThan(0.4);
  expect(swerves[1]).toBeLessThan(0.1);
});
