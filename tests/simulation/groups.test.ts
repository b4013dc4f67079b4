import { describe, expect, test } from 'vitest';
import { countLosses } from '../../src/library/views/crowd-facts.ts';
import { TRAJECTORY_HEADER, trajectoryRows } from '../../src/scene/recordings/trajectories.ts';
import { isPresent, NONE, STATUS } from '../../src/simulation/agents.ts';
import { parseCsv } from '../scene/fixtures.ts';
import { floor, placeAt, populate, simulationOf, sphere, surfaceOf, vectorOf } from '../shapes.ts';

const hall = surfaceOf(floor([[0, 0, 24, 10]]), { body: 'person' });
const box = (x0, z0, x1, z1) => ({ type: 'box', min: [x0, 0, z0], max: [x1, 0, z1] });
const point = (x, z) => ({ type: 'point', at: [x, 0, z] });
const places = { west: box(0, 0, 4, 10), east: box(20, 0, 24, 10), post: point(12, 5), gate: point(2, 5) };

const populationOf = (...groups) => populate(hall, {}, { places, groups });
const crowdOf = (...groups) => populationOf(...groups).crowd.live.simulation;
const feetOf = ({ agents }) => Array.from(agents.status, (_, agent) => vectorOf(agents.position, agent));

function runFor(crowd, seconds, afterStep = () => {}) {
  for (let step = 0; step < 30 * seconds; step++) {
    crowd.step();
    afterStep();
  }
}

describe('starts', () => {
  test('each group has its own agents, area, speed and goal', () => {
    const crowd = crowdOf(
      { count: 20, start: 'west', goals: ['east'], speed: 0.6 },
      { count: 10, start: 'east' },
    );
    feetOf(crowd).forEach(({ x }, agent) => {
      const { group, goalRegion, preferredSpeed } = crowd.agents;
      const isFirst = agent < 20;
      expect([group[agent], goalRegion[agent]]).toEqual(isFirst ? [0, 0] : [1, NONE]);
      expect(isFirst ? x : 24 - x).toBeLessThan(4.01);
      expect(Math.abs(preferredSpeed[agent] / (isFirst ? 0.6 : 1.3) - 1)).toBeLessThanOrEqual(0.15);
    });
    expect(crowd.navigation.goals.regions.map(({ name }) => name)).toEqual(['east']);
  });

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

  test.each([
    [{ count: 500, start: 'west' }, /Only \d+ of the 500 agents of "group 1" fit in "west"/],
    [{ start: 'attic' }, 'No place is named "attic"'],
    [{ goals: ['sky'] }, '"sky" holds no ground'],
  ])('%j is refused', (group, message) => {
    const sky = { type: 'sphere', centre: [5, 9, 5], radius: 2 };
    const population = { places: { ...places, sky }, groups: [{ count: 1, ...group }] };
    expect(() => simulationOf(hall, {}, population)).toThrow(message);
  });
});

