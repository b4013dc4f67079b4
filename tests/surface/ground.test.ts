import { Box3, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { createNavSurface, SurfaceCrowd } from '../../src/library/index.ts';
import { chooseGround } from '../../src/surface/ground/choose-ground.ts';
import { areaOf } from '../../src/surface/half-edges.ts';
import { OPTIONAL_REASONS } from '../../src/surface/left-out.ts';
import { repairModel } from '../../src/surface/repair/model.ts';
import {
  cube,
  flipped,
  floor,
  mapped,
  meshOf,
  mobius,
  onSphere,
  patch,
  quad,
  rotated,
  simulationOf,
  sphere,
  surfaceOf,
  vectorOf,
} from '../shapes.ts';
import { box, tube } from './solids.ts';

const OPTIONS = { body: 'ant', scale: 'auto', side: 'front', agents: 1, leaveOutFor: OPTIONAL_REASONS };
const sizeOf = ({ positions, triangles }) => areaOf({ positions, corners: triangles });
const moved = (triangles, by) => mapped(triangles, (point) => point.map((value, axis) => value + by[axis]));

/** The area that is set aside, by reason. `cutouts` come last in the mesh. */
function setAside(triangles, { cutouts = [], ...options } = {}) {
  const mesh = meshOf([...triangles, ...cutouts]);
  mesh.cutouts = new Uint8Array(mesh.triangles.length / 3).fill(1, triangles.length);
  const { ground, scenery } = chooseGround(mesh, { ...OPTIONS, ...options });
  expect(scenery.reduce((sum, each) => sum + sizeOf(each), sizeOf(ground)) / sizeOf(mesh)).toBeCloseTo(1, 9);
  return Object.fromEntries(scenery.map((each) => [each.reason, Math.round(sizeOf(each))]));
}

const trunk = box([-0.4, 0, -0.4], [0.4, 7, 0.4]);
const card = quad([-0.5, -0.5, 0], [0.5, -0.5, 0], [0.5, 0.5, 0], [-0.5, 0.5, 0]);
/** Each of 1 m². */
const leaves = (count, turn = (index) => [index, 1.7 * index, 0.3 * index]) =>
  Array.from({ length: count }, (_, index) =>
    moved(
      mapped(card, (point) => rotated(point, turn(index))),
      [3 * Math.cos(index), 6 + Math.sin(5 * index), 3 * Math.sin(index)],
    ),
  ).flat();
const houses = [0, 1, 2, 3].flatMap((index) =>
  box([10 * index, 0, 7 * (index % 2)], [10 * index + 6, 5, 7 * (index % 2) + 5]),
);

describe('foliage', () => {
  test.each([
    ['a cloud of cards with no material', [...trunk, ...leaves(60)], []],
    ['cards with both windings', [...trunk, ...leaves(30), ...flipped(leaves(30))], []],
    ['upright cut-outs', trunk, leaves(60, (index) => [0, index, 0])],
  ])('%s round a trunk is set aside', (_, triangles, cutouts) => {
    expect(setAside(triangles, { cutouts })).toEqual({ foliage: 60 });
  });

  test('upright cards that cross are set aside with no material, and single ones are not', () => {
    const upright = (turn) => leaves(30, (index) => [0, index + turn, 0]);
    expect(setAside([...trunk, ...upright(0), ...upright(Math.PI / 2)])).toEqual({ foliage: 60 });
    expect(setAside([...trunk, ...upright(0)])).toEqual({});
  });

  test('leaves are set aside that share a corner with their stem, or as cut-outs an edge', () => {
    const stem = sphere(3, 8);
    const outward = (point, index) => {
      const lean = rotated([0.5, 0, 0], [index, 1.7 * index, 0.3 * index]);
      return point.map((value, axis) => 1.3 * value + lean[axis]);
    };
    const twigs = stem.filter((_, face) => face % 4 === 0);
    const byCorner = twigs.map(([a, b], index) => [a, outward(a, index), outward(b, index + 0.5)]);
    const byEdge = twigs.map(([a, b], index) => [a, b, outward(a, index)]);
    for (const [hung, isCutout] of [
      [byCorner, false],
      [byEdge, true],
    ]) {
      const corners = [...stem, ...hung].flat();
      const names = corners.map(String);
      const { scenery } = chooseGround(
        {
          positions: Float64Array.from([...new Set(names)].flatMap((name) => name.split(',').map(Number))),
          triangles: Uint32Array.from(names, (name) => [...new Set(names)].indexOf(name)),
          cutouts: isCutout ? new Uint8Array(corners.length / 3).fill(1, stem.length) : undefined,
        },
        OPTIONS,
      );
      expect(scenery.map(({ triangles }) => triangles.length / 3)).toEqual([hung.length]);
    }
  });

  test('the lean-to roofs of houses that face all ways are kept', () => {
    const shed = [
      ...box([-3, 0, -3], [3, 3, 3]),
      ...quad([-3.2, 3.1, 3.2], [3.2, 3.1, 3.2], [3.2, 5, -3.2], [-3.2, 5, -3.2]),
    ];
    const village = Array.from({ length: 16 }, (_, index) =>
      moved(
        mapped(shed, (point) => rotated(point, [0, index, 0])),
        [15 * (index % 4), 0, 15 * (index >> 2)],
      ),
    );
    expect(setAside(village.flat())).toEqual({});
  });

  test('the loose chunks of a terrain are kept', () => {
    const chunks = Array.from({ length: 36 }, (_, index) =>
      patch(3, 3, (u, v) => {
        const [x, z] = [10 * (index % 6) + 9.98 * v, 10 * Math.floor(index / 6) + 9.98 * u];
        return [x, 6 * Math.sin(x / 9) + 5 * Math.cos(z / 7), z];
      }),
    );
    expect(setAside([...chunks.flat(), ...box([20, -10, 20], [35, 15, 35])])).toEqual({});
  });

  test('bark is walked, even as an open tube with the leaves’ material', () => {
    const bark = tube(0.4, 7, [0, 0, 0], [-Math.PI / 2, 0, 0]);
    expect(setAside([], { cutouts: [...bark, ...leaves(60)] })).toEqual({ foliage: 60 });
  });

  test.each([
    ['a model that is all leaves', leaves(60), []],
    ['one cut-out sheet', [], card],
    ['a level that is blended throughout', [], [...floor([[-3, -3, 40, 15]]), ...houses]],
    ['panes of glass', houses, leaves(20, () => [0, 0, 0])],
    ['the tiles of a pitched roof', houses, leaves(0), leaves(40, () => [0.6, 0.4, 0])],
  ])('%s is kept', (_, triangles, cutouts, more = []) => {
    expect(setAside([...triangles, ...more], { cutouts })).toEqual({});
  });

  test('the trunk alone sets the scale, and the leaves are accounted for', () => {
    const { scale, report } = surfaceOf([...trunk, ...leaves(60)], OPTIONS);
    expect(scale).toBeCloseTo(Math.sqrt(10_000 / (4 * 0.8 * 7 + 2 * 0.64)), 6);
    expect(report.leftOut).toEqual([{ reason: 'foliage', area: expect.closeTo(60, 6) }]);
  });

  test('a program can still put an agent on a leaf, unless it asks for leaves to be left out', () => {
    const positions = [...trunk, ...leaves(20)].flat(2);
    const leaf = new Vector3(3, 6, 0);
    const missBy = (options) =>
      new SurfaceCrowd(createNavSurface({ positions }, { radius: 0.05, ...options }))
        .addAgent({ position: leaf })
        .position.distanceTo(leaf);
    expect(missBy({})).toBeLessThan(0.02);
    expect(missBy({ leaveOut: true })).toBeCloseTo(2.6, 1);
  });
});

describe('surroundings', () => {
  const dome = flipped(sphere(40, 12)).filter((corners) => corners.every(([, y]) => y > -1e-9));

  test.each([
    ['a dome', moved(dome, [18, 0, 6])],
    ['a box', flipped(cube(500))],
  ])('%s over a village is its sky', (_, sky) => {
    expect(setAside([...houses, ...sky])).toEqual({ sky: Math.round(sizeOf(meshOf(sky))) });
  });

  test('a dome that is welded to its ground is a sky over a backdrop', () => {
    const ring = (turn, rise) =>
      [Math.cos(turn) * Math.cos(rise), Math.sin(rise), Math.sin(turn) * Math.cos(rise)].map(
        (part) => 200 * part,
      );
    const vault = patch(24, 8, (u, v) => ring(-2 * Math.PI * u, (Math.PI / 2) * v));
    const disc = Array.from({ length: 24 }, (_, at) => [
      [0, 0, 0],
      ring((Math.PI * (at + 1)) / 12, 0),
      ring((Math.PI * at) / 12, 0),
    ]);
    expect(setAside([...houses, ...vault, ...disc])).toEqual({
      sky: Math.round(sizeOf(meshOf(vault))),
      backdrop: expect.any(Number),
    });
  });

  test.each(['back', 'both'])('a shell is no sky to those who ask for side %s', (side) => {
    expect(setAside([...cube(20), ...sphere(2, 8)], { side })).toEqual({});
  });

  test.each([
    [
      'a range of hills round a hut',
      [
        ...patch(20, 20, (u, v) => [200 * v - 100, 4 * Math.sin(13 * v) * Math.cos(11 * u), 200 * u - 100]),
        ...box([-2, -1, -2], [2, 3, 2]),
      ],
    ],
    ['a room round its table', [...flipped(cube(12)), ...box([-1, -6, -1], [1, -5, 1])]],
    ['a solid round a crumb', [...sphere(10, 8), ...cube(1)]],
    ['a yard round its houses', [...floor([[-5, -15, 45, 30]]), ...houses]],
    [
      'the upper storeys round a stair',
      [...[0, 3, 6].flatMap((y) => floor([[0, 0, 60, 60]], y)), ...box([5, 0, 5], [8, 6, 8])],
    ],
  ])('%s is no scenery', (_, triangles) => {
    expect(setAside(triangles)).toEqual({});
  });

  const plain = [...floor([[-1000, -1000, 1000, 1000]]), ...houses];
  const keptOf = (options) =>
    new Box3().setFromArray(chooseGround(meshOf(plain), { ...OPTIONS, ...options }).ground.positions);

  test('a plane is cut down to just round what stands on it', () => {
    const kept = keptOf({});
    expect(kept.containsBox(new Box3(new Vector3(-1, 0, -1), new Vector3(37, 5, 13)))).toBe(true);
    expect(kept.getSize(new Vector3()).x).toBeLessThan(45);
    expect(Object.keys(setAside(plain))).toEqual(['backdrop']);
  });

  test('people keep room for their crowd, and the plane does not make the units centimetres', () => {
    expect(keptOf({ body: 'person' }).getSize(new Vector3()).toArray()).toEqual([100, 5, 100]);
    expect(repairModel(meshOf(plain), { ...OPTIONS, body: 'person' }).extent.units).toBe('metres');
  });

  test('a stray far out on the plane does not make the units centimetres either', () => {
    const stray = box([900, 0, 900], [901, 1, 901]);
    const model = [...floor([[-2000, -2000, 2000, 2000]]), ...houses, ...sphere(3, 12), ...stray];
    expect(repairModel(meshOf(model), { ...OPTIONS, body: 'person' }).extent.units).toBe('metres');
  });

  test('nothing is set aside that was not asked for', () => {
    expect(setAside([...plain, ...leaves(60), ...flipped(cube(9000))], { leaveOutFor: [] })).toEqual({});
  });
});

describe('a sealed cavity', () => {
  const hollow = [...cube(12), ...flipped(cube(8))];
  const isInside = (agents, agent) => Math.max(...[...vectorOf(agents.position, agent)].map(Math.abs)) < 5;

  test('gets no starts, unless all is asked for', () => {
    const { area, report } = surfaceOf(hollow);
    expect(area).toBeCloseTo(6 * 144, 6);
    expect(report.leftOut).toEqual([{ reason: 'sealed', area: expect.closeTo(6 * 64, 6) }]);
    expect(surfaceOf(hollow, { leaveOutFor: [] }).area).toBeCloseTo(6 * (144 + 64), 6);
  });

  test('holds those who are put there, and they roam it', () => {
    const places = { vault: { type: 'box', min: [-4.5, -4.5, -4.5], max: [4.5, -3, 4.5] } };
    const crowd = simulationOf(surfaceOf(hollow), {}, { places, groups: [{ count: 8, start: 'vault' }] });
    while (crowd.time < 20) crowd.step();
    expect([...Array(8).keys()].every((agent) => isInside(crowd.agents, agent))).toBe(true);
    expect(new Set(crowd.agents.face).size).toBeGreaterThan(5);
    expect(crowd.measures.summary().arrivals).toBeGreaterThan(8);
  });
});

describe('what a model is taken for', () => {
  const modelOf = (triangles, isMetricYUp = false) =>
    repairModel({ ...meshOf(triangles), isMetricYUp }, { ...OPTIONS, body: 'person' });
  const toZUp = (triangles) => mapped(triangles, ([x, y, z]) => [x, -z, y]);
  const figure = [...box([-0.3, 0, -0.1], [0.3, 1.7, 0.1]), ...box([-0.9, 1.3, -0.06], [0.9, 1.4, 0.06])];
  const village = [...floor([[-5, -15, 45, 30]]), ...houses];

  test.each([
    ['a figure', 'y', figure, false],
    ['a figure away from the origin', 'y', moved(figure, [5, 5, 5]), false],
    ['a figure that stands on z = 0', 'z', toZUp(figure), false],
    ['the same in glTF', 'y', toZUp(figure), true],
    ['a picture in glTF', 'y', card, true],
    ['a village on its side, even in glTF', 'z', toZUp(village), true],
    ['a plate', 'z', box([0, 0, 0], [20, 30, 1]), false],
  ])('%s has %s up', (_, up, triangles, isGltf) => {
    expect(modelOf(triangles, isGltf).up).toBe(up);
  });

  test.each([
    ['a wide town', 'metres', mapped(village, ([x, y, z]) => [40 * x, 4 * y, 40 * z])],
    [
      'a village with houses 500 units high',
      'centimetres',
      mapped(village, (point) => point.map((value) => 100 * value)),
    ],
  ])('in glTF, %s is in %s', (_, units, triangles) => {
    expect(modelOf(triangles, true).extent.units).toBe(units);
  });

  test.each([
    ['a village', true, village],
    ['a ball', false, sphere(20, 8)],
    ['a machined block', false, box([0, 0, 0], [60, 20, 40])],
    ['a figure', false, figure],
  ])('%s looks like a level: %s', (_, isLevel, triangles) => {
    expect(modelOf(triangles).report.looksLikeLevel).toBe(isLevel);
  });

  test('a ball with one twisted pinch is not one-sided, and a Klein bottle is', () => {
    // Closing a small hole by joining its opposite points makes a cross-cap.
    const pinched = mapped(
      patch(12, 12, (u, v) => onSphere(10, 2 * Math.PI * u, 3.1 * v - Math.PI / 2)),
      ([x, y, z]) => (y > 9.99 ? [(x * x - z * z) / 2, 10.1, x * z] : [x, y, z]),
    );
    const klein = patch(40, 14, (u, v) => {
      const [half, round] = [Math.PI * u, 2 * Math.PI * v];
      const reach = 3 + Math.cos(half) * Math.cos(round) - Math.sin(half) * Math.sin(2 * round);
      const rise = Math.sin(half) * Math.cos(round) + Math.cos(half) * Math.sin(2 * round);
      return [reach * Math.cos(2 * half), rise, reach * Math.sin(2 * half)];
    });
    expect([pinched, klein].map((triangles) => modelOf(triangles).report.orientable)).toEqual([true, false]);
  });

  test('a wall that a walker can get behind is not one-sided, and a Möbius strip is', () => {
    const wall = patch(2, 1, (u, v) => [3 + 2 * u, 20 * v, 2]);
    const yard = [...patch(8, 2, (u, v) => [8 * u, 0, 4 * v]), ...wall];
    expect([yard, mobius(10, 4)].map((triangles) => modelOf(triangles).report.orientable)).toEqual([
      true,
      false,
    ]);
  });
});
