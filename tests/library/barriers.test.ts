import { Euler, Quaternion } from 'three';
import { describe, expect, test } from 'vitest';
import { Population } from '../../src/scene/population/population.ts';
import { floor, sphere } from '../shapes.ts';
import { at, crowdOn, navSurfaceOf, plaza, run, runUntilIdle } from './setting.ts';

const aboutY = (angle) => new Quaternion().setFromEuler(new Euler(0, angle, 0));
const globe = navSurfaceOf(sphere(6));
const rooms = navSurfaceOf(
  floor([
    [0, 0, 10, 12],
    [10, 5, 10.4, 7],
    [10.4, 0, 20, 12],
  ]),
);
const corridor = navSurfaceOf(floor([[0, 4.5, 20, 7.5]]));
const door = { position: at(10.2, 0.5, 6), size: at(0.1, 1, 2) };
/** The four sides of a square round the origin. */
const penOf = (reach) =>
  [0, 1, 2, 3].map((side) => {
    const orientation = aboutY((side * Math.PI) / 2);
    const position = at(reach, 0.5, 0).applyQuaternion(orientation);
    return { position, size: at(0.1, 1, 2 * reach), orientation };
  });

function send(crowd, position, goal, options) {
  const agent = crowd.addAgent({ position, ...options });
  agent.setGoal(goal);
  return agent;
}

/** The metres that all agents cover. */
function walkedIn(crowd, seconds, afterStep = () => {}) {
  let [walked, last] = [0, crowd.agents.map(({ position }) => position)];
  run(crowd, seconds, () => {
    const now = crowd.agents.map(({ position }) => position);
    walked += now.reduce((sum, point, index) => sum + point.distanceTo(last[index]), 0);
    last = now;
    afterStep();
  });
  return walked;
}

describe('one whose only way is shut', () => {
  const [west, east] = [at(3, 0, 5.4), at(17, 0, 6)];
  const slanted = { position: at(10, 0.5, 6), size: at(0.3, 1, 6), orientation: aboutY(0.7) };
  const balls = [5.2, 6.8].map((z) => ({ position: at(10, 0.2, z), radius: 0.7 }));

  test.each([
    ['by a door', rooms, [door], west, east],
    ['by a ball in the doorway', rooms, [{ position: at(10.2, 0, 6), radius: 1.3 }], west, east],
    ['by a slanted box', corridor, [slanted], west, east],
    ['by two balls', corridor, balls, west, east],
    ['in a pen', plaza, penOf(3), at(0, 0, 1), at(9, 0, 0)],
    ['out of a pen', plaza, penOf(3), at(9, 0, 0), at(0, 0, 1)],
    [
      'by a slab through a globe',
      globe,
      [{ position: at(0, 0, 0), size: at(0.2, 15, 15) }],
      at(-5, 3, 0),
      at(5, 3, 0),
    ],
  ])('%s walks up, stands without arriving, and goes on when it opens', (_, surface, shapes, from, to) => {
    const { crowd, arrived } = crowdOn(surface);
    const obstacles = shapes.map((shape) => crowd.addObstacle(shape));
    const agent = send(crowd, from, to);
    run(crowd, 12);
    const gaps = obstacles.map(({ shape }) => shape.distanceTo(agent.position));
    expect(Math.min(...gaps)).toBeLessThan(0.8);
    expect(walkedIn(crowd, 10, () => agent.setGoal(to))).toBeLessThan(0.05);
    expect([agent.state, arrived]).toEqual(['walking', []]);
    for (const obstacle of obstacles) crowd.removeObstacle(obstacle);
    expect(walkedIn(crowd, 1.5)).toBeGreaterThan(0.5);
    runUntilIdle(crowd, 15);
    expect(agent.position.distanceTo(surface.nearestPoint(to))).toBeLessThan(0.1);
  });

  test('waits calmly in a crowd, whatever other obstacles do, until the door slides away', () => {
    const { crowd, arrived } = crowdOn(rooms);
    const [shut, crate] = [door, { position: at(18, 0, 1), radius: 0.5 }].map((each) =>
      crowd.addObstacle(each),
    );
    for (let count = 0; count < 40; count++) {
      const [x, z] = [1 + (count % 5), 2 + Math.floor(count / 5)];
      send(crowd, at(x, 0, z), at(x + 13, 0, z));
    }
    run(crowd, 25);
    expect(Math.min(...crowd.agents.map(({ position }) => position.x))).toBeGreaterThan(4);
    crowd.removeObstacle(crate);
    expect(walkedIn(crowd, 10)).toBeLessThan(0.5);
    expect(arrived).toEqual([]);
    const opened = crowd.time;
    run(crowd, 3, () => shut.moveTo(at(10.2, 0.5 + crowd.time - opened, 6)));
    runUntilIdle(crowd, 70);
    expect(arrived).toHaveLength(40);
  });

  test('goes on to the second of two doors when the first opens', () => {
    const { crowd } = crowdOn(corridor);
    const [first] = [7, 14].map((x) => crowd.addObstacle({ position: at(x, 0.5, 6), size: at(0.2, 1, 3) }));
    const agent = send(crowd, west, east);
    run(crowd, 6);
    crowd.removeObstacle(first);
    run(crowd, 10);
    expect(agent.position.x).toBeCloseTo(13.5, 0);
  });

  test.each([
    ['a gap that the search misses', balls.map((ball) => ({ ...ball, radius: 0.48 })), {}],
    ['a gap that only it is slim enough for', balls, { radius: 0.08 }],
    [
      'a bar that only it is short enough for',
      [{ position: at(10, 0.8, 6), size: at(1, 1, 4) }],
      { radius: 0.1 },
    ],
  ])('does not wait at %s', (_, shapes, size) => {
    const { crowd, arrived } = crowdOn(corridor);
    for (const shape of shapes) crowd.addObstacle(shape);
    send(crowd, at(3, 0, 6), east, size);
    runUntilIdle(crowd, 30);
    expect(arrived).toHaveLength(1);
  });
});

