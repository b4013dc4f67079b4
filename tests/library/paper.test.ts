import { describe, expect, it } from 'vitest';
import { AVOIDANCE_NAMES } from '../../src/steering/models/names.ts';
import { floor } from '../shapes.ts';
import { at, closestContact, crowdOn, navSurfaceOf, plaza, run, runUntilIdle } from './setting.ts';

/** A crowd under `paper`, from trips of [x, z, goal's x, goal's z]. */
function paperCrowd(surface, trips, options) {
  const setting = crowdOn(surface, { behaviour: 'paper', ...options });
  for (const [x, z, goalX, goalZ] of trips)
    setting.crowd.addAgent({ position: at(x, 0, z), speed: 1.3 }).setGoal(at(goalX, 0, goalZ));
  return setting;
}

/** Runs until all are idle. Returns, for those who got there, z as each first came to x = 0 from below. */
function crossingsOf(crowd, seconds, afterStep = () => {}) {
  const crossings = new Map();
  runUntilIdle(crowd, seconds, () => {
    afterStep();
    for (const agent of crowd.agents)
      if (agent.position.x >= 0 && !crossings.has(agent)) crossings.set(agent, agent.position.z);
  });
  return crowd.agents.map((agent) => crossings.get(agent));
}

/** Two rooms, and doors between them that are each [least z, greatest z]. */
const rooms = (...doors) =>
  navSurfaceOf(
    floor([[-12, -8, -0.5, 8], [0.5, -8, 12, 8], ...doors.map(([from, to]) => [-0.5, from, 0.5, to])], 0, 1),
  );

function meet(offset, avoidance) {
  const trips = [1, -1].map((way) => [-5 * way, offset * way, 5 * way, offset * way]);
  const { crowd, arrived } = paperCrowd(plaza, trips, { avoidance });
  let closest = Number.POSITIVE_INFINITY;
  const [aside] = crossingsOf(crowd, 20, () => {
    closest = Math.min(closest, closestContact(crowd.agents));
  });
  expect(arrived).toHaveLength(2);
  return { aside, closest };
}

describe('the model has the last word', () => {
  // ORCA has no inertia. The others close the lack over 0.5 s and 0.2 s.
  it.each([
    ['rvo', 1.3],
    ['social-forces', 1.3 / 15],
    ['anticipation', 1.3 / 6],
  ])('%s sets off as its own law says', (avoidance, speed) => {
    const { crowd } = paperCrowd(plaza, [[0, 0, 10, 0]], { avoidance });
    run(crowd, 1, () => crowd.agents[0].velocity.length() > 0);
    expect(crowd.agents[0].velocity.length()).toBeCloseTo(speed, 4);
  });

  it('and nothing else keeps two apart', () => {
    expect(meet(0.1, ({ preferredVelocity }) => preferredVelocity).closest).toBeLessThan(0.45);
    const closest = AVOIDANCE_NAMES.map((avoidance) => meet(0.1, avoidance).closest);
    for (const share of closest) expect(share).toBeGreaterThan(0.8);
    expect(new Set(closest.map((share) => share.toFixed(2))).size).toBe(3);
  });
});

describe('there are no social rules', () => {
  it.each(AVOIDANCE_NAMES)('with %s, two pass on the left as readily as on the right', (avoidance) => {
    const [right, left] = [0.05, -0.05].map((offset) => meet(offset, avoidance).aside);
    expect(right).toBeGreaterThan(0.07);
    expect(left).toBeCloseTo(-right, 2);
  });

  it('lone walkers take lanes on both sides of a door', () => {
    const surface = rooms([-1.5, 1.5]);
    const lanes = Array.from({ length: 12 }, (_, seed) => {
      const { crowd } = paperCrowd(surface, [[-3, 6, 3, 6]], { seed: seed + 1 });
      return crossingsOf(crowd, 20)[0];
    });
    expect(Math.min(...lanes)).toBeLessThan(-0.5);
    expect(Math.max(...lanes)).toBeGreaterThan(0.5);
  });
});

it('there are no congestion costs: all queue at the nearer door, though another is free', () => {
  const trips = Array.from({ length: 60 }, (_, index) => {
    const [x, z] = [2 + 0.7 * Math.floor(index / 5), -0.7 * (index % 5)];
    return [-x, z, 13 - x, z];
  });
  const crossings = crossingsOf(paperCrowd(rooms([-1.5, -0.5], [3, 5]), trips).crowd, 30);
  expect(crossings.filter((z) => z < 0).length).toBeGreaterThan(15);
  expect(crossings.filter((z) => z > 0)).toEqual([]);
});

it('there is no recovery: two streams that lock in a door stay there, though another is free', () => {
  const trips = Array.from({ length: 40 }, (_, index) => {
    const way = index % 2 ? 1 : -1;
    const [x, z] = [2 + 0.7 * Math.floor(index / 10), 0.7 * (Math.floor(index / 2) % 5) - 2.4];
    return [-way * x, z, way * (x + 5), z];
  });
  const { crowd, arrived } = paperCrowd(rooms([-1.35, -0.65], [3, 5]), trips);
  run(crowd, 40);
  expect(arrived.length).toBeLessThan(5);
  expect(crowd.agents.filter(({ position }) => position.distanceTo(at(0, 0, -1)) < 3).length).toBeGreaterThan(
    35,
  );
  expect(closestContact(crowd.agents)).toBeGreaterThan(0.9);
});
