import {
  BoxGeometry,
  Color,
  Group,
  InstancedMesh,
  Matrix4,
  Mesh,
  OrthographicCamera,
  PerspectiveCamera,
  PlaneGeometry,
  Raycaster,
  Scene,
  SphereGeometry,
} from 'three';
import { expect, test } from 'vitest';
import { createNavSurface, SurfaceCrowd } from '../../src/library/index.ts';
import { INSTANCE } from '../../src/three/crowd/instances.ts';
import { CrowdObject, trianglesOf } from '../../src/three/index.ts';
import { at, crowdOn, run, runUntilIdle } from '../library/setting.ts';

const near = (first, second, tolerance = 1e-4) => expect(first.distanceTo(second)).toBeLessThan(tolerance);

function planet() {
  const mesh = new Mesh(new SphereGeometry(1, 48, 24));
  const scene = new Scene().add(new Group().add(mesh));
  mesh.parent.position.set(100, 0, 0);
  mesh.scale.setScalar(3);
  mesh.rotation.set(1, 2, 3);
  return { scene, mesh, ...crowdOn(createNavSurface(trianglesOf(mesh), { radius: 0.1 })) };
}

test('a crowd rides on a mesh that moves and turns, and takes goals in the world', () => {
  const { mesh, crowd } = planet();
  const [stander, walker] = [at(100, 9, 0), at(109, 0, 0)].map((position) => crowd.addAgent({ position }));
  near(stander.position, at(100, 3, 0), 0.15);
  const spot = mesh.worldToLocal(stander.position);
  mesh.parent.position.set(0, 50, 0);
  mesh.parent.rotation.z = 1;
  const goal = crowd.surface.nearestPoint(at(0, 50, 9));
  near(goal, at(0, 50, 3), 0.15);
  walker.setGoal(goal);
  const landmark = mesh.worldToLocal(goal.clone());
  runUntilIdle(crowd, 15, () => {
    mesh.rotateY(0.05).translateX(0.3);
    near(stander.position, mesh.localToWorld(spot.clone()));
    const outward = walker.position.sub(mesh.getWorldPosition(at(0, 0, 0))).normalize();
    near(at(0, 1, 0).applyQuaternion(walker.orientation), outward, 0.1);
    expect(Math.abs(walker.velocity.dot(outward))).toBeLessThan(0.06);
  });
  near(walker.position, mesh.localToWorld(landmark), 0.03);
});

test.each([
  [1, 'stretched'],
  [-1, 'mirrored'],
])('on a mesh that is %s times 8 by 4 (%s), speeds are the world’s and up is the front', (sign) => {
  const mesh = new Mesh(new PlaneGeometry(1, 1));
  mesh.scale.set(8 * sign, 4, 1);
  mesh.rotation.x = -Math.PI / 2;
  const { crowd } = crowdOn(createNavSurface(trianglesOf(mesh), { radius: 0.1 }));
  const agent = crowd.addAgent({ position: at(0, 0, 0) });
  agent.setVelocity(at(0.6, 0, 0.3));
  run(crowd, 2);
  near(agent.position, at(1.2, 0, 0.6));
  near(at(0, 1, 0).applyQuaternion(agent.orientation), at(0, 1, 0));
  near(at(0, 0, 1).applyQuaternion(agent.orientation), at(2, 0, 1).normalize(), 0.01);
  expect(crowd.surface.area).toBeCloseTo(32);
});

test('a model gives its instances and mirrored parts, but not what is hidden, nor a crowd that is on it', () => {
  const tile = new PlaneGeometry(2, 2).rotateX(-Math.PI / 2);
  const [mirrored, hidden] = [new Mesh(tile.toNonIndexed()), new Mesh(tile)];
  mirrored.scale.x = -1;
  hidden.translateZ(2).visible = false;
  const row = new InstancedMesh(tile, undefined, 2);
  for (const index of [0, 1]) row.setMatrixAt(index, new Matrix4().makeTranslation(2 + 2 * index, 0, 0));
  const model = new Group().add(mirrored, hidden, row);
  const surface = createNavSurface(trianglesOf(model), { radius: 0.1 });
  expect(surface.area).toBeCloseTo(12);
  expect(surface.findPath(at(0, 0, 0), at(4, 0, 0))).toHaveLength(2);
  model.add(new CrowdObject(crowdOn(surface).crowd));
  expect(trianglesOf(model).indices).toHaveLength(18);
});

