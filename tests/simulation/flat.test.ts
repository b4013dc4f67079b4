import { Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/common/input-error.ts';
import { countLosses, notesOn } from '../../src/library/views/crowd-facts.ts';
import { PICTURE_CELL, pictureFields } from '../../src/library/views/field-picture.ts';
import { cube, floor, mapped, placeAt, populate, quad, sphere, surfaceOf, vectorOf } from '../shapes.ts';
import { range } from './grounds.ts';

const box = (x0, z0, x1, z1) => ({ type: 'box', min: [x0, -20, z0], max: [x1, 20, z1] });
const spot = (...at) => ({ type: 'point', at });
const hall = surfaceOf(floor([[0, 0, 24, 12]]), { body: 'person' });
const room = (x) => range(3).map((strip) => [x, 3 * strip, x + 9, 3 * strip + 3]);
const flight = quad([9, 0, 3], [9, 0, 6], [12, 1.5, 6], [12, 1.5, 3]);
const stories = surfaceOf([...floor(room(0)), ...flight, ...floor(room(12), 1.5)], { body: 'person' });

const across = (surface, options, count = 30) =>
  populate(surface, options, {
    places: { west: box(0, 2, 4, 10), east: box(22, 0, 24, 12) },
    groups: [{ count, start: 'west', goals: ['east'], onArrival: 'leave' }],
  }).crowd;

const storeOf = (crowd) => crowd.live.simulation.agents;
const departuresOf = (crowd) => countLosses(crowd).departures;

function run(crowd, seconds, afterStep = () => {}) {
  for (let step = 0; step < 30 * seconds && departuresOf(crowd) < storeOf(crowd).count; step++) {
    crowd.step();
    afterStep();
  }
  return crowd.measures;
}

const feetOf = (crowd) =>
  range(storeOf(crowd).count).map((agent) => vectorOf(storeOf(crowd).position, agent));

describe.each(['cigc', 'continuum'])('%s', (flatPlanner) => {
  test('a crowd walks round discomfort, also after a change of planner, and straight on once it is erased', () => {
    const middle = new Vector3(12, 0, 6);
    const stepsInside = (...amounts) => {
      const crowd = across(hall, {});
      for (const amount of amounts) crowd.paintDiscomfort(middle, 3, amount);
      crowd.flatPlanner = flatPlanner;
      let steps = 0;
      run(crowd, 40, () => {
        steps += feetOf(crowd).filter(({ x, z }) => Math.hypot(x - 12, z - 6) < 2.5).length;
      });
      expect(departuresOf(crowd)).toBe(30);
      return steps;
    };
    expect(stepsInside(10)).toBe(0);
    expect(stepsInside(10, 0)).toBeGreaterThan(500);
  });

  test('walkers lose the set share of their preferred speed uphill, and gain downhill', () => {
    const speedOn = (rise) => {
      const slope = surfaceOf(
        mapped(floor([[0, 0, 24, 12]]), ([x, , z]) => [x, (x * rise) / Math.sqrt(1 - rise ** 2), z]),
      );
      const crowd = across(slope, { flatPlanner, fields: { slopeDrag: 1 } }, 1);
      run(crowd, 2);
      const [before] = storeOf(crowd).walked;
      run(crowd, 6);
      return (storeOf(crowd).walked[0] - before) / 6 / storeOf(crowd).preferredSpeed[0];
    };
    expect(speedOn(0)).toBeCloseTo(1, 1);
    expect(speedOn(0.3)).toBeCloseTo(0.7, 1);
    expect(speedOn(-0.1)).toBeCloseTo(1.1, 1);
  });

  test('counterflow forms lanes', () => {
    const { crowd } = populate(
      surfaceOf(floor([[0, 0, 64, 8]])),
      { flatPlanner },
      {
        places: { west: box(0, 0, 1, 8), east: box(63, 0, 64, 8), middle: box(8, 0, 56, 8) },
        groups: ['east', 'west'].map((goal) => ({
          count: 100,
          start: 'middle',
          goals: [goal],
          onArrival: 'leave',
        })),
      },
    );
    // Of those in line with a walker and within 4 m, the share that go its way: a half when mixed.
    const order = () => {
      const feet = feetOf(crowd).map(({ x, z }, agent) => ({ x, z, group: storeOf(crowd).group[agent] }));
      const pairs = feet
        .filter(({ x }) => Math.abs(x - 32) < 10)
        .flatMap((own) =>
          feet
            .filter(
              (other) => other !== own && Math.abs(other.z - own.z) < 0.4 && Math.abs(other.x - own.x) < 4,
            )
            .map((other) => other.group === own.group),
        );
      return pairs.filter(Boolean).length / pairs.length;
    };
    expect(order()).toBeLessThan(0.6);
    const { steeredBy, collisionPercent } = run(crowd, 10);
    expect(order()).toBeGreaterThan(0.8);
    expect(steeredBy[flatPlanner]).toBeGreaterThan(90);
    expect(collisionPercent).toBe(0);
  });

  test('a walker changes hands at a stair without a jump in velocity', () => {
    const { crowd } = populate(
      stories,
      { flatPlanner },
      {
        places: { below: spot(6, 0, 0.7), above: spot(14, 1.5, 8.3) },
        groups: [{ count: 1, start: 'below', goals: ['above'], onArrival: 'leave' }],
      },
    );
    const [hands, jumps] = [[], []];
    let last = { x: 0, z: 0 };
    run(crowd, 20, () => {
      const { x, y, z } = vectorOf(storeOf(crowd).velocity, 0);
      const unfolded = { x: Math.sign(x) * Math.hypot(x, y), z };
      const isChanging = hands.length > 0 && hands.at(-1) !== storeOf(crowd).isPlanned[0];
      if (isChanging) jumps.push(Math.hypot(unfolded.x - last.x, unfolded.z - last.z));
      if (isChanging || hands.length === 0) hands.push(storeOf(crowd).isPlanned[0]);
      last = unfolded;
    });
    expect(departuresOf(crowd)).toBe(1);
    expect(hands).toEqual([1, 0, 1, 0]);
    expect(Math.max(...jumps)).toBeLessThan(0.2);
  });

  test('streams meet across portals without touching, and on the upright sides of a cube too', () => {
    const trips = [
      [stories, { here: box(0, 0, 1, 9), there: box(20, 0, 21, 9) }],
      [
        surfaceOf(cube(12)),
        {
          here: { type: 'sphere', centre: [6, 0, 0], radius: 2 },
          there: { type: 'sphere', centre: [0, 0, 6], radius: 2 },
        },
      ],
    ];
    for (const [surface, places] of trips) {
      const groups = [
        ['here', 'there'],
        ['there', 'here'],
      ].map((goals) => ({ count: 15, goals }));
      const { crowd } = populate(surface, { flatPlanner }, { places, groups });
      const { steeredBy, collisionPercent, stalledPercent } = run(crowd, 35);
      expect(Math.min(...storeOf(crowd).arrivals)).toBeGreaterThan(0);
      expect(steeredBy[flatPlanner]).toBeGreaterThan(55);
      expect([collisionPercent, stalledPercent]).toEqual([0, 0]);
    }
  });

  test('the crowd follows a goal that moves, and the picture shows the field to it', () => {
    const population = populate(hall, { agents: 20, flatPlanner });
    const { crowd } = population;
    const goal = population.sendTo(placeAt(hall, [22, 0, 2]));
    run(crowd, 3);
    population.goals[goal].moveTo(placeAt(hall, [3, 0, 9]));
    run(crowd, 1);
    const [{ frame, cells, goal: shown }] = pictureFields(crowd, goal);
    expect(shown).toBe(goal);
    let area = 0;
    for (let at = 0; at < cells.length; at += PICTURE_CELL.stride) {
      const [x, z] = [0, 2].map(
        (axis) =>
          frame.origin[axis] +
          cells[at + PICTURE_CELL.x] * frame.xAxis[axis] +
          cells[at + PICTURE_CELL.y] * frame.yAxis[axis],
      );
      expect(cells[at + PICTURE_CELL.potential]).toBeGreaterThan(Math.hypot(x - 3, z - 9) - 0.5);
      expect(cells[at + PICTURE_CELL.potential]).toBeLessThan(1.5 * Math.hypot(x - 3, z - 9) + 4);
      area += cells[at + PICTURE_CELL.size] ** 2;
    }
    expect(area).toBe(24 * 12);
    run(crowd, 22);
    expect(Math.max(...feetOf(crowd).map(({ x, z }) => Math.hypot(x - 3, z - 9)))).toBeLessThan(3.5);
  });

  test('a walker finds another door when someone rests in the nearest', () => {
    const rooms = surfaceOf(
      floor([
        [0, 0, 5, 14],
        [5, 1, 5.2, 1.8],
        [5, 12, 5.2, 13],
        [5.2, 0, 10, 14],
      ]),
    );
    const { crowd } = populate(
      rooms,
      { flatPlanner },
      {
        places: { door: spot(5.1, 0, 1.4), here: spot(1, 0, 1.4), there: spot(9, 0, 1.4) },
        groups: [
          { count: 1, start: 'door', goals: ['door'] },
          { count: 1, start: 'here', goals: ['there'] },
        ],
      },
    );
    run(crowd, 90);
    expect([...storeOf(crowd).arrivals]).toEqual([1, 1]);
  });

  test('one seed gives one run, whether or not pictures are taken', () => {
    const [watched, unwatched] = range(2).map(() => across(hall, { flatPlanner }, 10));
    run(watched, 3, () => pictureFields(watched));
    run(unwatched, 3);
    expect(storeOf(watched).position).toEqual(storeOf(unwatched).position);
  });
});

test('steeredBy counts only the steps in which a field gave the velocity', () => {
  const { crowd } = populate(
    hall,
    { flatPlanner: 'cigc' },
    {
      places: { west: box(0, 2, 4, 10), east: box(22, 0, 24, 12) },
      groups: [{ count: 1, start: 'west', goals: ['east'] }, { count: 3 }],
    },
  );
  run(crowd, 1);
  expect(crowd.stepMeasures.steeredBy).toEqual({ cigc: 25, rvo: 75 });
  crowd.flatPlanner = 'continuum';
  run(crowd, 2);
  crowd.flatPlanner = 'none';
  expect(run(crowd, 2).steeredBy).toEqual({ cigc: 5, continuum: 10, rvo: 85 });
  expect(crowd.stepMeasures.steeredBy).toEqual({ rvo: 100 });
});

test('on a surface with no flat patch a note says so, and the run is the ordinary one', () => {
  const ball = surfaceOf(sphere(8, 16));
  const [planned, plain] = ['cigc', 'none'].map(
    (flatPlanner) => populate(ball, { agents: 20, flatPlanner }).crowd,
  );
  expect(run(planned, 2).steeredBy).toEqual({ cigc: 0, rvo: 100 });
  run(plain, 2);
  expect(storeOf(planned).position).toEqual(storeOf(plain).position);
  expect(notesOn(planned)).toEqual([expect.stringContaining('no flat patch')]);
  expect(planned.paintDiscomfort(new Vector3(8, 0, 0), 1, 5)).toBe(false);
  expect([...notesOn(plain), ...notesOn(across(hall, { flatPlanner: 'cigc' }))]).toEqual([]);
});

test.each([
  [/flatPlanner must be one of/, () => across(hall, { flatPlanner: 'fast' })],
  [/flatPlanner must be one of/, () => Object.assign(across(hall, {}), { flatPlanner: 'fast' })],
  [/fields.cellSize must be a number from/, () => across(hall, { fields: { cellSize: 0 } })],
  [/fields.jamDensity must be above/, () => across(hall, { fields: { freeDensity: 3, jamDensity: 2 } })],
  [
    /radius must be a finite number above 0/,
    () => across(hall, {}).paintDiscomfort(new Vector3(1, 0, 1), Number.NaN, 1),
  ],
  [
    /amount must be a number from 0 to 1000/,
    () => across(hall, {}).paintDiscomfort(new Vector3(1, 0, 1), 1, -1),
  ],
])('bad input is refused: %s', (message, act) => {
  expect(act).toThrow(InputError);
  expect(act).toThrow(message);
});
