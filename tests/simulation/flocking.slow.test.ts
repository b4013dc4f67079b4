import { Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { touchesLeg } from '../../src/perception/legs.ts';
import { floor, simulationOf, surfaceOf, vectorOf } from '../shapes.ts';
import { apart, disc, feet, ONLY, one, run } from './flocking-setting.ts';
import { range } from './grounds.ts';

describe('on a single layer', () => {
  const boids = (count, flocking = {}, weights = {}) => ({
    count,
    start: 'pen',
    flocking: {
      perception: 4,
      behaviours: { path: 0, alignment: 1, cohesion: 0.7, wander: 0.1, ...weights },
      ...flocking,
    },
  });
  const orderOf = ({ heading, count }) =>
    range(count)
      .reduce((sum, agent) => sum.add(vectorOf(heading, agent)), new Vector3())
      .length() / count;

  test.each(['sum', 'priority', 'random'])('alignment rises from a random start, by %s', (combine) => {
    expect(orderOf(run([boids(50, { combine })], 0).agents)).toBeLessThan(0.3);
    const crowd = run([boids(50, { combine })], 16);
    expect(orderOf(crowd.agents)).toBeGreaterThan(0.9);
    expect(crowd.measures.summary().steeredBy.flocking).toBeGreaterThan(99);
  });

  test('and does not without the behaviour', () => {
    expect(orderOf(run([boids(50, {}, { alignment: 0 })], 12).agents)).toBeLessThan(0.6);
  });

  test('species that start mixed keep apart', () => {
    const kinShare = ({ agents }) => {
      const nearestTo = (agent) =>
        range(60).sort((a, b) => apart(agents, agent, a) - apart(agents, agent, b))[1];
      return range(60).filter((agent) => agents.group[nearestTo(agent)] === agents.group[agent]).length / 60;
    };
    const groups = [boids(30, { strangerSpace: 1.5 }), boids(30, { strangerSpace: 1.5 })];
    expect(kinShare(run(groups, 0))).toBeLessThan(0.65);
    expect(kinShare(run(groups, 20))).toBeGreaterThan(0.95);
  });
});

describe('a giant that walks through a herd', () => {
  const giant = (flocking) => ({ body: 'giant', count: 1, start: 'west', goals: ['east'], flocking });
  const herd = (body = 'antelope') => ({
    body,
    count: 60,
    start: 'herd',
    goals: ['pasture'],
    flocking: { space: 0.8, perception: 5 },
  });
  function meet(flocking, body) {
    const [under, touching] = [new Set(), new Set()];
    const { agents } = run([giant(flocking), herd(body)], 16, (state) => {
      for (let agent = 1; agent < state.count; agent++) {
        if (apart(state, 0, agent) < 2) under.add(agent);
        if (touchesLeg(state, agent, 0, 1)) touching.add(agent);
      }
    });
    const passed = range(60).filter((agent) => feet(agents, agent + 1).x < feet(agents, 0).x).length;
    return { under: under.size, touching: touching.size, passed, giant: feet(agents, 0) };
  }
  const [off, weak, on] = [false, 0.3, true].map((affectsBelow) => meet({ affectsBelow }));

  test('is passed under with affectsBelow off, and nobody touches a planted leg', () => {
    expect(off).toMatchObject({ touching: 0, passed: 60 });
    expect(off.under).toBeGreaterThan(10);
  });

  test('is gone round with it on, and partly with a strength between', () => {
    expect(on).toMatchObject({ under: 0, touching: 0, passed: 60 });
    expect(weak.under).toBeLessThan(off.under);
  });

  test('is gone round by birds even with it off', () => {
    expect(meet({ affectsBelow: false }, 'bird')).toMatchObject({ under: 0, passed: 60 });
  });

  test('walks exactly as it does alone', () => {
    const alone = feet(run([giant({})], 16).agents, 0);
    expect(alone.x).toBeGreaterThan(5);
    expect([off.giant, on.giant]).toEqual([alone, alone]);
  });

  test('has its calf beneath it', () => {
    const flocking = {
      parents: 'group 1',
      layerWeight: 0.5,
      space: 0.2,
      behaviours: { ...ONLY, shelter: 2 },
    };
    const { agents } = run([giant({}), { body: 'calf', count: 1, start: 'herd', flocking }], 20);
    expect(apart(agents, 0, 1)).toBeLessThan(0.5);
  });
});

describe('a tree', () => {
  const scenery = [
    { at: [0, 0, 0], radius: 5, layer: 'giants', affectsBelow: false },
    { at: [0, 0, 0], radius: 0.5, layer: 'ground' },
  ];
  function nearestGap(body, trees = scenery) {
    let nearest = Number.POSITIVE_INFINITY;
    const watch = (agents) => {
      nearest = Math.min(nearest, feet(agents, 0).length() - agents.radius[0]);
    };
    const { agents } = run([{ body, count: 1, start: 'west', goals: ['east'] }], 30, watch, {
      scenery: trees,
    });
    expect(feet(agents, 0).x).toBeGreaterThan(10);
    return nearest;
  }

  test('turns a giant away at its crown, and an antelope at its trunk', () => {
    expect(nearestGap('giant')).toBeGreaterThan(5);
    expect(nearestGap('antelope')).toBeGreaterThan(0.5);
    expect(nearestGap('antelope')).toBeLessThan(1);
  });

  test('turns nobody away once it does not block', () => {
    expect(
      nearestGap(
        'giant',
        scenery.map((part) => ({ ...part, isBlocking: false })),
      ),
    ).toBeLessThan(0);
  });

  test('shelters those who fit beneath it', () => {
    const flocking = { perception: 10, behaviours: { ...ONLY, shelter: 1 } };
    const { agents } = run([{ count: 1, start: 'west', flocking }], 15, undefined, { scenery });
    expect(feet(agents, 0).length()).toBeLessThan(1.5);
  });
});

test('two crowds get through one door to their goals', () => {
  const rooms = surfaceOf(
    floor([
      [0, 0, 12, 12],
      [12, 5, 12.4, 7],
      [12.4, 0, 24, 12],
    ]),
    { body: 'person' },
  );
  const halls = { left: disc(4, 6, 3.5), right: disc(20, 6, 3.5) };
  const groups = [
    ['left', 'right'],
    ['right', 'left'],
  ].map(([start, goal]) => ({ count: 20, start, goals: [goal], onArrival: 'leave' }));
  const crowd = simulationOf(rooms, { flatPlanner: 'flocking' }, { places: halls, groups });
  while (crowd.time < 45 && crowd.navigation.departures < 40) crowd.step();
  const { collisionPercent, steeredBy } = crowd.measures.summary();
  expect([crowd.navigation.departures, collisionPercent]).toEqual([40, 0]);
  expect(steeredBy.flocking).toBeGreaterThan(60);
});

describe('behaviours', () => {
  const speedOf = (agents, agent) => vectorOf(agents.velocity, agent).length();

  test.each([1, 30])('arrive stops at the target, with an update every %i steps', (updateEvery) => {
    const { agents } = run([one('west', { arrive: 1 }, { target: 'middle', updateEvery })], 45);
    expect(feet(agents, 0).length()).toBeLessThan(0.05);
    expect(speedOf(agents, 0)).toBeLessThan(0.02);
  });

  test('spread empties an overfull cell', () => {
    const packed = (spread) => ({ ...one('pen', { spread }, { cellLimit: 2 }), count: 60 });
    const farthest = ({ agents }) => Math.max(...range(60).map((agent) => feet(agents, agent).length()));
    expect(farthest(run([packed(1)], 4))).toBeGreaterThan(farthest(run([packed(0)], 4)) + 2);
  });
});
