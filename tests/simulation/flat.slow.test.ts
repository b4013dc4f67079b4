import { Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { PICTURE_CELL, pictureFields } from '../../src/library/views/field-picture.ts';
import { cube, floor, placeAt, populate, surfaceOf, vectorOf } from '../shapes.ts';
import { across, box, departuresOf, hall, run, spot, storeOf, stories } from './flat-setting.ts';
import { range } from './grounds.ts';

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
});
