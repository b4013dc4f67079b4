import { readFileSync } from 'node:fs';
import { DOMParser } from 'linkedom';
import { describe, expect, it } from 'vitest';
import { formatNumber } from '../../bench/common/markdown.ts';
import { isMet } from '../../bench/common/targets.ts';
import { nameOf } from '../../bench/quality/runs/run.ts';
import { runsOf } from '../../bench/quality/section.ts';
import { SECTIONS } from '../../bench/quality/sections/sections.ts';
import { parseSettings } from '../../bench/quality/settings.ts';
import { AVOIDANCE_NAMES, SEARCH_NAMES } from '../../src/simulation/options.ts';

const FULL = parseSettings([], []);
const sectionNamed = (name) => SECTIONS.find((section) => section.name === name);
const runsIn = (name) => sectionNamed(name).cases.flatMap((which) => runsOf(which, sectionNamed(name), FULL));

/** A section's report on made-up runs: flawless ones, but for what `change` returns. */
function reportOn(name, change = () => ({})) {
  const section = sectionNamed(name);
  const outcomeOf = (run) => ({
    stalledPercent: 0,
    collisionPercent: 0,
    overduePercent: 0,
    meanSpeed: 1.3,
    arrivals: 1600,
    arrivalFrequency: 66,
    msPerStep: 4,
    firstPlanMs: 400,
    totalMs: 10_000,
    triangles: 12,
    stalledBySecond: Array(run.seconds).fill(0),
    arrivalsBySecond: Array(run.seconds).fill(20),
    ...change({ ...run, ...run.options }),
  });
  return section.report((which) => runsOf(which, section, FULL).map(outcomeOf));
}

const missesOf = (name, change) => reportOn(name, change).checks.filter((check) => !isMet(check));

describe('targets', () => {
  it.each(['targets', 'arenas', 'endurance'])('of %s are met by flawless runs', (name) => {
    expect(reportOn(name).checks.length).toBeGreaterThan(0);
    expect(missesOf(name)).toEqual([]);
  });

  it('are missed through one surface in two seeds of three, but not in one', () => {
    const stalling = (seeds) => (run) =>
      run.surface === 'apple' && run.avoidance === 'rvo' && run.seed <= seeds ? { stalledPercent: 0.06 } : {};
    expect(missesOf('targets', stalling(1))).toEqual([]);
    expect(missesOf('targets', stalling(2))).toMatchObject([{ value: 0.06, note: 'apple 0.06' }]);
    expect(reportOn('targets', stalling(2)).blocks[0]).toContain(
      '| 0.06 | at most 0.05 | **miss**; apple 0.06 |',
    );
  });

  it('judge collisions by the median surface as well as the worst', () => {
    expect(
      missesOf('targets', ({ surface }) => ({ collisionPercent: surface === 'tree' ? 0.09 : 0 })),
    ).toEqual([]);
    expect(missesOf('targets', () => ({ collisionPercent: 0.01 }))).toMatchObject([
      { subject: 'rvo, median of 30 surfaces' },
    ]);
  });

  it('are met at the limit, and missed just past it or with no number', () => {
    expect(missesOf('arenas', () => ({ arrivals: 1450 }))).toEqual([]);
    expect(missesOf('arenas', () => ({ arrivals: 1449 }))).toMatchObject([
      { subject: 'arena-plaza, 1,000 people' },
    ]);
    expect(missesOf('arenas', () => ({ stalledPercent: Number.NaN }))).toHaveLength(4);
  });

  it('notice a jam in the tenth minute, and arrivals that fade', () => {
    const series = (valueAt) => Array.from({ length: 600 }, (_, second) => valueAt(second));
    const jam = { stalledBySecond: series((second) => (second >= 570 ? 1 : 0)) };
    const fading = { arrivalsBySecond: series((second) => (second >= 420 ? 18 : 20)) };
    expect(missesOf('endurance', () => jam)).toMatchObject([{ value: 0.5 }]);
    expect(missesOf('endurance', () => fading)).toMatchObject([{ value: 90 }]);
  });
});

describe('the plan of runs', () => {
  it('covers every model and search', () => {
    expect(new Set(runsIn('table').map(nameOf)).size).toBe(30 * AVOIDANCE_NAMES.length * 3);
    for (const behaviour of ['paper', 'flowing']) {
      const runs = runsIn('search').filter(({ options }) => options.behaviour === behaviour);
      expect(runs.map(({ options }) => options.search)).toEqual([...SEARCH_NAMES]);
    }
  });

  it('gives two runs one name only when they are equal, and shares those', () => {
    const runs = SECTIONS.flatMap(({ name }) => runsIn(name));
    const distinct = new Set(runs.map((run) => JSON.stringify(run))).size;
    expect(new Set(runs.map(nameOf)).size).toBe(distinct);
    expect(runsIn('table').map(nameOf)).toEqual(expect.arrayContaining(runsIn('targets').map(nameOf)));
  });
});

it('counts planning in the speed of a search', () => {
  expect(reportOn('search').blocks[0]).toContain(`| astar | ${(80 * 30) / 10} | 0.4 | 66 |`);
});

it('sets the speed of each behaviour against its own run with no improvements', () => {
  const timing = ({ behaviour, corridors }) => ({
    msPerStep: behaviour === 'paper' ? (corridors ? 2 : 10) : 4,
  });
  const [table] = reportOn('speed', timing).blocks;
  expect(table).toContain('| paper | + corridors | 500 | 5 |');
  expect(table).toContain('| flowing | + corridors | 250 | 1 |');
});

it('compares the models under both behaviours, with the suite’s own runs for `flowing`', () => {
  const colliding = ({ behaviour, avoidance }) => ({
    collisionPercent: behaviour === 'paper' && avoidance === 'anticipation' ? 7 : 0,
  });
  const [table] = reportOn('models', colliding).blocks;
  expect(table).toContain('| torus | paper | anticipation | 0 | 7 |');
  expect(table).toContain('| torus | flowing | anticipation | 0 | 0 |');
  const flowing = runsIn('models').filter(({ options }) => options.behaviour === 'flowing');
  expect(runsIn('table').map(nameOf)).toEqual(expect.arrayContaining(flowing.map(nameOf)));
});

it('never rounds a rare event to zero', () => {
  expect([0, 0.0000417, 99.96, 1449.5].map(formatNumber)).toEqual(['0', '0.0000417', '100', '1,450']);
});

describe.each(SECTIONS.map(({ name }) => name))('section %s', (name) => {
  it('has its markers in docs/results.md', () => {
    const page = readFileSync(new URL('../../docs/results.md', import.meta.url), 'utf8');
    expect(page).toMatch(new RegExp(`<!-- begin ${name} -->.*<!-- end ${name} -->`, 's'));
  });

  it('writes even tables and titled figures, with no missing values', () => {
    const { blocks, figures = [] } = reportOn(name);
    for (const block of blocks)
      expect(new Set(block.split('\n').map((row) => row.split('|').length)).size).toBe(1);
    for (const { svg, title } of figures) {
      expect(new DOMParser().parseFromString(svg, 'image/svg+xml').querySelector('text').textContent).toBe(
        title,
      );
    }
    expect([...blocks, ...figures.map(({ svg }) => svg)].join()).not.toMatch(/NaN|undefined/);
  });
});
