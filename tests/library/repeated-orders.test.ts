import { describe, expect, test } from 'vitest';
import { cube, floor, mapped, sphere } from '../shapes.ts';
import { at, crowdOn, navSurfaceOf, plaza, run, runUntilIdle } from './setting.ts';

const globe = navSurfaceOf(sphere(8));
const onGlobe = (angle) => at(8 * Math.cos(angle), 8 * Math.sin(angle), 0.3);
const walkerAt = (crowd, position, options) => crowd.addAgent({ position, ...options });

/** Gives the order before each frame. Returns the metres that all agents covered, and the first one's speeds. */
function play(crowd, seconds, order, frameRate = 60) {
  const seen = { walked: 0, speeds: [] };
  for (let frame = 0; frame < seconds * frameRate; frame++) {
    order();
    const before = crowd.agents.map(({ position }) => position);
    if (frameRate === 30) crowd.step();
    else crowd.update(1 / frameRate);
    const strides = crowd.agents.map(({ position }, index) => position.distanceTo(before[index]));
    seen.walked += strides.reduce((sum, stride) => sum + stride);
    seen.speeds.push(strides[0] * frameRate);
  }
  return seen;
}

function countSearches(crowd) {
  const { searches } = crowd.live.simulation.stages.routing;
  const take = searches.take.bind(searches);
  const counter = { searches: 0 };
  searches.take = (...query) => ++counter.searches && take(...query);
  return counter;
}

describe('an order that is repeated in every frame', () => {
  const millimetres = navSurfaceOf(
    mapped(floor([[0, 0, 12, 12]]), (point) => point.map((value) => 1000 * value)),
    { radius: 250 },
  );
  const [from, to] = [at(-4, 0, 1), at(3, 0, 2)];

  test.each([
    ['setGoal', plaza, from, (agent) => agent.setGoal(to)],
    ['setGoal on a globe', globe, onGlobe(0), (agent) => agent.setGoal(onGlobe(1))],
    ['setGoal in millimetres', millimetres, at(1e3, 0, 1e3), (agent) => agent.setGoal(at(9e3, 0, 4e3))],
    ['wander', plaza, from, (agent) => agent.wander()],
    ['setVelocity', plaza, from, (agent) => agent.setVelocity(at(1, 0, 0.5))],
    ['a size', plaza, from, (agent) => Object.assign(agent, { radius: 0.3, speed: 2 }).setGoal(to)],
  ])('gives the same run as one order: %s', (_, surface, position, order) => {
    const [once, repeated] = [false, true].map((isRepeated) => {
      const { crowd, arrived } = crowdOn(surface);
      const agent = walkerAt(crowd, position);
      order(agent);
      const { speeds } = play(crowd, 12, () => isRepeated && order(agent));
      return { speeds, arrivals: arrived.length, state: agent.state };
    });
    // A velocity that is given once gathers rounding as it is carried from face to face.
    expect(repeated).toEqual({ ...once, speeds: once.speeds.map((speed) => expect.closeTo(speed, 10)) });
  });

  test.each([
    ['in the open', undefined],
    ['round a ball', { position: to, radius: 1.5 }],
  ])('leaves a cluster %s at rest, and each of it is heard of once', (_, obstacle) => {
    const { crowd, arrived } = crowdOn(plaza);
    const ball = obstacle && crowd.addObstacle(obstacle);
    for (let count = 0; count < 30; count++) crowd.addAgent();
    const order = () => {
      ball?.moveTo(to);
      for (const agent of crowd.agents) agent.setGoal(to);
    };
    play(crowd, 40, order, 30);
    expect(play(crowd, 5, order).walked).toBeLessThan(0.1);
    expect([arrived.length, new Set(arrived).size]).toEqual([30, 30]);
  });

  test('brings back one that has been carried off', () => {
    const { crowd, arrived } = crowdOn(plaza);
    const agent = walkerAt(crowd, from);
    const order = () => agent.setGoal(to);
    play(crowd, 9, order);
    for (let nudges = 0; nudges < 10; nudges++) agent.teleport(agent.position.add(at(0.1, 0, 0)));
    play(crowd, 4, order);
    expect(agent.position.distanceTo(to)).toBeLessThan(0.1);
    expect(arrived).toHaveLength(1);
  });

  test('takes one on to its goal once what stood there has gone', () => {
    const { crowd, arrived } = crowdOn(plaza);
    const crate = crowd.addObstacle({ position: to, size: at(3, 1, 3) });
    const agent = walkerAt(crowd, from);
    play(crowd, 9, () => agent.setGoal(to));
    crowd.removeObstacle(crate);
    play(crowd, 4, () => agent.setGoal(to));
    expect(agent.position.distanceTo(to)).toBeLessThan(0.1);
    expect(arrived).toHaveLength(1);
  });
});

describe('orders that are given one at a time', () => {
  test('are each heard of, however short the way', () => {
    const { crowd, arrived } = crowdOn(plaza);
    const agent = walkerAt(crowd, at(0, 0, 0));
    for (const x of [0, 0.2, 0.4, 1]) {
      agent.setGoal(at(x, 0, 0));
      run(crowd, 2);
    }
    expect(arrived).toHaveLength(4);
  });

  test('keep a patrol going that draws the same stop twice', () => {
    const { crowd } = crowdOn(plaza);
    const stops = [at(2, 0, 0), at(2, 0, 0), at(2, 0, 3)];
    crowd.on('arrive', (agent) => stops.length > 0 && agent.setGoal(stops.shift()));
    walkerAt(crowd, at(0, 0, 0)).setGoal(stops.shift());
    runUntilIdle(crowd, 12);
    expect(crowd.agents[0].position.distanceTo(at(2, 0, 3))).toBeLessThan(0.1);
  });
});