test.each(['scene', 'mesh'])(
  'under the %s, each part of an own model stands where its agent does',
  (holder) => {
    const setting = planet();
    const { crowd, mesh } = setting;
    const nose = new Mesh(new BoxGeometry()).translateZ(0.2);
    const view = new CrowdObject(crowd, { model: new Group().add(nose).translateY(0.1) });
    setting[holder].add(view);
    for (let count = 0; count < 100; count++) crowd.addAgent({ radius: count % 2 ? 0.1 : 0.05 }).wander();
    crowd.removeAgent(crowd.agents[3]);
    view.setColor(crowd.agents[70], 'red');
    crowd.update(0.31);
    mesh.rotateX(1).translateY(4);
    setting.scene.updateMatrixWorld();
    view.update(new PerspectiveCamera());
    const instances = view.getObjectByProperty('isInstancedMesh', true);
    expect(instances.count).toBe(99);
    for (const [index, { position, orientation, radius }] of crowd.agents.entries()) {
      const drawn = new Matrix4();
      instances.getMatrixAt(index, drawn);
      const offset = at(0, 1, 2).multiplyScalar(radius).applyQuaternion(orientation);
      near(at(0, 0, 0).applyMatrix4(drawn).applyMatrix4(instances.matrixWorld), offset.add(position));
      expect(new Color().fromArray(instances.instanceColor.array, 3 * index).getHex()).toBe(
        index === 70 ? 0xff0000 : 0xffffff,
      );
    }
    expect(new Raycaster(crowd.agents[0].position, at(0, 1, 0)).intersectObject(view)).toEqual([]);
  },
);

test.each([new PerspectiveCamera(), new OrthographicCamera(-5, 5, 5, -5)])(
  'our model is drawn for each agent by a $type',
  (camera) => {
    const { scene, crowd } = planet();
    const view = new CrowdObject(crowd);
    scene.add(view);
    for (let count = 0; count < 70; count++) crowd.addAgent();
    crowd.removeAgent(crowd.agents[0]);
    camera.position.set(100, 0, 12);
    view.update(camera);
    const drawn = view.children[0].children[0].levels.flatMap(({ floats, count }) =>
      Array.from({ length: count }, (_, index) =>
        view.localToWorld(at().fromArray(floats, INSTANCE.stride * index)),
      ),
    );
    expect(drawn).toHaveLength(69);
    for (const { position } of crowd.agents)
      expect(drawn.some((feet) => feet.distanceTo(position) < 1e-4)).toBe(true);
  },
);

test("each agent has its group's body and colour as the crowd grows, unless one model is given", () => {
  const surface = createNavSurface(trianglesOf(new Mesh(new PlaneGeometry(200, 200))), { radius: 0.25 });
  const groups = [
    { name: 'ants' },
    { name: 'giants', body: 'giant', colour: '#123456' },
    { name: 'birds', body: 'bird' },
  ];
  const crowd = new SurfaceCrowd(surface, { groups });
  const views = [new CrowdObject(crowd), new CrowdObject(crowd, { model: 'person' })];
  for (let count = 0; count < 90; count++) crowd.addAgent({ group: groups[count % 3].name });
  views[0].setColor(crowd.agents[88], 'red');
  const [own, people] = views.map((view) => {
    view.update(new OrthographicCamera(-100, 100, 100, -100).translateZ(50));
    return view.children[0].children.map(({ levels }) =>
      levels.flatMap(({ floats, count }) =>
        Array.from({ length: count }, (_, index) => {
          const read = (field) => floats[INSTANCE.stride * index + field];
          return [Number(read(2).toFixed(2)), read(INSTANCE.width), read(INSTANCE.tint)];
        }),
      ),
    );
  });
  expect(own).toEqual([
    Array(30).fill([0, 1, -1]),
    [...Array(29).fill([0, 1, 0x123456]), [0, 1, 0xff0000]],
    Array(30).fill([5.3, 1, -1]),
  ]);
  expect(people.map(({ length }) => length)).toEqual([90]);
});

test('a newcomer does not inherit the colour of the agent whose place it takes, however many have left', () => {
  const { crowd } = planet();
  const view = new CrowdObject(crowd, { model: new Mesh(new BoxGeometry()) });
  for (let count = 0; count < 1100; count++) {
    const agent = crowd.addAgent();
    view.setColor(agent, 'red');
    if (count !== 1) crowd.removeAgent(agent);
  }
  crowd.addAgent();
  view.update(new PerspectiveCamera());
  const { instanceColor } = view.getObjectByProperty('isInstancedMesh', true);
  expect([...instanceColor.array.subarray(0, 6)]).toEqual([1, 0, 0, 1, 1, 1]);
  expect(view.children[0].colors.size).toBe(1);
});

test('disposing frees what the view made, and not the own model; a disposed crowd draws nothing', () => {
  const { scene, crowd } = planet();
  const model = new Mesh(new BoxGeometry());
  const views = [new CrowdObject(crowd), new CrowdObject(crowd, { model })];
  scene.add(...views);
  const freed = [];
  const ours = views[0].getObjectByProperty('isMesh', true).geometry;
  for (const geometry of [ours, model.geometry])
    geometry.addEventListener('dispose', () => freed.push(geometry));
  crowd.addAgent();
  crowd.dispose();
  for (const view of views) {
    view.update(new PerspectiveCamera());
    expect(view.children[0].visible).toBe(false);
    view.dispose();
  }
  expect([freed, scene.children.length]).toEqual([[ours], 1]);
});
