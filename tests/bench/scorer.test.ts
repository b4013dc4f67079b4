import { Vector3 } from 'three';
import { expect, test } from 'vitest';
import { startCrowd } from '../../bench/common/crowd.ts';
import { ourEngine } from '../../bench/speed/engines/ours.ts';
import { buildGround } from '../../bench/speed/grounds.ts';
import { Scorer } from '../../bench/speed/scorer.ts';
import { interleave, percentile } from '../../bench/speed/timing.ts';
import { BODIES } from '../../src/common/body.ts';

const walkerAt = (feet, up = [0, 1, 0]) => ({
  feet: new Vector3(...feet),
  up: new Vector3(...up),
  goal: new Vector3(500, 0, 0),
});

test.each([
  ['shoulders within 90% of two radii', [0.44, 0, 0], [0, 1, 0], true],
  ['shoulders that only brush', [0, 0, 0.46], [0, 1, 0], false],
  ['someone on the floor above', [0, 3.5, 0], [0, 1, 0], false],
  ['a head that hangs into ours', [0, 3.5, 0], [0, -1, 0], true],
  ['a head that hangs just clear', [0, 3.6, 0], [0, -1, 0], false],
  ['a head that sticks out from a wall', [1.9, 1.5, 0], [-1, 0, 0], true],
])('collision with %s', (_, feet, up, collides) => {
  const walkers = [walkerAt(feet, up), walkerAt([0.2, 0, 9]), walkerAt([0, 0, 0]), walkerAt([-9, 0, 0])];
  const scorer = new Scorer(walkers, BODIES.person, 30);
  scorer.record();
  expect(scorer.score().collisionPercent).toBe(collides ? 50 : 0);
});

test('one who jitters on the spot stalls after 5 s, and one who creeps on does not', () => {
  const [jitterer, creeper] = [walkerAt([0, 0, 0]), walkerAt([0, 0, 9])];
  const scorer = new Scorer([jitterer, creeper], BODIES.person, 30);
  for (let step = 1; step <= 600; step++) {
    jitterer.feet.x = 0.4 * (step % 2);
    creeper.feet.x = (0.11 * step) / 30;
    scorer.record();
    if (step === 149) expect(scorer.score().stalledPercent).toBe(0);
  }
  expect(scorer.score().stalledPercent).toBe(50);
});

test('a goal counts once, within two radii, and not from the floor below', () => {
  const walker = walkerAt([0, 0, 0]);
  const scorer = new Scorer([walkerAt([9, 0, 0]), walker], BODIES.person, 30);
  const arrivedAt = (...goal) => {
    walker.goal.set(...goal);
    return scorer.record();
  };
  expect(arrivedAt(0.51, 0, 0)).toEqual([]);
  expect(arrivedAt(0, 3.5, 0)).toEqual([]);
  expect(arrivedAt(0.49, 0, 0)).toEqual([1]);
  expect(arrivedAt(0.49, 0, 0)).toEqual([]);
  expect(arrivedAt(0, 0, 0.3)).toEqual([1]);
  expect(scorer.score().arrivals).toBe(2);
});

test('the scorer counts the arrivals that our crowd counts', async () => {
  const { surface } = await buildGround('torus-3000', 30);
  const ours = startCrowd(surface, 30, { measure: true });
  const { crowd } = ours;
  const engine = ourEngine(ours);
  const scorer = new Scorer(engine.walkers, surface.body, 30);
  while (crowd.time < 90) {
    engine.step([]);
    engine.read();
    scorer.record();
  }
  // The crowd notices an arrival at the start of its next step.
  crowd.step();
  expect(scorer.score().arrivals).toBeGreaterThan(40);
  expect(scorer.score().arrivals).toBe(crowd.measures.arrivals);
});

test('engines take turns by the second, and the lead changes hands', () => {
  let clock = 0;
  const secondOfStep = () => Math.floor(clock++ / 30);
  expect(interleave([secondOfStep, secondOfStep], 2)).toEqual([
    [0, 3],
    [1, 2],
  ]);
});

test('the 99th percentile of 300 steps leaves out the three worst', () => {
  const steps = Array.from({ length: 300 }, (_, step) => 300 - step);
  expect(percentile(steps, 99)).toBe(297);
});
