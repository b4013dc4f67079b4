import fc from 'fast-check';
import { BoxGeometry, Group, Mesh } from 'three';
import { describe, expect, test } from 'vitest';
import { randomStream } from '../../src/common/random.ts';
import { createNavSurface } from '../../src/library/index.ts';
import { trianglesOf } from '../../src/three/index.ts';
import { cube, floor, mapped, mobius, sphere } from '../shapes.ts';
import { at, closestContact, crowdOn, navSurfaceOf, plaza, run, runUntilIdle } from './setting.ts';

const globe = navSurfaceOf(sphere(5));
const islands = navSurfaceOf(
  floor([
    [0, 0, 8, 8],
    [10, 0, 18, 8],
  ]),
);

describe('goals', () => {
  test.each([
    ['metres', 1, 1.3],
    ['kilometres', 0.001, 0.0013],
    ['millimetres, at a sprint', 1000, 9000],
  ])('in %s, an agent walks to the very spot at its own speed, and is told of once', (_, unit, speed) => {
    const ground = mapped(floor([[0, 0, 20, 20]]), (point) => point.map((value) => value * unit));
    const { crowd, arrived } = crowdOn(navSurfaceOf(ground, { radius: 0.25 * unit }));
    const agent = crowd.addAgent({ position: at(2 * unit, unit, 2 * unit), speed });
    const goal = at(14 * unit, 0, 11 * unit);
    expect(agent.setGoal(goal)).toBe(true);
    expect(agent.goal.distanceTo(goal) / unit).toBeLessThan(1e-4);
    run(crowd, 0.5);
    expect(agent.velocity.length() / speed).toBeCloseTo(1, 2);
    expect(at(0, 0, 1).applyQuaternion(agent.orientation).angleTo(agent.velocity)).toBeLessThan(0.3);
    runUntilIdle(crowd, 30);
    expect(crowd.time / ((15 * unit) / speed)).toBeCloseTo(1, 1);
    run(crowd, 1);
    expect(agent.position.distanceTo(goal) / unit).toBeLessThan(0.051);
    expect([arrived, agent.state, agent.goal, agent.velocity.length()]).toEqual([[agent], 'idle', null, 0]);
  });

  test.each(['rvo', 'social-forces', 'anticipation'])(
    'under %s, goals on a border and in a corner are reached',
    (avoidance) => {
      const { crowd, arrived } = crowdOn(plaza, { avoidance });
      const goals = [at(15, 0, 2), at(40, 0, 40), at(9, 0, 9)];
      const agents = goals.map((_, index) => crowd.addAgent({ position: at(10, 0, 4 * index) }));
      for (const [index, agent] of agents.entries()) agent.setGoal(goals[index]);
      runUntilIdle(crowd, 20);
      expect(arrived).toHaveLength(3);
      for (const [index, { position }] of agents.entries())
        expect(position.distanceTo(plaza.nearestPoint(goals[index]))).toBeLessThanOrEqual(0.5);
    },
  );

  test('on a heap of planks, no lone walker steps to and fro for ever at a crease', () => {
    const heap = new Group();
    for (let index = 0; index < 12; index++) {
      const plank = new Mesh(new BoxGeometry(6, 0.6, 2));
      plank.position.set(4 * Math.sin(2.4 * index), 2 * Math.sin(1.7 * index), 4 * Math.cos(2.4 * index));
      plank.rotation.set(index, 2 * index, 3 * index);
      heap.add(plank);
    }
    const surface = createNavSurface(trianglesOf(heap), { radius: 0.25 });
    const { crowd, arrived } = crowdOn(surface);
    crowd.on('arrive', (agent) => crowd.removeAgent(agent));
    const random = randomStream(1);
    for (let round = 0; round < 6; round++) {
      for (let count = 0; count < 100; count++) {
        const agent = crowd.addAgent();
        agent.setGoal(surface.randomPoint({ reachableFrom: agent.position, random }));
      }
      runUntilIdle(crowd, 150);
    }
    expect(arrived).toHaveLength(600);
  });

  test('a goal that no way leads to is declined', () => {
    const { crowd, arrived } = crowdOn(islands);
    const agent = crowd.addAgent({ position: at(4, 0, 4) });
    agent.wander();
    expect(agent.setGoal(at(14, 0, 4))).toBe(false);
    run(crowd, 1);
    expect([agent.state, arrived]).toEqual(['idle', []]);
    expect(agent.position.distanceTo(at(4, 0, 4))).toBeLessThan(1e-4);
  });

  test('a goal that is set anew in every step is caught up with', () => {
    const { crowd, arrived } = crowdOn(globe);
    const hare = crowd.addAgent({ position: at(5, 0, 0) });
    const hound = crowd.addAgent({ position: at(0, 0, 5), speed: 1.9 });
    hare.setVelocity(at(0, 0.8, 0));
    run(crowd, 20, () => void hound.setGoal(hare.position));
    expect(hound.position.distanceTo(hare.position)).toBeLessThan(1);
    expect(arrived).not.toContain(hare);
  });

  test('a listener can send an agent on patrol, and remove another', () => {
    const { crowd } = crowdOn(plaza);
    const [guard, guest] = [at(0, 0, 0), at(0, 0, 5)].map((position) => crowd.addAgent({ position }));
    const turns = [];
    const end = crowd.on('arrive', (agent) => {
      if (agent === guest) return crowd.removeAgent(agent);
      turns.push(Math.round(agent.position.x));
      agent.setGoal(at(-Math.sign(agent.position.x) * 3, 0, 0));
      if (turns.length === 3) end();
    });
    guard.setGoal(at(3, 0, 0));
    guest.setGoal(at(2, 0, 5));
    run(crowd, 30);
    expect([turns, crowd.agents, guest.isRemoved]).toEqual([[3, -3, 3], [guard], true]);
  });

  test('sixty gather at one point, and the one in the middle can leave again', () => {
    const { crowd, arrived } = crowdOn(plaza);
    for (let count = 0; count < 60; count++) crowd.addAgent().setGoal(at(0, 0, 0));
    runUntilIdle(crowd, 40);
    expect(new Set(arrived).size).toBe(60);
    const [middle] = crowd.agents.toSorted((a, b) => a.position.length() - b.position.length());
    middle.setGoal(at(10, 0, 0));
    let closest = 1;
    runUntilIdle(crowd, 30, () => {
      closest = Math.min(closest, closestContact(crowd.agents));
    });
    expect(middle.position.distanceTo(at(10, 0, 0))).toBeLessThan(0.1);
    expect(closest).toBeGreaterThan(0.9);
  });

  test('one who stands in a doorway makes way', () => {
    const rooms = navSurfaceOf(
      floor([
        [0, 0, 5, 5],
        [5, 2, 7, 2.7],
        [7, 0, 12, 5],
      ]),
    );
    const { crowd, arrived } = crowdOn(rooms);
    crowd.addAgent({ position: at(6, 0, 2.35) });
    const walker = crowd.addAgent({ position: at(1, 0, 1) });
    walker.setGoal(at(11, 0, 4));
    runUntilIdle(crowd, 25);
    expect(arrived).toEqual([walker]);
  });

  test('a normal picks the side of a Möbius strip, and the far side is a lap away', () => {
    const { crowd } = crowdOn(navSurfaceOf(mobius(4, 3)));
    const agent = crowd.addAgent({ position: at(4, 0.1, 0) });
    const { position } = agent;
    agent.setGoal({ ...position, normal: position.normal.clone().negate() });
    runUntilIdle(crowd, 40);
    expect(agent.position.distanceTo(position)).toBeLessThan(0.1);
    expect(agent.position.normal.dot(position.normal)).toBeLessThan(-0.95);
    expect(1.3 * crowd.time).toBeGreaterThan(0.8 * 2 * Math.PI * 4);
  });
});

