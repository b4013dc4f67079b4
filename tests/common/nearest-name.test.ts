import { expect, test } from 'vitest';
import { nearestName } from '../../src/common/nearest-name.ts';

const NAMES = [
  'colour',
  'count',
  'centre',
  'onArrival',
  'social-forces',
  'rvo',
  'astar',
  'weighted-astar',
  'up',
  'café',
];

test.each([
  ['color', 'colour'],
  ['center', 'centre'],
  ['cuont', 'count'],
  ['ON_ARRIVAL', 'onArrival'],
  ['arrival', 'onArrival'],
  ['social', 'social-forces'],
  ['rov', 'rvo'],
  ['a-star', 'astar'],
  ['weighted astra', 'weighted-astar'],
  ['UP', 'up'],
  ['cafe', 'café'],
])('%s is taken for %s', (given, meant) => {
  expect(nearestName(given, NAMES)).toBe(meant);
});

test.each(['', 'x', 'at', 'banana', 'co', 'z'.repeat(1_000_000)])(
  'a name like none gets no suggestion (%#)',
  (given) => {
    expect(nearestName(given, NAMES)).toBeUndefined();
  },
);
