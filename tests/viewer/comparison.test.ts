import { afterEach, expect, test, vi } from 'vitest';
import { CROWD_BEHAVIOURS } from '../../src/library/views/terms.ts';
import { DEFAULT_COMPARISON, listTrials } from '../../src/viewer/compare/variants.ts';
import {
  comparisonNameOf,
  fileNameOf,
  toCsv,
  toResultsCsv,
} from '../../src/viewer/measure/recording-files.ts';
import { extend, Recordings } from '../../src/viewer/measure/recordings.ts';
import {
  conditionsOf,
  curveOf,
  figuresOf,
  listComparisons,
  MEASURES,
  remarksOn,
  titleOf,
} from '../../src/viewer/measure/results.ts';
import { Selection } from '../../src/viewer/measure/selection.ts';
import { restoreFromTab } from '../../src/viewer/measure/tab-storage.ts';
import { parseCsv } from '../browser/csv.ts';

const BASE = { scene: 'yard', agents: 9, seed: 7, behaviour: 'flowing', avoidance: 'rvo', vision: false };
const [STALLED, , OVERDUE, ARRIVALS] = MEASURES;

const trialsOf = (request, base = BASE) => listTrials(base, { ...DEFAULT_COMPARISON, ...request });

/** Runs that stall steadily, as `[label, seed, seconds, percent]`. */
function compare(runs, recordings = new Recordings(), subject = 'flat planners') {
  const comparison = { number: recordings.comparisonCount + 1, subject, seconds: 10 };
  for (const [label, seed, seconds, stalledPercent] of runs) {
    const frames = Array.from({ length: 30 * seconds }, (_, index) => index + 1);
    extend(recordings.add({ ...BASE, behaviour: 'paper', seed }, label, [], comparison), {
      rows: frames.map((frame) => `${frame},${frame / 30},${stalledPercent},0,0,1,0,9,1\n`),
      summary: {
        stalledPercent,
        overduePercent: 0,
        arrivals: 1000 * seed,
        steeredBy: { [label === 'cigc' ? label : 'rvo']: 60 },
      },
    });
  }
  return recordings;
}

afterEach(() => vi.unstubAllGlobals());

test("by default the paper's improvements are added in turn, under its behaviour and with all else kept", () => {
  const kept = { ...BASE, behaviour: 'paper' };
  expect(trialsOf({}).map(({ settings }) => settings)).toEqual([
    { ...kept, lineOfSight: false, awayFromEdges: false, corridors: false },
    { ...kept, lineOfSight: true, awayFromEdges: false, corridors: false },
    { ...kept, lineOfSight: true, awayFromEdges: true, corridors: false },
    { ...kept, lineOfSight: true, awayFromEdges: true, corridors: true },
  ]);
});

test.each([
  ['avoidance models', 'avoidance', ['rvo', 'social-forces', 'anticipation']],
  ['flat planners', 'flatPlanner', ['none', 'cigc', 'continuum', 'flocking']],
  ['behaviours', 'behaviour', CROWD_BEHAVIOURS],
])('comparing %s under another behaviour varies only %s', (subject, name, values) => {
  expect(trialsOf({ subject, behaviour: 'flowing' })).toEqual(
    values.map((label) => ({ label, settings: { ...BASE, [name]: label } })),
  );
});

test('each seed has all its variants before the next, and the seeds stay valid', () => {
  const last = 2 ** 32 - 1;
  const trials = trialsOf({ subject: 'avoidance models', seeds: 2 }, { ...BASE, seed: last });
  expect(trials.map(({ settings }) => settings.seed)).toEqual([last, last, last, 0, 0, 0]);
});

