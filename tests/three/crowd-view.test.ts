import { PerspectiveCamera, Plane, Ray, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { BODIES, FITTED_BODY_NAMES } from '../../src/common/body.ts';
import { createNavSurface, SurfaceCrowd } from '../../src/library/index.ts';
import { POSE } from '../../src/library/poses.ts';
import { feedOf } from '../../src/library/views/pose-feed.ts';
import { CrowdView } from '../../src/three/crowd-view.ts';
import { modelOf } from '../../src/three/models/models.ts';

/** The agents are dealt out to the groups in turn. */
function viewOf(groups, poses) {
  for (let at = 0; at < poses.length; at += POSE.stride) {
    const group = (at / POSE.stride) % groups.length;
    const { radius, height } = { ...BODIES[groups[group].body], ...groups[group] };
    poses.set([group, radius, height], at + POSE.group);
  }
  return new CrowdView({ looks: { groups }, poses: () => poses });
}

function posesAt(points) {
  const poses = new Float32Array(points.length * POSE.stride);
  points.forEach((point, agent) => {
    poses.set([...point, 0, 1, 0, 0, 0, 1], agent * POSE.stride);
    poses[agent * POSE.stride + POSE.entry] = 1;
  });
  return poses;
}

/** The geometries that would be drawn from this far above the origin. */
function drawnFrom(view, height, fieldOfView = 35) {
  const camera = new PerspectiveCamera(fieldOfView, 1, 0.1, 1e5);
  camera.position.set(0, height, 0);
  camera.lookAt(0, 0, 0);
  view.update(camera, 2000);
  const geometries = [];
  view.traverseVisible((object) => object.isMesh && geometries.push(object.geometry));
  return geometries;
}

const bodiesOf = (geometries) => geometries.filter(({ attributes }) => attributes.gait);
const agentsIn = ({ attributes, instanceCount }) =>
  Array.from({ length: instanceCount }, (_, instance) => attributes.agentGait.getZ(instance));

test('poses keep their millimetres far from zero, and mark who is absent', () => {
  const positions = [5e6, 0, 0, 5e6, 0, 20, 5e6 + 20, 0, 0];
  const crowd = new SurfaceCrowd(createNavSurface({ positions }, { radius: 0.25 }));
  const [leaver] = [5, 2.001].map((x) => crowd.addAgent({ position: { x: 5e6 + x, y: 0, z: 3 } }));
  crowd.removeAgent(leaver);
  const poses = feedOf(crowd, { x: 5e6, y: -2, z: 0 }).poses();
  expect([...poses.subarray(POSE.stride, POSE.stride + 3)]).toEqual([expect.closeTo(2.001, 6), 2, 3]);
  expect([poses[POSE.entry], poses[POSE.stride + POSE.entry]]).toEqual([0, 1]);
});

test('100,000 agents in 40 groups take under 10 draw calls and 3 million triangles from any distance', () => {
  const side = 316;
  const points = Array.from({ length: 100_000 }, (_, at) => [(at % side) / 2 - 79, 0, at / side / 2 - 79]);
  const groups = Array.from({ length: 40 }, (_, group) => ({
    body: ['ant', 'person'][group % 2],
  }));
  const view = viewOf(groups, posesAt(points));
  for (const [height, fieldOfView] of [
    [5, 35],
    [30, 100],
    [100, 90],
    [2000, 35],
  ]) {
    const drawn = drawnFrom(view, height, fieldOfView);
    expect(drawn.length).toBeLessThan(10);
    expect(drawn.reduce((sum, shape) => sum + (shape.instanceCount * shape.index.count) / 3, 0)).toBeLessThan(
      3e6,
    );
    const agents = bodiesOf(drawn).flatMap(agentsIn);
    expect(new Set(agents).size).toBe(agents.length);
    if (height >= 100) expect(agents).toHaveLength(100_000);
  }
});

test('the nearer an agent, the finer its model', () => {
  const view = viewOf([{ body: 'ant' }], posesAt([[0, 0, 0]]));
  const [near, middle, far] = [5, 100, 1000].map(
    (height) => bodiesOf(drawnFrom(view, height))[0].index.count,
  );
  expect(near).toBeGreaterThan(3 * middle);
  expect(middle).toBeGreaterThan(3 * far);
});

test('those absent, out of view or above the cut are neither drawn nor picked', () => {
  const poses = posesAt([
    [0, 0, 0],
    [0, 1, 0],
    [500, 0, 0],
    [0, 4, 0],
  ]);
  poses[POSE.stride + POSE.entry] = 0;
  const view = viewOf([{ body: 'ant' }], poses);
  view.cut = new Plane(new Vector3(0, -1, 0), 2);
  expect(bodiesOf(drawnFrom(view, 10)).flatMap(agentsIn)).toEqual([0]);
  const down = new Ray(new Vector3(0, 10, 0), new Vector3(0, -1, 0));
  expect([view.agentAlong(down, 0, 10), view.agentAlong(down, 0, 5)]).toEqual([0, undefined]);
});

test('each group has its own size and colour', () => {
  const groups = [{ body: 'person' }, { body: 'person', radius: 0.5, height: 0.9, colour: '#123456' }];
  const view = viewOf(groups, posesAt([0, 1].map((x) => [x, 0, 0])));
  const { agentLook } = bodiesOf(drawnFrom(view, 10))[0].attributes;
  expect([0, 1].map((instance) => new Vector3().fromBufferAttribute(agentLook, instance).toArray())).toEqual([
    [1, 1, -1],
    [2, 0.5, 0x123456],
  ]);
});

test.each(FITTED_BODY_NAMES)(
  'the %s model stands on the ground, fits its body, and its feet do not slip',
  (body) => {
    const { levels, stride } = modelOf(body);
    for (const geometry of levels.slice(0, 2)) {
      geometry.computeBoundingBox();
      const { min, max } = geometry.boundingBox;
      expect(min.y).toBeCloseTo(0, 1);
      expect(max.y).toBeLessThan(BODIES[body].height + 0.01);
      expect(Math.abs(max.x - BODIES[body].radius)).toBeLessThan(0.06);
      // A foot is down for half a cycle, in which it goes from furthest forward to furthest back.
      const swings = geometry.attributes.gait.array.filter((_, index) => index % 3 === 0);
      expect(2 * Math.max(...swings)).toBeCloseTo(stride / 2);
    }
    expect(levels[2].index.count / 3).toBeLessThanOrEqual(24);
  },
);
