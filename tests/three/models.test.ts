import { expect, test } from 'vitest';
import { BODY_NAMES, GIANT_LEGS } from '../../src/common/body.ts';
import { modelOf } from '../../src/three/models/models.ts';

test("a giant's drawn soles stand and swing where its simulated feet do", () => {
  const { levels, stride } = modelOf('giant');
  const { position, gait } = levels[0].attributes;
  const soles = [...Array(position.count).keys()].filter((vertex) => position.getY(vertex) < 0.01);
  expect(stride).toBe(GIANT_LEGS.stride);
  for (const { left, ahead, phase } of GIANT_LEGS.feet) {
    const sole = soles.filter((vertex) => gait.getZ(vertex) === phase);
    expect(sole.length).toBeGreaterThan(8);
    for (const vertex of sole) {
      const fromAxis = Math.hypot(position.getX(vertex) - left, position.getZ(vertex) - ahead);
      expect(fromAxis).toBeLessThan(1.1 * GIANT_LEGS.radius);
      expect(gait.getX(vertex)).toBeCloseTo(stride / 4, 5);
    }
  }
});

test.each(BODY_NAMES)('the models of the %s get coarser, down to 24 triangles', (name) => {
  const [near, middle, far] = modelOf(name).levels.map(({ index }) => index.count / 3);
  expect([near > middle, middle > far, far <= 24]).toEqual([true, true, true]);
});
