// A user's typed program. Annotations pin the types, and types.spec.ts compiles it.
import { expect, test } from '@playwright/test';
import {
  type Agent,
  type AgentOptions,
  type AgentState,
  type AvoidanceFunction,
  createNavSurface,
  InputError,
  type NavSurface,
  type NavSurfaceOptions,
  type Neighbour,
  type Neighbourhood,
  type Obstacle,
  type ObstacleOptions,
  type PointLike,
  type RandomPointOptions,
  SurfaceCrowd,
  type SurfaceCrowdOptions,
  type SurfacePoint,
  type Triangles,
  type Wall,
} from 'surface-crowd';
import { CrowdObject, type CrowdObjectOptions, trianglesOf } from 'surface-crowd/three';
import { type LoadNavSurfaceOptions, loadNavSurface } from 'surface-crowd/wasm';
import * as THREE from 'three';

/** Compiles only if the value has this type, and not merely because it is `any`. */
const typed =
  <Expected>() =>
  <Actual extends Expected>(value: Actual, ..._notAny: 0 extends 1 & Actual ? [never] : []): Expected =>
    value;
const number = typed<number>();
const boolean = typed<boolean>();
const surfacePoint = typed<SurfacePoint>();
const planar = typed<THREE.Vector2Like>();

const at = (x: number, z: number, y = 0): PointLike => ({ x, y, z });
const lengthOf = ({ x, y }: THREE.Vector2Like): number => Math.hypot(x, y);
const UP = at(0, 0, 1);

/** Squares of 20 by 20 that face up, by their least x and z. */
function squares(...corners: [number, number][]): Triangles {
  return {
    positions: corners.flatMap(([x, z]) => [x, 0, z, x, 0, z + 20, x + 20, 0, z + 20, x + 20, 0, z]),
    indices: corners.flatMap((_, square) => [0, 1, 2, 0, 2, 3].map((corner) => 4 * square + corner)),
  };
}

const FLOOR = squares([0, 0]);
const ISLANDS = squares([0, 0], [30, 0]);
const surfaceOf = (triangles = FLOOR): NavSurface => createNavSurface(triangles, { radius: 0.25 });
const box = (x: number, y: number, z: number): THREE.Mesh => new THREE.Mesh(new THREE.BoxGeometry(x, y, z));

function expectNear(actual: THREE.Vector3Like | null, expected: THREE.Vector3Like, within = 0.01): void {
  expect(actual && new THREE.Vector3().copy(actual).distanceTo(expected)).toBeLessThan(within);
}

function walk(crowd: SurfaceCrowd, seconds: number, watch?: () => void): void {
  for (let step = 0; step < 30 * seconds; step++) {
    crowd.step();
    watch?.();
  }
}

