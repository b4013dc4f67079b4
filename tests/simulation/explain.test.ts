import { expect, test } from 'vitest';
import { explainAgent } from '../../src/library/views/explanation.ts';
import { floor, populate, stageCrowd, surfaceOf } from '../shapes.ts';

const ORIGIN = [0, 0, 0];
const bend = surfaceOf(
  floor([
    [-12, 0, 4, 4],
    [0, 0, 4, 24],
  ]),
  { body: 'person' },
);
const fromCorner = ([x, , z]) => Math.hypot(x, z - 4);

test('round a corner, the raw path touches the wall, and the waypoints keep off it and pass a gate', () => {
  const trip = [
    [-10, 0, 3],
    [1, 0, 20],
  ];
  const { rawPath, waypoints, gates, target } = explainAgent(stageCrowd(bend, [trip]), 0, ORIGIN);
  expect(Math.min(...rawPath.map(fromCorner))).toBeLessThan(0.01);
  expect(Math.min(...waypoints.map(fromCorner))).toBeGreaterThan(0.25);
  expect(waypoints.at(-1)).toEqual([expect.closeTo(1), expect.closeTo(0, 0), expect.closeTo(20)]);
  expect(waypoints).toContainEqual(target);
  expect(gates.some((ends) => Math.abs(fromCorner(ends[0]) - fromCorner(ends[1])) > 1)).toBe(true);
});

test.each([
  [true, [true, false]],
  [false, [true, true]],
])('with vision %s, those beside and above are seen as %j, and the distant not listed', (vision, seen) => {
  const stories = [0, 2.1].flatMap((level) => floor([[0, 0, 12, 12]], level));
  const starts = [
    [2, 0, 2],
    [3, 0, 2],
    [2.5, 2.1, 2],
    [9, 0, 9],
  ];
  const trips = starts.map(([x, y, z]) => [
    [x, y, z],
    [x, y, 11],
  ]);
  const crowd = stageCrowd(surfaceOf(stories, { body: 'person' }), trips, { vision });
  const { neighbours } = explainAgent(crowd, 0, ORIGIN);
  expect(neighbours.map(({ agent, isSeen }) => [agent, isSeen])).toEqual(seen.map((is, at) => [at + 1, is]));
});

test('explaining changes nothing', () => {
  const [watched, alone] = [0, 1].map(() => populate(bend, { agents: 20 }).crowd);
  for (let step = 0; step < 60; step++) {
    explainAgent(watched, step % 20, ORIGIN);
    watched.step();
    alone.step();
  }
  expect(watched.live.simulation.agents.position).toEqual(alone.live.simulation.agents.position);
});
