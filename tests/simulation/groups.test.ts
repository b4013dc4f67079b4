import { describe, expect, test } from 'vitest';
import { countLosses } from '../../src/library/views/crowd-facts.ts';
import { TRAJECTORY_HEADER, trajectoryRows } from '../../src/scene/recordings/trajectories.ts';
import { isPresent, NONE, STATUS } from '../../src/simulation/agents.ts';
import { transformed } from '../../src/surface/regions/shapes.ts';
import { parseCsv } from '../scene/fixtures.ts';
import { floor, placeAt, simulationOf, surfaceOf } from '../shapes.ts';
import { box, crowdOf, feetOf, hall, places, point, populationOf, runFor } from './groups-setting.ts';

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

  test('a group starts all along a trail, and nowhere beside it', () => {
    const points = [
      [1, 0, 1],
      [9, 0, 1],
      [9, 0, 1],
      [9, 0, 9],
    ];
    const places = { trail: transformed({ type: 'trail', points, radius: 0.5 }, 2) };
    const groups = [{ count: 60, start: 'trail' }];
    const feet = feetOf(simulationOf(surfaceOf(floor([[0, 0, 20, 20]])), {}, { places, groups }));
    for (const { x, z } of feet) expect(Math.min(Math.abs(z - 2), Math.abs(x - 18))).toBeLessThan(1.01);
    expect([feet.some(({ x }) => x < 6), feet.some(({ z }) => z > 14)]).toEqual([true, true]);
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