describe('a goal that moves', () => {
  test.each([
    ['a plaza', 60, plaza, (metres) => at(metres - 5, 0, 1)],
    ['a plaza', 30, plaza, (metres) => at(metres - 5, 0, 1)],
    ['a globe', 60, globe, (metres) => onGlobe(metres / 8)],
  ])('on %s at %d frames a second is kept up with, and reached once', (_, frameRate, surface, pointAt) => {
    const { crowd, arrived } = crowdOn(surface);
    const agent = walkerAt(crowd, pointAt(-3));
    const order = () => agent.setGoal(pointAt(0.4 * crowd.time));
    const counter = countSearches(crowd);
    play(crowd, 8, order, frameRate);
    const { speeds } = play(crowd, 10, order, frameRate);
    expect(Math.min(...speeds)).toBeGreaterThan(0.3);
    expect(Math.max(...speeds)).toBeLessThan(0.5);
    expect(agent.position.distanceTo(pointAt(0.4 * crowd.time))).toBeLessThan(0.5);
    expect(arrived).toHaveLength(1);
    expect(counter.searches).toBeLessThan(5);
    run(crowd, 2);
    expect([agent.state, arrived.length]).toEqual(['idle', 1]);
  });

  test('is caught by one that brakes for it, and so stays a little behind', () => {
    const { crowd, arrived } = crowdOn(plaza, { behaviour: 'paper' });
    const agent = walkerAt(crowd, at(-12, 0, 0));
    play(crowd, 15, () => agent.setGoal(at(0.8 * crowd.time - 9, 0, 0)));
    expect(arrived).toHaveLength(1);
  });

  test('is heard of again after it has got away', () => {
    const { crowd, arrived } = crowdOn(plaza);
    const agent = walkerAt(crowd, at(-10, 0, 0));
    const order = () => agent.setGoal(at(-9 + 4 * Math.min(3, Math.max(0, crowd.time - 3)), 0, 0));
    play(crowd, 18, order);
    expect(arrived).toHaveLength(2);
  });

  test.each([0, 0.4])('that is a player who walks at %d m/s is caught once, and not pushed', (speed) => {
    const { crowd, arrived } = crowdOn(plaza);
    const [chaser, player] = [at(-8, 0, 1), at(-4, 0, 0)].map((position) => walkerAt(crowd, position));
    player.setVelocity(at(speed, 0, 0));
    play(crowd, 20, () => chaser.setGoal(player.position));
    expect(arrived).toEqual([chaser]);
    expect(chaser.position.distanceTo(player.position)).toBeLessThan(1.2);
  });

  test('round a corner draws a pack after it, with few searches and no stop', () => {
    const bend = navSurfaceOf(
      floor([
        [0, 0, 60, 16],
        [44, 16, 60, 60],
      ]),
    );
    const { crowd } = crowdOn(bend);
    for (let count = 0; count < 200; count++)
      walkerAt(crowd, at(30 - 1.4 * Math.floor(count / 10), 0, 1.5 + 1.4 * (count % 10)));
    const order = () => {
      const metres = 1.5 * crowd.time;
      const goal = metres < 12 ? at(40 + metres, 0, 8) : at(52, 0, metres - 4);
      for (const agent of crowd.agents) agent.setGoal(goal);
    };
    play(crowd, 2, order, 30);
    const counter = countSearches(crowd);
    const { walked, speeds } = play(crowd, 20, order, 30);
    expect(counter.searches / 200 / 20).toBeLessThan(1);
    expect(walked / 200 / 20).toBeGreaterThan(0.9);
    expect(Math.min(...speeds)).toBeGreaterThan(0.5);
  });
});

describe('a nudge by teleport in every frame', () => {
  test.each([
    ['a plaza', 60, plaza, at(-10, 0, 0), at(10, 0, 0)],
    ['a plaza', 30, plaza, at(-10, 0, 0), at(10, 0, 0)],
    ['a globe', 144, globe, onGlobe(0), onGlobe(2)],
    ['a cube', 60, navSurfaceOf(cube(8)), at(0, 4, 0), at(4, -3.5, 0)],
  ])('on %s at %d frames a second costs no speed, and no search', (_, frameRate, surface, from, to) => {
    const { crowd } = crowdOn(surface);
    const agent = walkerAt(crowd, from);
    agent.setGoal(to);
    run(crowd, 1);
    const counter = countSearches(crowd);
    const drift = at(0, 0, 0.1 / frameRate);
    const { speeds } = play(crowd, 6, () => agent.teleport(agent.position.add(drift)), frameRate);
    const steady = speeds.filter((speed) => Math.abs(speed - 1.3) < 0.1);
    expect(steady.length / speeds.length).toBeGreaterThan(0.95);
    expect(agent.position.z - from.z).toBeGreaterThan(0.1);
    expect(counter.searches).toBe(0);
  });

  test('shows at once, and adds to a driven velocity', () => {
    const { crowd } = crowdOn(plaza);
    const agent = walkerAt(crowd, at(0, 0, 0));
    agent.setVelocity(at(1, 0, 0));
    play(crowd, 1, () => {});
    const start = agent.position;
    play(crowd, 4, () => {
      const wanted = agent.position.add(at(0, 0, 0.01));
      agent.teleport(wanted);
      expect(agent.position.distanceTo(wanted)).toBeLessThan(1e-4);
    });
    expect(agent.position.sub(start).distanceTo(at(4, 0, 2.4))).toBeLessThan(0.02);
  });
});