describe('velocities', () => {
  test('a driven agent goes round a globe on a great circle', () => {
    const { crowd } = crowdOn(globe);
    const agent = crowd.addAgent({ position: at(5, 0, 0) });
    agent.setVelocity(at(0, 3, 4));
    const pole = at(0, -4, 3).normalize();
    run(crowd, Math.PI, () => void expect(Math.abs(agent.position.dot(pole))).toBeLessThan(0.5));
    expect(agent.position.distanceTo(at(-5, 0, 0))).toBeLessThan(0.3);
    expect(agent.state).toBe('driven');
    agent.stop();
    run(crowd, 0.1);
    expect([agent.state, agent.velocity.length()]).toEqual(['idle', 0]);
  });

  test('it goes over the rim of a thin plate, and on along the underside', () => {
    const { crowd } = crowdOn(navSurfaceOf(mapped(cube(10), ([x, y, z]) => [x, y / 500, z])));
    const agent = crowd.addAgent({ position: at(3, 1, 1) });
    agent.setVelocity(at(1, 0, 0));
    run(crowd, 6);
    expect(agent.position.distanceTo(at(1.02, -0.01, 1))).toBeLessThan(0.05);
    expect(at(0, 1, 0).applyQuaternion(agent.orientation).y).toBeCloseTo(-1);
  });

  test('it slides along a border', () => {
    const { crowd } = crowdOn(plaza);
    const agent = crowd.addAgent({ position: at(14, 0, 0) });
    agent.setVelocity(at(1, 7, 1));
    run(crowd, 5);
    expect(agent.position.x).toBeCloseTo(14.75, 1);
    expect(agent.position.z).toBeGreaterThan(3);
  });

  test('a sprinter who joins changes nobody else’s speed', () => {
    const { crowd } = crowdOn(plaza);
    const [driven, walker] = [at(-10, 0, 5), at(-10, 0, -5)].map((position) => crowd.addAgent({ position }));
    driven.setVelocity(at(1, 0, 0));
    walker.setGoal(at(14, 0, -5));
    run(crowd, 2);
    const sprinter = crowd.addAgent({ speed: 12 });
    run(crowd, 2);
    crowd.removeAgent(sprinter);
    run(crowd, 2);
    expect(driven.position.x).toBeCloseTo(-4, 2);
    expect(walker.position.x).toBeCloseTo(-10 + 6 * 1.3, 1);
  });
});

