import fc from 'fast-check';
import { BoxGeometry, Group, Mesh } from 'three';
import { describe, expect, test } from 'vitest';
import { randomStream } from '../../src/common/random.ts';
import { createNavSurface } from '../../src/library/index.ts';
import { trianglesOf } from '../../src/three/index.ts';
import { sphere } from '../shapes.ts';
import { at, closestContact, crowdOn, navSurfaceOf, plaza, run, runUntilIdle } from './setting.ts';

const globe = navSurfaceOf(sphere(5));

describe('goals', () => {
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
});

describe('coming and going', () => {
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
