import fc from 'fast-check';
import { Vector3 } from 'three';
import { expect, test } from 'vitest';
import { storeRoute } from '../../src/route/follow/route-store.ts';
import { Planner } from '../../src/route/planner.ts';
import { Landmarks, measureFromLandmarks } from '../../src/route/search/landmarks.ts';
import { buildSearchGraph } from '../../src/route/search/search-graph.ts';
import { addRows, createAgents } from '../../src/simulation/store.ts';
import { floor, mobius, placeAt, runUntilArrived, stage, surfaceOf } from '../shapes.ts';

const bend = surfaceOf(
  floor([
    [-12, 0, 3, 3],
    [0, 0, 3, 15],
  ]),
);
const ends = [
  [-10, 0, 1.5],
  [1.5, 0, 13],
];

function plan(surface, [start, goal], options, planner = plannerOf(surface, options)) {
  const route = [];
  const places = [placeAt(surface, start), placeAt(surface, goal)];
  planner.searches.ask(0, ...places);
  planner.searches.run(0);
  expect(planner.take(0, ...places, 0.5, route)).toBe(true);
  planner.bookLastRoute();
  return route.map((waypoint) => {
    const point = new Vector3();
    planner.waypoints.read(waypoint, point, new Vector3());
    return { ...point, isLane: planner.waypoints.isLane(waypoint) };
  });
}

const plannerOf = (surface, options) =>
  new Planner(surface, { search: 'astar', awayFromEdges: true, corridors: true, ...options });
const fromCorner = ({ x, z }) => Math.hypot(x, z - 3);

test('a route touches the corner it rounds, unless pushed away from edges', () => {
  const nearest = (awayFromEdges) =>
    Math.min(...plan(bend, ends, { awayFromEdges, corridors: false }).map(fromCorner));
  expect(nearest(false)).toBeCloseTo(0);
  expect(nearest(true)).toBeCloseTo(0.6);
});

test('the two ways round a corner keep to their own right halves', () => {
  const lanes = (trip, corridors) =>
    plan(bend, trip, { corridors })
      .filter(({ isLane }) => isLane)
      .map(fromCorner);
  // Seen from above, the way from -x to +z turns right.
  expect(lanes(ends, true).map((offset) => offset > 0.25 && offset < 1.25)).toEqual([true, true]);
  expect(lanes(ends.toReversed(), true).map((offset) => offset > 1.75 && offset < 2.75)).toEqual([
    true,
    true,
  ]);
  expect(lanes(ends, false)).toEqual([]);
});

test('line of sight straightens a jagged route', () => {
  const field = surfaceOf(floor([[0, 0, 40, 40]]));
  const walked = (lineOfSight) => {
    const crowd = stage(
      field,
      [
        [
          [2, 0, 3],
          [38, 0, 20],
        ],
      ],
      { lineOfSight },
    );
    expect(runUntilArrived(crowd, 50)).toBe(true);
    const [x, , z] = crowd.agents.position;
    return (crowd.agents.walked[0] + Math.hypot(38 - x, 20 - z)) / Math.hypot(36, 17);
  };
  expect(walked(true)).toBeLessThan(1.01);
  expect(walked(false)).toBeGreaterThan(1.02);
});

test('once a door is busy, routes take the next one too', () => {
  const rooms = surfaceOf(
    floor([
      [-9, -3, -1, 9],
      [-1, 0, 1, 1],
      [-1, 4, 1, 5],
      [1, -3, 9, 9],
    ]),
  );
  const planner = plannerOf(rooms);
  const takesFarDoor = () =>
    plan(
      rooms,
      [
        [-7, 0, 0.5],
        [7, 0, 0.5],
      ],
      {},
      planner,
    ).some(({ x, z }) => Math.abs(x) < 1.1 && z > 3);
  const choices = Array.from({ length: 100 }, takesFarDoor);
  expect(choices[0]).toBe(false);
  expect(choices.filter(Boolean).length).toBeGreaterThan(20);
  expect(choices.filter(Boolean).length).toBeLessThan(50);
});

test('landmarks never overestimate a walk, and see that the far side of a strip is a lap away', () => {
  const surface = surfaceOf(mobius(10, 2));
  const graph = buildSearchGraph(surface);
  const landmarks = new Landmarks(measureFromLandmarks(surface, graph));
  const source = surface.corners[3 * placeAt(surface, [10, 0.1, 0]).face];
  const distances = new Float64Array(graph.starts.length - 1).fill(Number.POSITIVE_INFINITY).with(source, 0);
  for (let round = 0; round < 100; round++) {
    distances.forEach((distance, vertex) => {
      for (let link = graph.starts[vertex]; link < graph.starts[vertex + 1]; link++) {
        distances[graph.items[link]] = Math.min(distances[graph.items[link]], distance + graph.lengths[link]);
      }
    });
  }
  expect(distances.every((distance, vertex) => landmarks.lowerBound(source, vertex) < distance + 1e-3)).toBe(
    true,
  );
  expect(
    landmarks.lowerBound(source, surface.corners[3 * placeAt(surface, [10, -0.1, 0]).face]),
  ).toBeGreaterThan(45);
});

test("the store keeps every agent's latest route through any replacements (seed 17)", () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(3), fc.array(fc.integer())), { maxLength: 40 }), (changes) => {
      const store = createAgents({ seed: 1, isOnWrap: false, isShared: false });
      addRows(store, 4);
      const expected = [[], [], [], []];
      for (const [agent, route] of changes) {
        storeRoute(store, agent, route);
        expected[agent] = route;
      }
      const kept = (agent) => [
        ...store.routePool.subarray(
          store.routeStart[agent],
          store.routeStart[agent] + store.routeLength[agent],
        ),
      ];
      expect([0, 1, 2, 3].map(kept)).toEqual(expected);
    }),
    { seed: 17 },
  );
});
