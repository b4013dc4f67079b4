import { expect, test } from 'vitest';
import { sphere } from '../shapes.ts';
import { at, crowdOn, navSurfaceOf, run } from './setting.ts';

test.each(['idle', 'wandering'])('a ball that rolls round a globe parts a crowd that is %s', (state) => {
  const { crowd } = crowdOn(navSurfaceOf(sphere(8)));
  const centreAt = (time) => at(8 * Math.cos(time / 6), 8 * Math.sin(time / 6), 0);
  const ball = crowd.addObstacle({ position: centreAt(0), radius: 1.2 });
  for (let count = 0; count < 300; count++) crowd.addAgent();
  if (state === 'wandering') for (const agent of crowd.agents) agent.wander();
  run(crowd, 2);
  let [nearest, passed] = [Number.POSITIVE_INFINITY, 0];
  run(crowd, 15, () => {
    const centre = centreAt(crowd.time - 2);
    ball.moveTo(centre);
    const gaps = crowd.agents.map(({ position }) => position.distanceTo(centre) - 1.2);
    nearest = Math.min(nearest, ...gaps);
    passed += gaps.filter((gap) => gap < 0.6).length;
  });
  expect(passed).toBeGreaterThan(300);
  expect(nearest).toBeGreaterThan(0.1);
});