describe('routes', () => {
  test.each([
    [0.25, 0.6],
    [0.1, 0.35],
  ])('lead a radius of %d through the only gap in a fence, %d wide, wherever it is', (radius, gap) => {
    const room = navSurfaceOf(floor([[0, 0, 20, 12]]));
    const missed = [1.5, 3.1, 4.4, 7.7, 9.2, 10.6].filter((z) => {
      const { crowd, arrived } = crowdOn(room);
      for (const side of [-1, 1])
        crowd.addObstacle({ position: at(9.3, 0.5, z + side * (6 + gap / 2)), size: at(0.3, 1, 12) });
      send(crowd, at(3, 0, 5), at(17, 0, 6), { radius });
      runUntilIdle(crowd, 40);
      return arrived.length === 0;
    });
    expect(missed).toEqual([]);
  });

  const twoDoors = navSurfaceOf(
    floor([
      [0, 0, 10, 40],
      [10, 5, 10.4, 7],
      [10, 37, 10.4, 39],
      [10.4, 0, 20, 40],
    ]),
  );

  test.each([
    ['removed', (crowd, shut) => crowd.removeObstacle(shut)],
    ['moved', (_, shut) => shut.moveTo(at(10.2, 9, 6))],
  ])('turn back to a door that is %s', (_, open) => {
    const { crowd, arrived } = crowdOn(twoDoors);
    const shut = crowd.addObstacle(door);
    const agent = send(crowd, at(6, 0, 6), at(14, 0, 6));
    run(crowd, 4);
    expect(agent.position.z).toBeGreaterThan(9);
    open(crowd, shut);
    run(crowd, 13);
    expect(arrived).toEqual([agent]);
  });
});

