import { Matrix4, Quaternion } from 'three';
import { expect, test } from 'vitest';
import { createNavSurface } from '../../src/library/index.ts';
import { floor, sphere } from '../shapes.ts';
import { at, crowdOn, navSurfaceOf, plaza, run } from './setting.ts';

test('poses read in bulk are those of the agents, between steps and on a mesh that has moved', () => {
  const matrix = new Matrix4();
  const surface = createNavSurface(
    { positions: sphere(1).flat(2), transform: () => matrix.elements },
    { radius: 0.03 },
  );
  const { crowd } = crowdOn(surface);
  for (let count = 0; count < 30; count++) crowd.addAgent().wander();
  crowd.removeAgent(crowd.agents[3]);
  crowd.removeAgent(crowd.agents[8]);
  crowd.addAgent().wander();
  crowd.update(0.25);
  matrix.makeRotationZ(1).setPosition(5, 6, 7);
  const [positions, orientations] = [new Float64Array(3 * 29), new Float64Array(4 * 29)];
  expect(crowd.readPoses(positions, orientations)).toBe(29);
  expect([...positions]).toEqual(crowd.agents.flatMap(({ position }) => position.toArray()));
  expect([...orientations]).toEqual(crowd.agents.flatMap(({ orientation }) => orientation.toArray()));
  crowd.agents.forEach(({ position }, index) => {
    const outward = at(0, 0, 0)
      .fromArray(positions, 3 * index)
      .sub(at(5, 6, 7));
    const up = at(0, 1, 0).applyQuaternion(new Quaternion().fromArray(orientations, 4 * index));
    expect(up.distanceTo(position.normal)).toBeLessThan(1e-9);
    expect(up.dot(outward)).toBeCloseTo(1, 1);
  });
  expect(() => crowd.readPoses(new Float32Array(86))).toThrow(
    'positions must be a Float32Array or Float64Array of 87 or more',
  );
});

test('the measures of a hand-made run are what its tracks give, in the units of its world', () => {
  const corridor = navSurfaceOf(floor([[0, 0, 4, 0.08]]), { radius: 0.025 });
  const { crowd } = crowdOn(corridor, { measure: true });
  crowd.addObstacle({ position: at(3, 0, 0.04), radius: 0.2 });
  crowd.addAgent({ position: at(2.7, 0, 0.04) }).setGoal(at(3.8, 0, 0.04));
  crowd.addAgent({ position: at(0.2, 0, 0.04) }).setGoal(at(1, 0, 0.04));
  let [walked, before] = [0, crowd.agents.map(({ position }) => position)];
  run(crowd, 25, () => {
    const now = crowd.agents.map(({ position }) => position);
    walked += now[0].distanceTo(before[0]) + now[1].distanceTo(before[1]);
    before = now;
  });
  expect(crowd.stepMeasures).toMatchObject({ stalledPercent: 50, overduePercent: 50, present: 2 });
  expect(crowd.measures).toMatchObject({ arrivals: 1, collisionPercent: 0, steeredBy: { rvo: 100 } });
  expect(crowd.measures.meanSpeed).toBeCloseTo(walked / 2 / 25, 9);
});

test('a teleport counts as no walking, and measuring changes no run', () => {
  const [plain, measured] = [false, true].map((measure) => {
    const { crowd } = crowdOn(plaza, { measure });
    for (let count = 0; count < 40; count++) crowd.addAgent().wander();
    run(crowd, 1);
    for (const agent of crowd.agents) agent.teleport(agent.position.negate().setY(0.01));
    crowd.step();
    return crowd;
  });
  expect(measured.stepMeasures.meanSpeed).toBeLessThan(2.6);
  expect(measured.agents.map(({ position }) => position)).toEqual(
    plain.agents.map(({ position }) => position),
  );
  expect(() => plain.measures).toThrow('Make it with the option measure: true.');
});

test.each([
  ['bounce', [4, 3], [4, 2], [1, 0]],
  ['loop', [4, 3], [3.2, 2.4], [1, 0]],
  ['once', [4, 3], [4, 3], [4, 3]],
])('an obstacle follows its path at its speed, and then: %s', (repeat, ...expected) => {
  const { crowd } = crowdOn(plaza, { maxStepsPerUpdate: Number.POSITIVE_INFINITY });
  const path = [at(4, 0, 0), at(4, 0, 3)];
  const obstacle = crowd.addObstacle({ position: at(0, 0, 0), radius: 1, path, speed: 2, repeat });
  [3.5, 0.5, 2.5].forEach((seconds, index) => {
    crowd.update(seconds);
    expect(obstacle.position.distanceTo(at(expected[index][0], 0, expected[index][1]))).toBeLessThan(1e-9);
  });
  obstacle.moveTo(at(9, 0, 9));
  crowd.update(1);
  expect(crowd.obstacles.map(({ position }) => position)).toEqual([at(9, 0, 9)]);
});
