import { expect, test } from 'vitest';
import { floor, mapped } from '../shapes.ts';
import { at, closestContact, crowdOn, navSurfaceOf, plaza, run, runUntilIdle } from './setting.ts';

const lengthOf = ({ x, y }) => Math.hypot(x, y);

test('a function alone decides how agents meet', () => {
  const closestUnder = (avoidance) => {
    const { crowd, arrived } = crowdOn(plaza, { avoidance });
    for (const x of [-4, 4]) crowd.addAgent({ position: at(x, 0, 0) }).setGoal(at(-x, 0, 0));
    let closest = Number.POSITIVE_INFINITY;
    runUntilIdle(crowd, 15, () => {
      closest = Math.min(closest, closestContact(crowd.agents));
    });
    expect(arrived).toHaveLength(2);
    return closest;
  };
  const keepRight = ({ preferredVelocity: { x, y }, neighbours }) =>
    neighbours.some(({ position }) => position.x * x + position.y * y > 0)
      ? { x: x + y, y: y - x }
      : { x, y };
  expect(closestUnder(({ preferredVelocity }) => preferredVelocity)).toBeLessThan(0.2);
  expect(closestUnder(keepRight)).toBeGreaterThan(1);
});

test('it sees neighbours and walls in the caller’s units, and its answer is cut to the top speed', () => {
  const seen = [];
  const centimetres = mapped(floor([[0, 0, 10, 10]]), (point) => point.map((value) => 100 * value));
  const { crowd } = crowdOn(navSurfaceOf(centimetres, { radius: 25 }), {
    avoidance: (neighbourhood) => {
      seen.push(neighbourhood);
      const { x, y } = neighbourhood.preferredVelocity;
      return { x: 100 * x, y: 100 * y };
    },
  });
  const runner = crowd.addAgent({ position: at(500, 0, 60) });
  const other = crowd.addAgent({ position: at(500, 0, 140), radius: 30 });
  runner.setVelocity(at(500, 0, 0));
  run(crowd, 1 / 30);
  const { agent, preferredVelocity, maxSpeed, neighbours, walls } = seen[0];
  expect([agent, neighbours[0].agent]).toEqual([runner, other]);
  const figures = [lengthOf(preferredVelocity), maxSpeed, lengthOf(neighbours[0].position)];
  expect([...figures, neighbours[0].contactDistance, walls[0].distance, runner.velocity.length()]).toEqual(
    [500, 650, 80, 55, 60, 650].map((value) => expect.closeTo(value, 2)),
  );
  // Seen from above, +z lies to the right of one who runs along +x.
  const { x, y } = neighbours[0].position;
  expect(preferredVelocity.x * y - preferredVelocity.y * x).toBeLessThan(0);
  const own = seen.filter((neighbourhood) => neighbourhood.agent === runner);
  expect(own.reduce((sum, { seconds }) => sum + seconds, 0)).toBeCloseTo(1 / 30, 9);
});
