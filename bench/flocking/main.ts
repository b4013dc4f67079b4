// npm run bench:flocking: cell layers against one coarse grid.
import { formatNumber, table } from '../common/markdown.ts';
import { runOneSection } from '../common/one-section.ts';
import { median } from '../common/statistics.ts';
import { GIANT_COUNT, Plain, SIDE, SMALL_COUNT } from './plain.ts';

const WARM_UP_STEPS = 10;

/** The two take turns, so that whatever else the machine does slows both alike. */
function compare(steps: number): string {
  const plains = [new Plain(true), new Plain(false)];
  const times: number[][] = [[], []];
  for (let step = 0; step < WARM_UP_STEPS + steps; step++) {
    plains.forEach((plain, index) => {
      const started = performance.now();
      plain.step();
      if (step >= WARM_UP_STEPS) times[index].push(performance.now() - started);
    });
  }
  const [layered, coarse] = plains.map(({ planner: { cells } }, index) => ({
    cells: cells.layers
      .flatMap(({ isEmpty, cellSize }) => (isEmpty ? [] : [formatNumber(cellSize)]))
      .join(' and '),
    tests: cells.tests / (WARM_UP_STEPS + steps) / (SMALL_COUNT + GIANT_COUNT),
    ms: median(times[index]),
  }));
  return table(
    ['Grid', 'Cell sizes (m)', 'Distance tests per agent', 'ms per step'],
    [
      ['Layers', layered.cells, layered.tests, layered.ms],
      ['One coarse grid', coarse.cells, coarse.tests, coarse.ms],
      ['Gain (times)', '', coarse.tests / layered.tests, coarse.ms / layered.ms],
    ],
  );
}

await runOneSection({
  name: 'flocking',
  page: 'flocking.md',
  steps: { full: 300, quick: 30 },
  subject: `${formatNumber(SMALL_COUNT)} antelopes and ${GIANT_COUNT} giants on ${SIDE} × ${SIDE} m`,
  report: (steps) => [compare(steps)],
});