test.describe('surfaces', () => {
  test('the body follows the options', () => {
    const automatic = typed<NavSurface>()(createNavSurface(FLOOR));
    expect(typed<string>()(automatic.body)).toBe('ant');
    expect(number(automatic.area)).toBeCloseTo(400, 0);
    expect(number(automatic.radius)).toBeGreaterThan(0);
    expect(number(automatic.height)).toBeCloseTo(2 * automatic.radius);

    const options: NavSurfaceOptions = {
      body: 'person',
      radius: 0.3,
      height: 1.7,
      side: 'front',
      fuse: true,
    };
    const { body, radius, height } = createNavSurface(FLOOR, options);
    expect([body, radius, height]).toEqual(['person', expect.closeTo(0.3), expect.closeTo(1.7)]);
    expect(createNavSurface(FLOOR, { body: 'ant', height: 1 }).radius).toBeCloseTo(0.5);
    expect(createNavSurface(FLOOR, { body: 'person', radius: 0.25 }).height).toBeGreaterThan(1.5);
  });

  test('side picks the side, and so does the normal of a point', () => {
    const back = createNavSurface(FLOOR, { radius: 0.25, side: 'back' });
    expectNear(back.nearestPoint(at(5, 5)).normal, at(0, 0, -1));
    const both = createNavSurface(FLOOR, { radius: 0.25, side: 'both' });
    for (const normal of [UP, at(0, 0, -1)]) {
      const point = both.nearestPoint({ ...at(5, 5), normal });
      expectNear(both.nearestPoint(point.clone()).normal, normal);
    }
  });

  test('fuse joins parts that cut through each other', () => {
    const cross = trianglesOf(new THREE.Group().add(box(20, 4, 4), box(6, 6, 20)));
    const pathWith = (fuse?: boolean): SurfacePoint[] | null =>
      createNavSurface(cross, { radius: 0.25, fuse }).findPath(at(8, 0, 2), at(0, 8, 3));
    expect(pathWith()).not.toBeNull();
    expect(pathWith(false)).toBeNull();
  });

  test('triangles need no indices, and ride on their transform', () => {
    const matrix = new THREE.Matrix4();
    const positions = new Float32Array([0, 0, 0, 0, 0, 20, 20, 0, 0]);
    const surface = surfaceOf({ positions, transform: () => matrix.elements });
    expect(surface.area).toBeCloseTo(200, 0);
    const agent = new SurfaceCrowd(surface).addAgent({ position: at(5, 5) });
    matrix.makeTranslation(0, 7, 0);
    expectNear(agent.position, at(5, 5, 7));
  });

  test('points and paths lie on the surface', () => {
    const surface = surfaceOf(squares([0, 0], [20, 0], [0, 20], [60, 0]));
    const start = surfacePoint(surface.nearestPoint(at(38, 15, 3)));
    expect(typed<THREE.Vector3>()(start)).toBeInstanceOf(THREE.Vector3);
    expectNear(start, at(38, 15));
    expectNear(typed<THREE.Vector3>()(surfacePoint(start.clone()).normal), UP);

    const path = typed<SurfacePoint[] | null>()(surface.findPath(start, at(15, 38))) ?? [];
    expectNear(path[0], start);
    expectNear(path[path.length - 1], at(15, 38));
    expect(Math.min(...path.map((point) => point.distanceTo(at(20, 20))))).toBeLessThan(1);
    expect(surface.findPath(start, at(70, 10))).toBeNull();

    const samples = Array.from({ length: 200 }, () => surfacePoint(surface.randomPoint()).x);
    expect([samples.some((x) => x < 40), samples.some((x) => x > 60)]).toEqual([true, true]);
    const draw = (seed: number): SurfacePoint => {
      THREE.MathUtils.seededRandom(seed);
      const options: RandomPointOptions = {
        reachableFrom: at(70, 10),
        random: () => THREE.MathUtils.seededRandom(),
      };
      return surface.randomPoint(options);
    };
    for (let seed = 1; seed < 20; seed++) expect(draw(seed).x).toBeGreaterThan(60);
    expectNear(draw(1), draw(1));
  });

  test('trianglesOf takes visible meshes, and follows the object', () => {
    const hidden = box(50, 50, 50);
    hidden.visible = false;
    const group = new THREE.Group().add(box(10, 10, 10), hidden);
    const surface = surfaceOf(typed<Triangles>()(trianglesOf(group)));
    expect(surface.area).toBeCloseTo(600, 0);
    const agent = new SurfaceCrowd(surface).addAgent({ position: at(1, 0, 5) });
    group.rotation.z = Math.PI;
    group.updateMatrixWorld();
    expectNear(agent.position, at(-1, 0, -5));
    expectNear(agent.position.normal, at(0, 0, -1));
  });

  test('loadNavSurface keeps to floors, along either axis', async () => {
    const cube = trianglesOf(box(20, 20, 20));
    const whole = await typed<Promise<NavSurface>>()(loadNavSurface(cube));
    expect(whole.area).toBeCloseTo(2400, 0);
    const all = await loadNavSurface(cube, { walkable: 'all', body: 'ant', side: 'front', fuse: false });
    expect(all.area).toBeCloseTo(2400, 0);
    for (const up of ['y', 'z'] as const) {
      const options: LoadNavSurfaceOptions = { walkable: 'floors', up, radius: 0.3, height: 1.8 };
      const floors = await loadNavSurface(cube, options);
      expect(floors.body).toBe('person');
      expect(floors.area).toBeLessThan(900);
      const top = floors.nearestPoint({ ...at(0, 0), [up]: 11 });
      expect([top[up], top.normal[up]]).toEqual([expect.closeTo(10, 0), expect.closeTo(1, 1)]);
    }
  });
});

