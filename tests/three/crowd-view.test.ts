import { expect, test } from 'vitest';
import { BODIES, BODY_NAMES } from '../../src/surface/body.ts';
import { CrowdView } from '../../src/three/crowd-view.ts';
import { packPoses } from '../../src/three/poses.ts';

const agents = {
  count: 2,
  position: Float64Array.of(5e6, 0, 0, 5e6 + 0.001, 2, 3),
  up: Float64Array.of(0, 1, 0, 0, 0, -1),
  heading: Float64Array.of(0, 0, 1, 1, 0, 0),
  walked: Float64Array.of(0, 7),
};

test('each instance gets its own pose, with millimetres kept far from zero', () => {
  const view = new CrowdView('ant', packPoses(agents, [5e6, 0, 0]));
  expect(view.children).toHaveLength(2);
  for (const { geometry } of view.children) {
    const { agentPosition, agentUp, agentHeading, agentWalked } = geometry.attributes;
    const second = (attribute) => [attribute.getX(1), attribute.getY(1), attribute.getZ(1)];
    expect(geometry.instanceCount).toBe(2);
    expect(second(agentPosition)).toEqual([expect.closeTo(0.001, 6), 2, 3]);
    expect(second(agentUp)).toEqual([0, 0, -1]);
    expect(second(agentHeading)).toEqual([1, 0, 0]);
    expect(agentWalked.getX(1)).toBe(7);
  }
});

test.each(BODY_NAMES)('the %s model stands on the ground, fits its body and stays light', (body) => {
  const { geometry } = new CrowdView(body, packPoses(agents, [0, 0, 0])).children[0];
  geometry.computeBoundingBox();
  const { min, max } = geometry.boundingBox;
  expect(min.y).toBeCloseTo(0, 1);
  expect(max.y).toBeLessThan(BODIES[body].height + 0.01);
  expect(Math.abs(max.x - BODIES[body].radius)).toBeLessThan(0.06);
  expect(geometry.index.count / 3).toBeLessThan(300);
});
