import { expect, test } from 'vitest';
import { floor } from '../shapes.ts';
import { crowdOn, navSurfaceOf } from './setting.ts';

/** Its unit is 10 cm. */
const yard = navSurfaceOf(floor([[0, 0, 100, 100]]), { radius: 2.5 });

function storedOf(crowd, { slot }) {
  const { acceleration, turnRate, priority } = crowd.live.simulation.agents;
  return [acceleration[slot], turnRate[slot], priority[slot]];
}

test("an agent's own handling wins over its group's, and is stored in metres", () => {
  const { crowd } = crowdOn(yard, { groups: [{ acceleration: 20, turnRate: 3, priority: 5 }] });
  const agent = crowd.addAgent({ acceleration: 5, priority: 0 });
  expect(agent).toMatchObject({ acceleration: 5, turnRate: 3, priority: 0 });
  expect(storedOf(crowd, agent)).toEqual([0.5, 3, 0]);
  expect(storedOf(crowd, crowd.addAgent())).toEqual([2, 3, 5]);
});

test('it can be changed, put back to the default, and is left alone by a bad value', () => {
  const { crowd } = crowdOn(yard);
  const agent = crowd.addAgent({ turnRate: 2 });
  Object.assign(agent, { acceleration: 40, turnRate: undefined, priority: 2 ** 40 + 1 });
  expect(() => Object.assign(agent, { acceleration: -1 })).toThrow('acceleration');
  expect(agent).toMatchObject({ acceleration: 40, turnRate: undefined, priority: 2 ** 40 + 1 });
  expect(storedOf(crowd, agent)).toEqual([4, 0, 2 ** 40 + 1]);
});
