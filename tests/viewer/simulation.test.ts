import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Crowd } from '../../src/simulation/crowd.ts';
import { buildSurface } from '../../src/surface/build-surface.ts';
import { Simulation } from '../../src/viewer/runs/simulation.ts';

const floor = {
  positions: Float64Array.of(0, 0, 0, 20, 0, 0, 20, 0, 20, 0, 0, 20),
  triangles: Uint32Array.of(0, 2, 1, 0, 3, 2),
};

function start() {
  const surface = buildSurface(floor, { body: 'person', scale: 1, side: 'front', agents: 5 });
  const simulation = new Simulation(new Crowd(surface, { agents: 5 }), [10, 0, 10]);
  simulation.setSpeed(1);
  return simulation;
}

beforeEach(() => vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] }));
afterEach(() => vi.useRealTimers());

test.each([2, 50])('real time is kept and every step has a row, at %d frames a second', (rate) => {
  const simulation = start();
  const rows = Array.from({ length: 4 * rate }, () => {
    vi.advanceTimersByTime(1000 / rate);
    return simulation.takeSnapshot().rows;
  }).flat();
  expect(Math.abs(rows.length - 4 * 30)).toBeLessThanOrEqual(1);
  expect(rows.map((row) => Number.parseInt(row, 10))).toEqual(rows.map((_, index) => index + 1));
});

test('the crowd waits for a page that takes no frames, and then carries on', () => {
  const simulation = start();
  vi.advanceTimersByTime(30_000);
  expect(simulation.takeSnapshot().time).toBeCloseTo(1);
  vi.advanceTimersByTime(500);
  const { time } = simulation.takeSnapshot();
  expect(time).toBeGreaterThan(1.45);
  expect(time).toBeLessThan(1.85);
});

test('time spent paused is not made up afterwards', async () => {
  const simulation = start();
  simulation.setSpeed(0);
  const news = simulation.news();
  vi.advanceTimersByTime(30_000);
  simulation.setSpeed(1);
  vi.advanceTimersByTime(110);
  await news;
  expect(simulation.takeSnapshot().rows).toHaveLength(4);
});

test.each([0.25, 4])('at speed %d, that many seconds pass in a second', (speed) => {
  const simulation = start();
  simulation.setSpeed(speed);
  for (let frame = 0; frame < 20; frame++) {
    vi.advanceTimersByTime(100);
    simulation.takeSnapshot();
  }
  expect(Math.abs(simulation.takeSnapshot().time - 2 * speed)).toBeLessThan(0.07);
});
