import { describe, expect, test } from 'vitest';
import { STATUS } from '../../src/simulation/agents.ts';
import { floor, placeAt, simulationOf, sphere, surfaceOf, vectorOf } from '../shapes.ts';
import { box, crowdOf, feetOf, point, runFor } from './groups-setting.ts';

describe('starts', () => {
  test('starts are even by area on a curved surface', () => {
    // By Archimedes, height is uniform over a sphere's cap. This one reaches from y = 10 to 20.
    const cap = { type: 'sphere', centre: [0, 20, 0], radius: 20 };
    const groups = [{ count: 400, start: 'cap', goals: ['cap'] }];
    const heights = feetOf(simulationOf(surfaceOf(sphere(20)), {}, { places: { cap }, groups })).map(
      ({ y }) => y,
    );
    expect(Math.min(...heights)).toBeGreaterThan(9.8);
    expect(heights.filter((y) => y > 15).length / 400).toBeCloseTo(0.5, 1);
  });
});

describe('goals', () => {
  test('those who stay spread through the area, and arrive once', () => {
    const crowd = crowdOf({ count: 30, start: 'west', goals: ['east'] });
    runFor(crowd, 30);
    expect([...crowd.agents.status]).toEqual(Array(30).fill(STATUS.resting));
    expect([...crowd.agents.arrivals]).toEqual(Array(30).fill(1));
    expect(feetOf(crowd).filter(({ x }) => x > 21).length).toBeGreaterThanOrEqual(10);
  });

  test('nobody stops while routes to a moved goal wait for the budget', () => {
    const field = surfaceOf(floor([[0, 0, 100, 100]]));
    const corners = { from: box(0, 0, 30, 30), to: point(95, 95) };
    const groups = [{ count: 60, start: 'from', goals: ['to'] }];
    const crowd = simulationOf(field, { search: 'dijkstra' }, { places: corners, groups });
    const before = crowd.agents.trips.slice();
    crowd.navigation.goals.regions[0].moveTo(placeAt(field, [95, 0, 80]));
    const renewed = [];
    runFor(crowd, 1, () => {
      renewed.push(crowd.agents.trips.filter((trips, agent) => trips === before[agent] + 1).length);
      for (let agent = 0; agent < 60; agent++)
        expect(vectorOf(crowd.agents.preferredVelocity, agent).length()).toBeGreaterThan(1);
    });
    expect(renewed[0]).toBeLessThan(30);
    expect(renewed.at(-1)).toBe(60);
  });
});
