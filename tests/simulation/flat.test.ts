import { Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/common/input-error.ts';
import { notesOn } from '../../src/library/views/crowd-facts.ts';
import { pictureFields } from '../../src/library/views/field-picture.ts';
import { floor, mapped, populate, sphere, surfaceOf, vectorOf } from '../shapes.ts';
import { across, box, departuresOf, hall, run, spot, storeOf, stories } from './flat-setting.ts';
import { range } from './grounds.ts';

describe.each(['cigc', 'continuum'])('%s', (flatPlanner) => {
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
