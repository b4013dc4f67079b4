// npm run bench:flocking: cell layers against one coarse grid.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { formatNumber, table } from '../quality/report/markdown.ts';
import { textAround } from '../quality/report/page.ts';
import { median } from '../quality/report/statistics.ts';
import { MACHINE } from '../quality/runs/store.ts';
import { GIANT_COUNT, Plain, SIDE, SMALL_COUNT } from './plain.ts';

const PAGE = fileURLToPath(new URL('../../docs/flocking.md', import.meta.url));
const STEPS = { full: 300, quick: 30, warmUp: 10 };

/** The two take turns, so that whatever else the machine does slows both alike. */
function compare(steps: number): string {
  const plains = [new Plain(true), new Plain(false)];
  const times: number[][] = [[], []];
  for (let step = 0; step < STEPS.warmUp + steps; step++) {
    plains.forEach((plain, index) => {
      const started = performance.now();
      plain.step();
      if (step >= STEPS.warmUp) times[index].push(performance.now() - started);
    });
  }
  const [layered, coarse] = plains.map(({ planner: { cells } }, index) => ({
    cells: cells.layers
      .flatMap(({ isEmpty, cellSize }) => (isEmpty ? [] : [formatNumber(cellSize)]))
      .join(' and '),
    tests: cells.tests / (STEPS.warmUp + steps) / (SMALL_COUNT + GIANT_COUNT),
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

function report(mode: 'full' | 'quick'): string {
  const command = `npm run bench:flocking${mode === 'quick' ? ' -- --quick' : ''}`;
  const cast = `${formatNumber(SMALL_COUNT)} antelopes and ${GIANT_COUNT} giants on ${SIDE} × ${SIDE} m`;
  return `${cast}, as the median of ${STEPS[mode]} steps. \`${command}\` on ${MACHINE}.\n\n${compare(STEPS[mode])}`;
}

const flag = process.argv.slice(2).join(' ');
if (flag === '--quick') console.log(report('quick'));
else if (flag === '') {
  const [before, after] = textAround(PAGE, 'flocking');
  const text = report('full');
  console.log(text);
  writeFileSync(PAGE, [before, text, after].join('\n\n'));
} else {
  console.error(`Usage: npm run bench:flocking [-- --quick]
  --quick  Time ${STEPS.quick} steps in place of ${STEPS.full}, and leave docs/flocking.md alone`);
  process.exitCode = flag === '--help' ? 0 : 1;
}