test('seeds give a mean and its spread, without the one that was cut short', () => {
  const [section] = listComparisons(
    compare([
      ['none', 1, 10, 2],
      ['cigc', 1, 10, 5],
      ['none', 2, 10, 4],
      ['cigc', 2, 6, 50],
    ]).all,
  );
  const [none, cigc] = section.lines;
  expect([figuresOf(none, STALLED), figuresOf(none, ARRIVALS), figuresOf(cigc, STALLED)]).toEqual([
    ['3.00', '±1.41'],
    ['1,500', '±707'],
    ['5.00', ''],
  ]);
  expect(curveOf(none, STALLED)).toEqual([null, ...Array(20).fill(3)]);
  expect(section.lines.map((line) => remarksOn(line, section))).toEqual(['', '1 of 2 seeds, steered 60%']);
  expect([titleOf(section), conditionsOf(section)]).toEqual([
    'flat planners under paper',
    'yard · 9 agents · rvo · seeds 1 to 2 · 10 s',
  ]);
});

test('a run that is too short for a measure shows no figure, and says how long it was', () => {
  const [section] = listComparisons(compare([['none', 1, 6, 2]]).all);
  const [line] = section.lines;
  expect([figuresOf(line, STALLED)[0], figuresOf(line, OVERDUE)[0], remarksOn(line, section)]).toEqual([
    '2.00',
    '–',
    '6 s',
  ]);
});

test('the latest comparison comes first, and a variant is never mixed with that of another', () => {
  const { all } = compare([['none', 1, 10, 8]], compare([['none', 1, 10, 2]]));
  const figures = listComparisons(all).map(({ lines }) => lines.map((line) => figuresOf(line, STALLED)[0]));
  expect(figures).toEqual([['8.00'], ['2.00']]);
});

test("a comparison's downloads give each run's behaviour, in their rows and their names", () => {
  const { all } = compare(
    [
      ['no improvements', 1, 2, 9],
      ['+ corridors', 1, 1, 3],
    ],
    undefined,
    'path improvements',
  );
  expect(parseCsv(toResultsCsv(all))).toMatchObject([
    { recording: 1, variant: 'no improvements', seconds: 2, stalledPercent: 9, behaviour: 'paper' },
    { recording: 2, variant: 'plus corridors', seconds: 1, stalledPercent: 3, behaviour: 'paper' },
  ]);
  const steps = parseCsv(toCsv(...all));
  expect(steps).toHaveLength(90);
  expect(steps[60]).toMatchObject({ frame: 1, stalledPercent: 3, behaviour: 'paper' });
  expect([comparisonNameOf(all[0]), fileNameOf(all[0])]).toEqual([
    'yard-9-path-improvements-paper',
    'yard-9-paper-rvo-seed-1-recording-1',
  ]);
});

test('the results say how much of the crowd a flat planner steered', () => {
  const { all } = compare([
    ['none', 1, 1, 0],
    ['cigc', 1, 1, 0],
  ]);
  for (const { facts, label } of all) facts.flatPlanner = label;
  expect(parseCsv(toResultsCsv(all)).map(({ flatPlannerPercent }) => flatPlannerPercent)).toEqual([0, 60]);
});

test('lines on show differ in colour and keep it, and a hidden one frees its own', () => {
  const selection = new Selection();
  const [first, second] = ['a', 'b'].map((key) => selection.colorOf(key));
  selection.setShown('a', false);
  expect(['a', 'c', 'b'].map((key) => selection.colorOf(key))).toEqual([undefined, first, second]);
  selection.setShown('a', true);
  expect(new Set([undefined, first, second, selection.colorOf('a')]).size).toBe(4);
});

test('a recording that a page without behaviours stored comes back as flowing, with its line', () => {
  const stored = {
    number: 1,
    label: 'yard',
    facts: { scene: 'yard' },
    rows: ['15,0.5,7\n'],
    curve: [null, 7],
  };
  vi.stubGlobal('sessionStorage', { getItem: () => JSON.stringify([stored]), removeItem: () => {} });
  const [recording] = restoreFromTab();
  expect(recording).toMatchObject({ facts: { scene: 'yard', behaviour: 'flowing' }, rows: stored.rows });
  expect(curveOf({ runs: [recording] }, STALLED)).toEqual([null, 7]);
});
