import { expect, test } from 'vitest';
import { generateGround } from '../../bench/common/grounds.ts';
import { populate } from '../shapes.ts';

function measuresOf({ surface }, seconds, options) {
  const { crowd } = populate(surface, { behaviour: 'paper', ...options });
  for (let step = 0; step < 30 * seconds; step++) crowd.step();
  return crowd.measures;
}

test('in the building, all the improvements stall at most a fifth as much as none (Fig. 11)', () => {
  const building = generateGround('building', 1000);
  const none = measuresOf(building, 40, { lineOfSight: false, awayFromEdges: false, corridors: false });
  const all = measuresOf(building, 40, {});
  expect(none.stalledPercent).toBeGreaterThan(5);
  expect(all.stalledPercent).toBeLessThan(Math.min(1, none.stalledPercent / 5));
});

test('a sparse crowd needs no recovery to get over crumpled ground', () => {
  const { overduePercent, arrivals } = measuresOf(generateGround('house', 1000), 80, { agents: 40 });
  expect(overduePercent).toBeLessThan(0.2);
  expect(arrivals).toBeGreaterThan(80);
});

test('lone walkers do not come to stand on the wrong side of a tube', () => {
  expect(measuresOf(generateGround('rings', 1000), 80, { agents: 100 }).stalledPercent).toBeLessThan(0.2);
});
