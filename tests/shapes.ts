// Small meshes with known geometry, in metres, and ways to stand on them.

import { Euler, Vector3 } from 'three';
import { NavSurface } from '../src/library/nav-surface.ts';
import { SurfaceCrowd } from '../src/library/surface-crowd.ts';
import { Population } from '../src/scene/population/population.ts';
import { buildSurface } from '../src/surface/build-surface.ts';
import { Locator } from '../src/surface/locator.ts';

export function meshOf(triangles) {
  return {
    positions: Float64Array.from(triangles.flat(2)),
    triangles: Uint32Array.from({ length: 3 * triangles.length }, (_, index) => index),
  };
}

export const quad = (a, b, c, d) => [
  [a, b, c],
  [a, c, d],
];

export const flipped = (triangles) => triangles.map((triangle) => triangle.toReversed());

export const mapped = (triangles, move) => triangles.map((triangle) => triangle.map((point) => move(point)));

export const rotated = (point, angles) => new Vector3(...point).applyEuler(new Euler(...angles)).toArray();

/** Quads between points `at(u, v)`, for u and v from 0 to 1. */
export function patch(columns, rows, at) {
  const point = (column, row) => at(column / columns, row / rows);
  return Array.from({ length: columns * rows }, (_, cell) => {
    const [column, row] = [cell % columns, Math.floor(cell / columns)];
    return quad(
      point(column, row),
      point(column, row + 1),
      point(column + 1, row + 1),
      point(column + 1, row),
    );
  }).flat();
}

/** The union of rectangles [x0, z0, x1, z1], facing up, in cells at most `cell` wide. */
export function floor(rectangles, y = 0, cell = Number.POSITIVE_INFINITY) {
  const cuts = (axis) => {
    const ends = [...new Set(rectangles.flatMap((box) => [box[axis], box[axis + 2]]))].sort((a, b) => a - b);
    return ends.flatMap((end, index) => {
      const span = (ends[index + 1] ?? end) - end;
      const steps = Math.max(1, Math.ceil(span / cell));
      return Array.from({ length: steps }, (_, step) => end + (span * step) / steps);
    });
  };
  const [xs, zs] = [cuts(0), cuts(1)];
  return xs.slice(1).flatMap((x1, column) =>
    zs.slice(1).flatMap((z1, row) => {
      const [x0, z0] = [xs[column], zs[row]];
      const isInside = rectangles.some((box) => box[0] <= x0 && box[1] <= z0 && x1 <= box[2] && z1 <= box[3]);
      return isInside ? quad([x0, y, z0], [x0, y, z1], [x1, y, z1], [x1, y, z0]) : [];
    }),
  );
}

/** Twelve triangles round the origin, facing out. */
export function cube(side) {
  const half = side / 2;
  const top = floor([[-half, -half, half, half]], half);
  const pair = [...top, ...mapped(top, ([x, y, z]) => [-x, -y, z])];
  return [...pair, ...mapped(pair, ([x, y, z]) => [y, z, x]), ...mapped(pair, ([x, y, z]) => [z, x, y])];
}

export const onSphere = (radius, longitude, latitude) => [
  radius * Math.cos(latitude) * Math.cos(longitude),
  radius * Math.sin(latitude),
  radius * Math.cos(latitude) * Math.sin(longitude),
];

export const sphere = (radius, rows = 24) =>
  patch(2 * rows, rows, (u, v) => onSphere(radius, 2 * Math.PI * u, Math.PI * (v - 0.5)));

/** Rolls the plane y = 0 round a cylinder along z, which keeps every length. */
export const rolled =
  (radius) =>
  ([x, y, z]) => [(radius + y) * Math.sin(x / radius), (radius + y) * Math.cos(x / radius) - radius, z];

export const cylinder = (radius, length) =>
  patch(48, 8, (u, v) => rolled(radius)([2 * Math.PI * radius * u, 0, length * v]));

/** `lap` counts turns round the strip, and `across` is metres from its middle line. */
export function onMobius(radius, lap, across) {
  const angle = 2 * Math.PI * lap;
  const reach = radius + across * Math.cos(angle / 2);
  return [reach * Math.cos(angle), across * Math.sin(angle / 2), reach * Math.sin(angle)];
}

export const mobius = (radius, width) => patch(64, 4, (u, v) => onMobius(radius, u, width * (v - 0.5)));

export const surfaceOf = (triangles, options = {}) =>
  buildSurface(meshOf(triangles), { body: 'ant', scale: 1, side: 'front', agents: 1, ...options });

const locators = new WeakMap();

export function placeAt(surface, point) {
  if (!locators.has(surface)) locators.set(surface, new Locator(surface));
  return locators.get(surface).nearest(new Vector3(...point));
}

/** A scene's groups on a surface, in a measured crowd. Without `groups`, so many `agents` wander. */
export function populate(
  surface,
  { agents = 1000, ...options } = {},
  { groups = [{ count: agents }], places, layers, scenery } = {},
) {
  const crowd = new SurfaceCrowd(NavSurface.inMetres(surface), {
    ...options,
    measure: true,
    layers,
    scenery: scenery?.map(({ at, ...rest }) => ({ ...rest, position: new Vector3(...at) })),
    groups: groups.map(
      ({ name, body, radius, height, speed, colour, flocking: { target: _, ...flocking } = {} }) => ({
        name,
        body,
        radius,
        height,
        speed,
        colour,
        flocking,
      }),
    ),
  });
  return new Population(crowd, { groups, places });
}

/** The simulation under `populate`, for tests that read the store. Its slots are its ids. */
export const simulationOf = (...setup) => populate(...setup).crowd.live.simulation;

/** A measured crowd from [start, goal] pairs of points, all at 1.3 m/s unless a third entry gives a speed. */
export function stageCrowd(surface, trips, options = {}) {
  const crowd = new SurfaceCrowd(NavSurface.inMetres(surface), { ...options, measure: true });
  const { simulation } = crowd.live;
  const slots = trips.map(
    ([start, , speed = 1.3]) => crowd.addAgent({ position: new Vector3(...start), speed }).slot,
  );
  simulation.spawner.setOff(slots, (agent) => placeAt(surface, trips[agent][1]));
  return crowd;
}

/** The simulation under `stageCrowd`. */
export const stage = (...setup) => stageCrowd(...setup).live.simulation;

export const vectorOf = (values, index) => new Vector3().fromArray(values, 3 * index);

/** Steps until everyone has arrived or `seconds` have passed, and says whether they all did. */
export function runUntilArrived(crowd, seconds, afterStep = () => {}) {
  while (crowd.time < seconds && crowd.measures.current().arrivals < crowd.agents.count) {
    crowd.step();
    afterStep();
  }
  return crowd.measures.current().arrivals === crowd.agents.count;
}