describe('arrival', () => {
  test.each([0, 0.4, 2])('is on the goal’s side of a thin wall that is turned by %d', (angle) => {
    const orientation = aboutY(angle);
    const turned = (x, z) => at(x, 0, z).applyQuaternion(orientation);
    for (const beyond of [0.08, 0.2, 0.35]) {
      const { crowd, arrived } = crowdOn(plaza);
      crowd.addObstacle({ position: at(0, 0.5, 0), size: at(0.05, 1, 10), orientation });
      const agents = [-3, 1].map((z) => send(crowd, turned(-0.3, z), turned(beyond, 1)));
      runUntilIdle(crowd, 30);
      expect(arrived).toHaveLength(2);
      for (const { position } of agents) {
        expect(position.dot(turned(1, 0))).toBeGreaterThan(0.2);
        expect(position.distanceTo(turned(beyond, 1))).toBeLessThan(1.1);
      }
    }
  });

  test('at a goal inside a long box is beside that spot', () => {
    const { crowd } = crowdOn(plaza);
    crowd.addObstacle({ position: at(0, 0.5, 0), size: at(0.6, 1, 14) });
    const agent = send(crowd, at(-0.6, 0, -6), at(0, 0, 5));
    runUntilIdle(crowd, 15);
    expect(agent.position.distanceTo(at(-0.6, 0, 5))).toBeLessThan(0.4);
  });

  test('at a goal inside what shuts the way is on the near side', () => {
    const { crowd, arrived } = crowdOn(corridor);
    crowd.addObstacle({ position: at(10, 0.5, 6), size: at(4, 1, 4) });
    send(crowd, at(2, 0, 6), at(11.8, 0, 6));
    runUntilIdle(crowd, 15);
    expect(arrived).toHaveLength(1);
  });
});

describe('places', () => {
  const hall = { position: at(0, 0.5, 0), size: at(28, 1, 28) };
  const outsideBy = ({ x, z }) => Math.max(Math.abs(x), Math.abs(z)) - 14;

  test('nobody starts, or is teleported, inside an obstacle', () => {
    const { crowd } = crowdOn(plaza);
    crowd.addObstacle(hall);
    for (let count = 0; count < 60; count++) crowd.addAgent();
    const given = crowd.addAgent({ position: at(11, 0, 2) });
    expect(given.position.distanceTo(at(14.3, 0, 2))).toBeLessThan(0.1);
    given.teleport(at(1, 0, -12));
    expect(given.position.distanceTo(at(1, 0, -14.3))).toBeLessThan(0.1);
    expect(Math.min(...crowd.agents.map(({ position }) => outsideBy(position)))).toBeGreaterThan(0.1);
  });

  test('the way out of one that stands against a wall is not through the wall', () => {
    const { crowd } = crowdOn(plaza);
    crowd.addObstacle({ position: at(13.7, 0.5, 0), size: at(2, 1, 12) });
    expect(crowd.addAgent({ position: at(14.5, 0, 0) }).position.x).toBeCloseTo(12.4, 1);
  });

  test('no random goal lies inside an obstacle, even one that is put down later', () => {
    const { crowd } = crowdOn(plaza);
    for (let count = 0; count < 30; count++) crowd.addAgent({ position: at(count - 14.5, 0, 13) }).wander();
    crowd.addObstacle({ position: at(0, 0, 0), radius: 11 });
    run(crowd, 30, () => {
      for (const { goal } of crowd.agents) expect(goal.length()).toBeGreaterThan(11.2);
    });
  });

  test('nor does a place in a scene’s area', () => {
    const { crowd } = crowdOn(plaza);
    crowd.addObstacle({ position: at(0, 0, 0), radius: 4 });
    const places = { green: { type: 'sphere', centre: [0, 0, 0], radius: 5 } };
    new Population(crowd, { groups: [{ count: 30, goals: ['green'] }], places });
    for (const { goal } of crowd.agents) expect(goal.length()).toBeGreaterThan(4.2);
  });

  test.each([1.5, 6])('a wanderer that is shut into a pen of reach %d goes on wandering there', (reach) => {
    const { crowd, arrived } = crowdOn(plaza);
    const agent = crowd.addAgent({ position: at(0, 0, 0) });
    agent.wander();
    run(crowd, 0.2);
    for (const side of penOf(reach)) crowd.addObstacle(side);
    expect(walkedIn(crowd, 60)).toBeGreaterThan(30);
    expect(arrived.length).toBeGreaterThan(5);
  });
});