describe('coming and going', () => {
  test('a hundred that are added on one spot spread out', () => {
    const { crowd } = crowdOn(plaza);
    for (let count = 0; count < 100; count++) crowd.addAgent({ position: at(1, 0, 1) });
    run(crowd, 8);
    expect(closestContact(crowd.agents)).toBeGreaterThan(0.9);
  });

  test('a walk goes on unchanged while the crowd grows far away', () => {
    const [alone, joined] = [0, 150].map((newcomers) => {
      const { crowd } = crowdOn(
        navSurfaceOf(
          floor([
            [0, 0, 12, 2],
            [10, 0, 12, 12],
            [40, 0, 70, 30],
          ]),
        ),
      );
      const agent = crowd.addAgent({ position: at(1, 0, 1) });
      agent.setGoal(at(11, 0, 11));
      let added = 0;
      run(crowd, 12, () => {
        if (added++ < newcomers)
          crowd.addAgent({ position: at(42 + (added % 25), 0, 2 + added / 8), radius: added / 600 + 0.1 });
      });
      return agent.position;
    });
    expect(alone.z).toBeGreaterThan(5);
    expect(joined).toEqual(alone);
  });

  test('a teleported agent does not glide there, and goes on to its goal if it can', () => {
    const { crowd, arrived } = crowdOn(islands);
    const agent = crowd.addAgent({ position: at(1, 0, 1) });
    agent.setGoal(at(7, 0, 1));
    crowd.update(0.25);
    agent.teleport(at(7, 3, 7));
    expect(agent.position.distanceTo(at(7, 0, 7))).toBeLessThan(1e-4);
    runUntilIdle(crowd, 6);
    expect(arrived).toEqual([agent]);
    agent.setGoal(at(1, 0, 1));
    agent.teleport(at(14, 0, 4));
    expect(agent.state).toBe('idle');
  });

  test('bodies of many sizes and speeds keep apart, even as they change', () => {
    const { crowd, arrived } = crowdOn(plaza);
    const giant = crowd.addAgent({ radius: 2.5 });
    for (let count = 0; count < 80; count++)
      crowd.addAgent({
        radius: 0.06 + (count % 9) / 12,
        height: 0.4 + (count % 4),
        speed: 0.6 + (count % 5) / 2,
      });
    for (const agent of crowd.agents) agent.wander();
    run(crowd, 1);
    let closest = 1;
    run(crowd, 20, () => {
      giant.radius += 0.002;
      closest = Math.min(closest, closestContact(crowd.agents));
    });
    expect(closest).toBeGreaterThan(0.9);
    expect(arrived.length).toBeGreaterThan(60);
  });

  test('any run of commands keeps everyone on the globe, and gives the same run twice (seed 9)', () => {
    const point = fc.tuple(...Array(3).fill(fc.integer({ min: -6, max: 6 }))).map((values) => at(...values));
    const commands = {
      add: (crowd, _, position) => crowd.addAgent({ position, radius: 0.3 + position.x / 30 }),
      remove: (crowd, agent) => crowd.removeAgent(agent),
      goal: (_, agent, goal) => agent.setGoal(goal),
      drive: (_, agent, velocity) => agent.setVelocity(velocity),
      teleport: (_, agent, position) => agent.teleport(position),
      wander: (_, agent) => agent.wander(),
      stop: (_, agent) => agent.stop(),
      grow: (_, agent, { x, y }) => Object.assign(agent, { radius: 0.7 + x / 10, speed: 3.5 + y / 2 }),
      block: (crowd, _, position) => crowd.addObstacle({ position, radius: 1 }),
      pass: (crowd, _, { x }) => crowd.update((6 + x) / 40),
    };
    const play = (script) => {
      const { crowd } = crowdOn(globe);
      for (const [name, pick, vector] of script) {
        if (crowd.agents.length === 0) crowd.addAgent();
        commands[name](crowd, crowd.agents[pick % crowd.agents.length], vector);
        for (const { position, orientation, velocity } of crowd.agents) {
          expect(Math.abs(position.length() - 5)).toBeLessThan(0.05);
          expect(at(0, 5, 0).applyQuaternion(orientation).distanceTo(position)).toBeLessThan(0.5);
          expect(velocity.length()).toBeLessThan(14);
        }
      }
      return crowd.agents.map(({ position }) => position);
    };
    const command = fc.tuple(
      fc.constantFrom('add', 'pass', 'pass', ...Object.keys(commands)),
      fc.nat(99),
      point,
    );
    fc.assert(
      fc.property(fc.array(command, { minLength: 80, maxLength: 120 }), (script) => {
        expect(play(script)).toEqual(play(script));
      }),
      { seed: 9, numRuns: 12 },
    );
  });
});

