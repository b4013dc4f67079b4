import { Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { touchesLeg } from '../../src/perception/legs.ts';
import { floor, simulationOf, surfaceOf, vectorOf } from '../shapes.ts';
import { range } from './grounds.ts';

const plain = surfaceOf(floor([[-50, -50, 50, 50]]), { body: 'person' });
const point = (x, z) => ({ type: 'point', at: [x, 0, z] });
const disc = (x, z, radius) => ({ type: 'sphere', centre: [x, 0, z], radius });
const places = {
  west: point(-12, 0),
  east: point(40, 0),
  middle: point(0, 0),
  beside: point(2, 0),
  herd: disc(12, 0, 5),
  pen: disc(0, 0, 5),
  pasture: disc(-40, 0, 4),
};
const ONLY = { path: 0, alignment: 0, cohesion: 0 };

function run(groups, seconds, afterStep = () => {}, rest = {}) {
  const crowd = simulationOf(plain, { flatPlanner: 'flocking' }, { places, groups, ...rest });
  while (crowd.time < seconds) {
    crowd.step();
    afterStep(crowd.agents);
  }
  return crowd;
}
const feet = (agents, agent) => vectorOf(agents.position, agent);
const apart = (agents, first, second) => feet(agents, first).distanceTo(feet(agents, second));
const speedOf = (agents, agent) => vectorOf(agents.velocity, agent).length();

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

describe('behaviours', () => {
  const one = (start, behaviours, rest = {}) => ({
    count: 1,
    start,
    flocking: { behaviours: { ...ONLY, ...behaviours }, ...rest },
  });

  test.each([1, 30])('arrive stops at the target, with an update every %i steps', (updateEvery) => {
    const { agents } = run([one('west', { arrive: 1 }, { target: 'middle', updateEvery })], 45);
    expect(feet(agents, 0).length()).toBeLessThan(0.05);
    expect(speedOf(agents, 0)).toBeLessThan(0.02);
  });

  test('seek runs through it', () => {
    let furthest = -12;
    run([one('west', { seek: 1 }, { target: 'middle' })], 14, (agents) => {
      furthest = Math.max(furthest, feet(agents, 0).x);
    });
    expect(furthest).toBeGreaterThan(0.04);
  });

  test('prey flees as far as it can see, and a faster hunter keeps up', () => {
    const prey = { ...one('beside', { flee: 1 }, { species: 'prey', flees: ['hunter'] }), speed: 1 };
    const hunter = one('middle', { pursuit: 1 }, { species: 'hunter', pursues: ['prey'], perception: 5 });
    const { agents } = run([prey, hunter], 12);
    expect(feet(agents, 0).length()).toBeGreaterThan(8);
    expect(apart(agents, 0, 1)).toBeLessThan(1.5);
  });

  test('spread empties an overfull cell', () => {
    const packed = (spread) => ({ ...one('pen', { spread }, { cellLimit: 2 }), count: 60 });
    const farthest = ({ agents }) => Math.max(...range(60).map((agent) => feet(agents, agent).length()));
    expect(farthest(run([packed(1)], 4))).toBeGreaterThan(farthest(run([packed(0)], 4)) + 2);
  });

  test('walls turn a seeker before it touches them', () => {
    const gapWith = (walls) => {
      const roster = {
        places: { ...places, rim: point(-50, 0), near: point(-46, 0) },
        groups: [one('near', { seek: 1, walls }, { target: 'rim' })],
      };
      let nearest = 4;
      run(
        roster.groups,
        6,
        (agents) => {
          nearest = Math.min(nearest, 50 + feet(agents, 0).x);
        },
        roster,
      );
      return nearest;
    };
    expect(gapWith(0)).toBeLessThan(0.27);
    expect(gapWith(3)).toBeGreaterThan(0.35);
  });

  test('by priority the first behaviour can take all of the force', () => {
    const torn = (priority) => ({
      ...one(
        'middle',
        { path: 5, seek: 5 },
        { target: 'west', combine: 'priority', maxForce: 0.5, handsOver: false, priority },
      ),
      goals: ['east'],
    });
    expect(vectorOf(run([torn(['path'])], 1).agents.velocity, 0).x).toBeGreaterThan(0.8);
    expect(vectorOf(run([torn(['seek'])], 1).agents.velocity, 0).x).toBeLessThan(-0.8);
  });

  test('one that is not active stands, and is walked through unless it blocks', () => {
    const nearestPass = (isBlocking) => {
      let nearest = Number.POSITIVE_INFINITY;
      const groups = [
        one('middle', { wander: 1 }, { isActive: false, isBlocking }),
        { count: 1, start: 'west', goals: ['east'] },
      ];
      const { agents } = run(groups, 14, (state) => {
        nearest = Math.min(nearest, apart(state, 0, 1));
      });
      expect(agents.walked[0]).toBe(0);
      return nearest;
    };
    expect(nearestPass(true)).toBeGreaterThan(0.5);
    expect(nearestPass(false)).toBeLessThan(0.3);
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

test.each([
  [
    { flocking: { layer: 'sky' } },
    {},
    'groups[0].flocking.layer must be one of "giants", "ground", "air", not "sky".',
  ],
  [{ flocking: { flees: ['lions'] } }, {}, 'groups[0].flocking.flees must be one of "group 1", not "lions".'],
  [
    { flocking: { updateEvery: 0 } },
    {},
    'groups[0].flocking.updateEvery must be a whole number from 1 to 30, not 0.',
  ],
  [{}, { layers: { giants: { parent: 'air' } } }, 'The parents of the layer "giants" go round in a circle.'],
  [
    {},
    { scenery: [{ at: [0, 0, 0], radius: 1, affectsBelow: 2 }] },
    'scenery[0].affectsBelow must be a number from 0 to 1',
  ],
])('refuses %j with %j', (group, rest, message) => {
  expect(() => run([{ count: 1, ...group }], 0, undefined, rest)).toThrow(message);
});