test.describe('agents', () => {
  test('they are added, sized and removed', () => {
    const surface = surfaceOf();
    const crowd = new SurfaceCrowd(surface);
    expect(typed<NavSurface>()(crowd.surface)).toBe(surface);
    const plain = typed<Agent>()(crowd.addAgent());
    expect([plain.radius, plain.height]).toEqual([expect.closeTo(0.25), expect.closeTo(0.5)]);
    const options: AgentOptions = { position: at(4, 6, 2), radius: 0.4, height: 1.5, speed: 2 };
    const agent = crowd.addAgent(options);
    const sizes = (): number[] => [number(agent.radius), number(agent.height), number(agent.speed)];
    expectNear(surfacePoint(agent.position), at(4, 6));
    expect(sizes()).toEqual([0.4, 1.5, 2].map((size) => expect.closeTo(size)));
    agent.radius = 0.3;
    agent.height = 1;
    agent.speed = 0.5;
    expect(sizes()).toEqual([0.3, 1, 0.5].map((size) => expect.closeTo(size)));

    const before = typed<readonly Agent[]>()(crowd.agents);
    crowd.removeAgent(plain);
    crowd.addAgent();
    expect(before.map(({ id }) => number(id))).toEqual([0, 1]);
    expect(crowd.agents.map(({ id }) => id)).toEqual([1, 2]);
    expect([boolean(plain.isRemoved), agent.isRemoved]).toEqual([true, false]);
    expect(() => plain.position).toThrow(InputError);

    crowd.dispose();
    expect(agent.isRemoved).toBe(true);
    expect(new SurfaceCrowd(surface).addAgent().id).toBe(0);
  });

  test('one walks to its goal, faces its way, and is heard to arrive', () => {
    const crowd = new SurfaceCrowd(surfaceOf(ISLANDS));
    const agent = crowd.addAgent({ position: at(2, 10), speed: 1.5 });
    const arrivals: number[] = [];
    const stopListening = typed<() => void>()(
      crowd.on('arrive', (arrived) => arrivals.push(typed<Agent>()(arrived).id)),
    );
    walk(crowd, 1);
    expectNear(agent.position, at(2, 10));
    expect([typed<AgentState>()(agent.state), agent.goal]).toEqual(['idle', null]);

    expect(boolean(agent.setGoal(at(10, 10)))).toBe(true);
    walk(crowd, 3);
    expect(agent.state).toBe('walking' satisfies AgentState);
    expectNear(typed<SurfacePoint | null>()(agent.goal), at(10, 10));
    expectNear(typed<THREE.Vector3>()(agent.velocity), at(1.5, 0), 0.2);
    const orientation = typed<THREE.Quaternion>()(agent.orientation);
    expectNear(new THREE.Vector3(0, 0, 1).applyQuaternion(orientation), at(1, 0), 0.2);
    expectNear(new THREE.Vector3(0, 1, 0).applyQuaternion(orientation), UP);
    walk(crowd, 8);
    expectNear(agent.position, at(10, 10), 0.5);
    expect(arrivals).toEqual([agent.id]);

    stopListening();
    agent.setGoal(at(12, 10));
    walk(crowd, 5);
    expectNear(agent.position, at(12, 10), 0.5);
    expect(arrivals).toHaveLength(1);
    expect(agent.setGoal(at(40, 10))).toBe(false);
    expect(agent.state).toBe('idle' satisfies AgentState);
  });

  test('one wanders, is driven, is teleported and stops', () => {
    const crowd = new SurfaceCrowd(surfaceOf());
    const agent = crowd.addAgent({ position: at(10, 10) });
    const goals = new Set<number | undefined>();
    agent.wander();
    walk(crowd, 60, () => goals.add(agent.goal?.x));
    expect(agent.state).toBe('wandering' satisfies AgentState);
    expect(goals.size).toBeGreaterThan(2);

    agent.setVelocity(at(0, 1, 5));
    agent.teleport(at(5, 5, 1));
    expectNear(agent.position, at(5, 5));
    walk(crowd, 3);
    expect(agent.state).toBe('driven' satisfies AgentState);
    expectNear(agent.velocity, at(0, 1), 0.1);
    expectNear(agent.position, at(5, 8), 1);

    agent.stop();
    walk(crowd, 2);
    expect(agent.state).toBe('idle');
    expectNear(agent.velocity, at(0, 0));
  });
});