describe('time', () => {
  const walkedAfter = (frames) => {
    const { crowd } = crowdOn(plaza);
    for (let count = 0; count < 30; count++) crowd.addAgent().wander();
    for (const seconds of frames) crowd.update(seconds);
    return [crowd.time, ...crowd.agents.flatMap(({ position }) => position.toArray())];
  };

  test('the frame rate changes nothing', () => {
    const steady = walkedAfter(Array(180).fill(1 / 60));
    expect(steady[0]).toBe(3);
    for (const frames of [Array(432).fill(1 / 144), Array(10).fill([0.01, 0, 0.29]).flat()])
      expect(walkedAfter(frames)).toEqual(steady.map((value) => expect.closeTo(value, 6)));
  });

  test('between steps an agent glides evenly', () => {
    const { crowd } = crowdOn(plaza);
    const agent = crowd.addAgent({ position: at(0, 0, 0) });
    agent.setVelocity(at(1, 0, 0));
    crowd.update(0.1);
    for (let frame = 0; frame < 50; frame++) {
      const { x } = agent.position;
      crowd.update(0.007);
      expect(agent.position.x - x).toBeCloseTo(0.007, 6);
    }
  });

  test('a long pause is not caught up on, unless that is asked for', () => {
    const timeAfter = (options) => {
      const { crowd } = crowdOn(plaza, options);
      crowd.update(60);
      return crowd.time;
    };
    expect([timeAfter({}), timeAfter({ maxStepsPerUpdate: Number.POSITIVE_INFINITY })]).toEqual([1 / 3, 60]);
  });
});
