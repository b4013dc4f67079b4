import { describe, expect, test } from 'vitest';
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
    run(crowd, 0.6);
    expect(agent.velocity.length() / speed).toBeCloseTo(1, 2);
    expect(at(0, 0, 1).applyQuaternion(agent.orientation).angleTo(agent.velocity)).toBeLessThan(0.3);
    runUntilIdle(crowd, 30);
    // Speeding up and braking take about a second.
    expect(crowd.time - (15 * unit) / speed).toBeGreaterThan(0);
    expect(crowd.time - (15 * unit) / speed).toBeLessThan(1.5);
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
    const before = walker.position.x;
    const sprinter = crowd.addAgent({ speed: 12 });
    run(crowd, 2);
    crowd.removeAgent(sprinter);
    run(crowd, 2);
    expect(driven.position.x).toBeCloseTo(-4, 2);
    expect(walker.position.x).toBeCloseTo(before + 4 * 1.3, 2);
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