test.describe('crowds', () => {
  test('time passes in fixed steps, up to a limit for each update', () => {
    const timeAfter = (seconds: number, options?: SurfaceCrowdOptions): number => {
      const crowd = new SurfaceCrowd(surfaceOf(), options);
      crowd.update(seconds);
      crowd.step();
      return 30 * number(crowd.time);
    };
    expect(timeAfter(0)).toBeCloseTo(1);
    expect(timeAfter(0.11)).toBeCloseTo(4);
    expect(timeAfter(5)).toBeCloseTo(11);
    expect(timeAfter(5, { maxStepsPerUpdate: 2 })).toBeCloseTo(3);
    expect(timeAfter(5.01, { maxStepsPerUpdate: Infinity })).toBeCloseTo(151);
  });

  test('one seed gives one run, at any frame rate', () => {
    const endOf = (seed: number | undefined, frames: number): string[] => {
      const crowd = new SurfaceCrowd(surfaceOf(), { seed });
      for (let count = 0; count < 10; count++) crowd.addAgent().wander();
      for (let frame = 0; frame < frames; frame++) crowd.update(2.01 / frames);
      return crowd.agents.map(({ position }) => position.x.toFixed(4));
    };
    expect(endOf(undefined, 130)).toEqual(endOf(1, 20));
    expect(endOf(2, 20)).not.toEqual(endOf(1, 20));
  });

  for (const avoidance of ['rvo', 'social-forces', 'anticipation'] as const) {
    test(`two pass each other with ${avoidance}`, () => {
      const crowd = new SurfaceCrowd(surfaceOf(), { avoidance });
      const [first, second] = [at(5, 10), at(15, 10.1)].map((position) => crowd.addAgent({ position }));
      first.setGoal(at(15, 10));
      second.setGoal(at(5, 10.1));
      let nearest = Infinity;
      walk(crowd, 20, () => {
        nearest = Math.min(nearest, first.position.distanceTo(second.position));
      });
      expect(nearest).toBeGreaterThan(0.4);
      expectNear(first.position, at(15, 10), 0.5);
    });
  }

  test('a function of your own sees the neighbourhood, and decides the velocity', () => {
    const seen: number[][] = [];
    let share = 0;
    const avoidance: AvoidanceFunction = (neighbourhood: Neighbourhood) => {
      const { agent, seconds, velocity, preferredVelocity, maxSpeed, neighbours, walls } = neighbourhood;
      if (typed<Agent>()(agent).id === 0 && share === 0) {
        const [neighbour] = typed<readonly Neighbour[]>()(neighbours);
        const [wall] = typed<readonly Wall[]>()(walls);
        expect(number(seconds)).toBeGreaterThan(0);
        expect(number(maxSpeed)).toBeGreaterThanOrEqual(agent.speed);
        seen.push([
          lengthOf(planar(velocity)),
          lengthOf(planar(preferredVelocity)),
          typed<Agent>()(neighbour.agent).id,
          lengthOf(planar(neighbour.position)),
          lengthOf(planar(neighbour.velocity)),
          number(neighbour.contactDistance),
          lengthOf(planar(wall.direction)),
          number(wall.distance),
        ]);
      }
      return { x: share * preferredVelocity.x, y: share * preferredVelocity.y };
    };
    const crowd = new SurfaceCrowd(surfaceOf(), { avoidance });
    const agent = crowd.addAgent({ position: at(0.4, 10), speed: 1 });
    crowd.addAgent({ position: at(0.4, 10.7) });
    agent.setGoal(at(18, 10));
    walk(crowd, 1);
    expect(seen.at(-1)).toEqual([0, 1, 1, 0.7, 0, 0.5, 1, 0.4].map((value) => expect.closeTo(value, 1)));
    expectNear(agent.position, at(0.4, 10));
    share = 0.5;
    walk(crowd, 4);
    expectNear(agent.position, at(2.4, 10), 0.5);
  });

  test('agents go round obstacles, wherever those are moved, until they are removed', () => {
    const crowd = new SurfaceCrowd(surfaceOf());
    const detour = (): number => {
      walk(crowd, 1);
      const agent = crowd.addAgent({ position: at(3, 10) });
      agent.setGoal(at(17, 10));
      let widest = 0;
      walk(crowd, 30, () => {
        widest = Math.max(widest, Math.abs(agent.position.z - 10));
      });
      expectNear(agent.position, at(17, 10), 0.5);
      crowd.removeAgent(agent);
      return widest;
    };
    const ballOptions: ObstacleOptions = { position: at(10, 10), radius: 2 };
    const ball = typed<Obstacle>()(crowd.addObstacle(ballOptions));
    expect(detour()).toBeGreaterThan(1.9);
    ball.moveTo(at(10, 10, 5));
    expect(detour()).toBeLessThan(0.5);

    const orientation = new THREE.Quaternion().setFromAxisAngle(UP, Math.PI / 2);
    const gate = crowd.addObstacle({ position: at(10, 12), size: { x: 8, y: 2, z: 0.5 }, orientation });
    expect(detour()).toBeGreaterThan(1.9);
    gate.moveTo(at(10, 12), { x: 0, y: 0, z: 0, w: 1 });
    expect(detour()).toBeLessThan(0.5);

    const block = crowd.addObstacle({ position: at(10, 10), size: { x: 2, y: 2, z: 2 } });
    expect(detour()).toBeGreaterThan(0.9);
    crowd.removeObstacle(block);
    expect([boolean(block.isRemoved), gate.isRemoved]).toEqual([true, false]);
    expect(detour()).toBeLessThan(0.5);
  });

  test('misuse throws an InputError that names the value, and changes nothing', async () => {
    const crowd = new SurfaceCrowd(surfaceOf());
    expect(() => crowd.addAgent({ radius: -1 })).toThrow(InputError);
    expect(() => crowd.addAgent({ radius: -1 })).toThrow(/radius/);
    expect(crowd.agents).toHaveLength(0);
    await expect(loadNavSurface(FLOOR, { radius: -1 })).rejects.toThrow(InputError);
    const error = typed<Error>()(new InputError('cause'));
    expect([error instanceof Error, error.name, error.message]).toEqual([true, 'InputError', 'cause']);
  });
});

