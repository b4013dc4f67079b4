import { expect, test } from 'vitest';
import { STATUS } from '../../src/simulation/agents.ts';
import { observe, startWatching } from '../../src/simulation/measures/watch.ts';
import { floor, stage, surfaceOf } from '../shapes.ts';

const surface = surfaceOf(floor([[0, 0, 10, 10]]), { body: 'person' });

/** Measures two puppets, which `pose(agents, seconds)` moves. They start upright and 5 m apart. */
function measure(seconds, pose, stepMs = () => 1) {
  const standing = [
    [1, 0, 1],
    [1, 0, 6],
  ].map((at) => [at, at]);
  const simulation = stage(surface, standing);
  const { agents, measures } = simulation;
  const { grid } = simulation.stages;
  agents.position.set([0, 0, 0, 0, 0, 5]);
  pose(agents, 0);
  for (const agent of [0, 1]) startWatching(agents, agent, 0);
  for (let step = 1; step <= 30 * seconds; step++) {
    pose(agents, step / 30);
    for (const agent of [0, 1]) grid.locate(agent);
    simulation.index();
    observe(agents, grid, 0, agents.count, step);
    measures.record(stepMs(step));
  }
  return measures.summary();
}

test('shuffling within a shoulder width is stalling, and creeping past one every 4 s is not', () => {
  const summary = measure(20, ({ position }, time) => {
    position[0] = 0.45 * Math.sin(3 * time);
    position[3] = time / 8;
  });
  expect(summary.stalledPercent).toBe(50);
});

test('a stall begins 5 s after an agent stops', () => {
  const summary = measure(25, ({ position }, time) => {
    position[0] = 30 * Math.min(time, 10);
    position[3] = time;
  });
  expect(summary.stalledPercent).toBeCloseTo(25, 0);
  expect(summary.meanSpeed).toBeCloseTo((300 + 25) / 2 / 25, 9);
});

test('an agent without a goal is neither stalled nor overdue', () => {
  const summary = measure(20, ({ status }) => status.set([STATUS.resting, STATUS.travelling]));
  expect([summary.stalledPercent, summary.overduePercent]).toEqual([50, 50]);
});

test.each([
  ['side by side at 0.44 m', [0.44, 0, 0], 1, 100],
  ['side by side at 0.46 m', [0.46, 0, 0], 1, 0],
  ['head to head under a 3.5 m ceiling', [0, 3.5, 0], -1, 100],
  ['head to head under a 3.6 m ceiling', [0, 3.6, 0], -1, 0],
])('two people %s', (_, foot, upY, percent) => {
  const summary = measure(1, ({ position, up }) => {
    position.set(foot, 3);
    up[4] = upY;
  });
  expect(summary.collisionPercent).toBe(percent);
});

test('circling is overdue, and a new trip starts the clock again', () => {
  const summary = measure(40, ({ remaining, trips, arrivals }, time) => {
    remaining.fill(20 - Math.cos(time));
    trips[1] = Math.floor(time / 10);
    arrivals[1] = trips[1];
  });
  expect(summary.overduePercent).toBe(50);
  expect(summary.arrivals).toBe(4);
  expect(summary.arrivalFrequency).toBeCloseTo((4 * 100_000) / (2 * 1200), 9);
});

test('one slow second does not move the step time', () => {
  expect(
    measure(
      5,
      () => {},
      (step) => (step <= 30 ? 100 : 1 + (step % 2)),
    ).msPerStep,
  ).toBe(1.5);
});