describe('goals', () => {
  test('a loop visits its goals in turn, and arrives on the edge of an area', () => {
    const crowd = crowdOf({ count: 1, start: 'gate', goals: ['east', 'post', 'west'] });
    const visits = [];
    runFor(crowd, 48, () => {
      if (crowd.agents.arrivals[0] > visits.length) visits.push(crowd.agents.position[0]);
    });
    [20, 12.5, 4, 20].forEach((x, visit) => {
      expect(Math.abs(visits[visit] - x)).toBeLessThan(0.15);
    });
  });

  test('those who stay spread through the area, and arrive once', () => {
    const crowd = crowdOf({ count: 30, start: 'west', goals: ['east'] });
    runFor(crowd, 30);
    expect([...crowd.agents.status]).toEqual(Array(30).fill(STATUS.resting));
    expect([...crowd.agents.arrivals]).toEqual(Array(30).fill(1));
    expect(feetOf(crowd).filter(({ x }) => x > 21).length).toBeGreaterThanOrEqual(10);
  });

  test('of several goals, each takes the nearest that it can reach', () => {
    const islands = surfaceOf(
      floor([
        [0, 0, 30, 6],
        [31, 0, 37, 6],
        [40, 0, 46, 6],
      ]),
    );
    const exits = { a: box(0, 0, 1, 6), b: box(14, 0, 15, 6), c: box(31, 0, 32, 6) };
    const groups = [{ count: 60, goals: [['a', 'b', 'c']], onArrival: 'leave' }];
    const crowd = simulationOf(islands, {}, { places: exits, groups });
    feetOf(crowd).forEach(({ x }, agent) => {
      expect(crowd.agents.status[agent]).toBe(x > 39 ? STATUS.unreachable : STATUS.travelling);
      if (x < 39 && Math.abs(x - 7.5) > 2)
        expect(crowd.agents.goalRegion[agent]).toBe(x > 30.5 ? 2 : Number(x > 7.5));
    });
  });

  test('those at rest follow a goal that moves', () => {
    const crowd = crowdOf({ count: 12, start: 'east', goals: ['east'] });
    runFor(crowd, 8);
    crowd.navigation.goals.regions[0].moveTo(placeAt(hall, [10, 0, 5]));
    expect(crowd.navigation.goals.regions[0].version).toBe(1);
    expect(crowd.navigation.goals.regions[0].shape.min[0]).toBeCloseTo(8);
    runFor(crowd, 18);
    for (const { x } of feetOf(crowd)) expect(Math.abs(x - 10)).toBeLessThan(2.5);
    expect(crowd.measures.current().arrivals).toBe(24);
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

  test('a group that is sent to a place gathers there, until it resumes', () => {
    const population = populationOf(
      { count: 8, start: 'west', goals: ['east'], onArrival: 'leave' },
      { count: 3 },
    );
    const crowd = population.crowd.live.simulation;
    const goal = population.sendTo(placeAt(hall, [10, 0, 5]), population.groups[0]);
    runFor(crowd, 15);
    expect([...crowd.agents.goalRegion]).toEqual([...Array(8).fill(goal), ...Array(3).fill(NONE)]);
    for (const { x, z } of feetOf(crowd).slice(0, 8)) expect(Math.hypot(x - 10, z - 5)).toBeLessThan(2.5);
    population.resume();
    runFor(crowd, 15);
    expect(crowd.navigation.departures).toBe(8);
  });
});

describe('entering and leaving', () => {
  const stream = { count: 25, start: 'west', rate: 2, goals: ['post'], onArrival: 'leave' };
  const entriesOf = ({ agents }) => agents.entries.reduce((sum, entries) => sum + entries);

  test('a source keeps its rate by reusing agents, each time under a new id', () => {
    const { crowd } = populationOf(stream);
    let text = TRAJECTORY_HEADER;
    runFor(crowd, 30.2, () => {
      text += trajectoryRows(crowd);
    });
    const tracks = new Map();
    let longestStep = 0;
    for (const row of parseCsv(text)) {
      const last = tracks.get(row.id) ?? row;
      longestStep = Math.max(longestStep, Math.hypot(row.x - last.x, row.z - last.z));
      tracks.set(row.id, row);
    }
    expect(tracks.size).toBe(60);
    expect(longestStep).toBeLessThan(2.6 / 30);
    expect(crowd.stepMeasures.present + countLosses(crowd).departures).toBe(60);
    expect(crowd.measures).toMatchObject({ stalledPercent: 0, collisionPercent: 0 });
    expect(crowd.measures.meanSpeed).toBeCloseTo(1.25, 1);
  });

  test('a source stops at its total, or when all its agents are present', () => {
    const [limited, full] = [crowdOf({ ...stream, total: 5 }), crowdOf({ count: 4, rate: 10 })];
    for (const crowd of [limited, full]) runFor(crowd, 15);
    expect([entriesOf(limited), limited.navigation.departures, entriesOf(full)]).toEqual([5, 5, 4]);
    expect(limited.measures.current()).toMatchObject({ present: 0, meanSpeed: 0 });
  });

  test('a point lets in no more than have room', () => {
    const crowd = crowdOf({ ...stream, start: 'gate', rate: 100 });
    runFor(crowd, 10);
    expect(entriesOf(crowd)).toBeGreaterThan(10);
    expect(crowd.measures.summary().collisionPercent).toBe(0);
  });

  test('one who has left is in nobody’s way', () => {
    const walker = { count: 1, start: 'gate', goals: ['far'] };
    const [alone, after] = [[], [{ count: 1, start: 'post', goals: ['post'], onArrival: 'leave' }]].map(
      (others) => {
        const crowd = simulationOf(
          hall,
          {},
          { places: { ...places, far: point(22, 5) }, groups: [walker, ...others] },
        );
        runFor(crowd, 12);
        return crowd;
      },
    );
    expect(isPresent(after.agents, 1)).toBe(false);
    expect(feetOf(after)[0]).toEqual(feetOf(alone)[0]);
    expect(after.measures.summary().meanSpeed).toBeCloseTo(alone.measures.summary().meanSpeed, 10);
  });
});
