import { expect, test } from 'vitest';
import { weld } from '../../src/surface/repair/weld.ts';
import { noRepairs } from '../../src/surface/report.ts';
import { measureExtent } from '../../src/surface/scale.ts';
import { METRES_PER_UNIT } from '../../src/surface/units.ts';
import { flipped, floor, mapped, meshOf, surfaceOf } from '../shapes.ts';
import { box } from './solids.ts';

const room = flipped(box([0, 0, 0], [5, 2.7, 4]));
const table = box([2, 0, 1], [3.5, 0.75, 2]);
const stories = [3, 6, 9, 12, 15, 18].flatMap((level) => box([1, level, 1], [21, level + 0.2, 21]));
const inUnits = (triangles, scale) => mapped(triangles, (point) => point.map((metres) => metres / scale));
const forPeople = (triangles, scale = 'auto') => surfaceOf(triangles, { body: 'person', scale });

test.each([
  ['a furnished room', 0.001, [...room, ...table]],
  ['a room with no ceiling', 0.001, room.filter((corners) => corners.some(([, y]) => y === 0))],
  ['a block of flats', 0.01, box([0, 0, 0], [22, 21, 22])],
  ['a hall', 0.01, flipped(box([0, 0, 0], [20, 6, 15]))],
  ['a building of seven stories', 0.01, [...flipped(box([0, 0, 0], [22, 21, 22])), ...stories]],
  ['a yard with a tower', 0.01, [...floor([[0, 0, 25, 25]]), ...box([10, 0, 10], [14, 25, 14])]],
  ['a wide floor', 0.001, floor([[0, 0, 12, 12]])],
  ['a room', 1, room],
])('%s is found to have %f m to a unit', (_, scale, triangles) => {
  const { units } = measureExtent(weld(meshOf(inUnits(triangles, scale)), noRepairs()));
  expect(METRES_PER_UNIT[units]).toBe(scale);
});

test('a guess other than metres is reported, with the way to overrule it', () => {
  const plan = floor([[0, 0, 1200, 1600]]);
  expect(forPeople(plan).report.notes).toEqual([
    'The units are taken as centimetres, which makes the model 20 m across. ' +
      'If that is wrong, set the scale: 1 for metres or 0.001 for millimetres.',
  ]);
  expect(forPeople(plan, 0.01).report.notes).toEqual([]);
});
