import { expect, test, vi } from 'vitest';
import { SurfaceCrowd } from '../../src/library/index.ts';
import { COLUMNS } from '../../src/simulation/agents.ts';
import { at, plaza, run } from './setting.ts';

test('an agent inherits nothing from the one whose id it takes', () => {
  const rowAfter = (seconds) => {
    const crowd = new SurfaceCrowd(plaza, { flatPlanner: 'flocking' });
    // The first step gives the store its flat planners' columns.
    crowd.step();
    const first = crowd.addAgent({ position: at(0, 0, 0) });
    first.setGoal(at(12, 0, 5));
    run(crowd, seconds);
    crowd.removeAgent(first);
    crowd.addAgent({ position: at(3, 0, 3) });
    const { agents } = crowd.live.simulation;
    const byChanceOrTime = ['draws', 'rank', 'claim', 'anchoredAt', 'improvedAt'];
    const names = Object.keys(COLUMNS).filter((name) => !byChanceOrTime.includes(name));
    return Object.fromEntries(names.map((name) => [name, agents[name]]));
  };
  expect(rowAfter(2)).toEqual(rowAfter(0));
});

test('the list of agents follows each addition and removal without a search of the store', () => {
  const crowd = new SurfaceCrowd(plaza);
  const lookUp = vi.spyOn(crowd, 'agentIn');
  while (crowd.agents.length < 50) crowd.addAgent();
  while (crowd.agents.length > 2) crowd.removeAgent(crowd.agents[1]);
  crowd.addAgent();
  expect(crowd.agents.map(({ id }) => id)).toEqual([0, 49, 50]);
  expect(lookUp).not.toHaveBeenCalled();
});

test('birds of many sizes share a few size classes, each of which holds its members', () => {
  const crowd = new SurfaceCrowd(plaza, { groups: [{ body: 'bird' }] });
  for (let bird = 0; bird < 200; bird++)
    crowd.addAgent({ radius: 0.2 + bird / 1000, height: 5.5 + (bird % 17) / 17 });
  const { sizeClasses, sizeClass, radius, height, underside } = crowd.live.simulation.agents;
  expect(sizeClasses.length).toBeLessThan(30);
  for (let bird = 0; bird < 200; bird++) {
    const room = sizeClasses[sizeClass[bird]];
    const spare = [room.radius - radius[bird], room.height - height[bird], underside[bird] - room.underside];
    expect(Math.min(...spare)).toBeGreaterThan(-1e-6);
  }
});

test('after a listener has thrown in a long update, nobody is shown going back', () => {
  const crowd = new SurfaceCrowd(plaza, { maxStepsPerUpdate: 100 });
  const walker = crowd.addAgent({ position: at(0, 0, 5) });
  walker.setVelocity(at(1, 0, 0));
  crowd.addAgent({ position: at(0, 0, 0) }).setGoal(at(2, 0, 0));
  crowd.on('arrive', () => {
    throw new Error('From the listener.');
  });
  crowd.update(1 / 30);
  expect(() => crowd.update(3)).toThrow('From the listener.');
  const { x } = walker.position;
  crowd.update(0.001);
  expect(walker.position.x).toBeGreaterThanOrEqual(x);
});