test.describe('drawing', () => {
  function meshesOf(view: CrowdObject): THREE.Mesh[] {
    const camera = new THREE.PerspectiveCamera();
    camera.position.set(10, 20, 30);
    camera.lookAt(10, 0, 10);
    camera.updateMatrixWorld();
    view.update(camera);
    view.updateMatrixWorld(true);
    const meshes: THREE.Mesh[] = [];
    view.traverseVisible((part) => part instanceof THREE.Mesh && meshes.push(part));
    return meshes;
  }

  test('the built-in models are drawn, and rays pass through them', () => {
    const crowd = new SurfaceCrowd(surfaceOf());
    crowd.addAgent({ position: at(10, 10) });
    const views = [undefined, 'ant' as const, 'person' as const].map(
      (model) => new CrowdObject(crowd, { model }),
    );
    const [usual, ant, person] = views.map((view) =>
      meshesOf(view).reduce((sum, { geometry }) => sum + geometry.attributes.position.count, 0),
    );
    expect(Math.min(ant, person)).toBeGreaterThan(0);
    expect([usual === ant, usual === person]).toEqual([true, false]);
    const view = new CrowdObject(crowd);
    expect(typed<THREE.LOD>()(view)).toBeInstanceOf(THREE.LOD);
    expect(typed<false>()(view.raycast())).toBe(false);
  });

  test('your own model is instanced where the agents stand, tinted, cloned and disposed of', () => {
    const crowd = new SurfaceCrowd(surfaceOf());
    const agent = crowd.addAgent({ position: at(8, 12) });
    const model = box(1, 1, 1);
    let isModelDisposed = false;
    model.geometry.addEventListener('dispose', () => {
      isModelDisposed = true;
    });
    const options: CrowdObjectOptions = { model };
    const view = new CrowdObject(crowd, options);
    const parent = new THREE.Group().add(view);
    parent.position.set(100, 0, 0);
    view.updateWorldMatrix(true, true);
    view.castShadow = true;
    const instanceOf = (source: CrowdObject): { position: THREE.Vector3; color: number; shadow: boolean } => {
      const [mesh] = meshesOf(source).filter((part) => part instanceof THREE.InstancedMesh);
      const [matrix, color] = [new THREE.Matrix4(), new THREE.Color()];
      mesh.getMatrixAt(0, matrix);
      if (mesh.instanceColor) mesh.getColorAt(0, color);
      const position = new THREE.Vector3().setFromMatrixPosition(matrix.premultiply(mesh.matrixWorld));
      return { position, color: color.getHex(), shadow: mesh.castShadow };
    };
    expectNear(instanceOf(view).position, at(8, 12));
    view.setColor(agent, 'tomato');
    expect(instanceOf(view)).toMatchObject({ color: 0xff6347, shadow: true });
    view.setColor(agent, null);
    expect(instanceOf(view).color).toBe(0xffffff);
    const ray = new THREE.Raycaster(new THREE.Vector3(8, 5, 12), new THREE.Vector3(0, -1, 0));
    expect(ray.intersectObject(parent)).toHaveLength(0);

    const copy = typed<CrowdObject>()(view.clone());
    view.dispose();
    expect([parent.children.length, isModelDisposed]).toEqual([0, false]);
    agent.teleport(at(3, 4));
    expectNear(instanceOf(copy).position, at(3, 4));
  });
});
