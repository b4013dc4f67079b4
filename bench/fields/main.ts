// npm run bench:fields: CIG-C against the uniform grid, in the tests of Deeb's thesis.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { log } from '../../src/cli/log.ts';
import { textAround } from '../quality/report/page.ts';
import { MACHINE } from '../quality/runs/store.ts';
import { type Case, type Outcome, STRESS_TEST, TESTS } from './cases.ts';
import { report } from './report.ts';

const PAGE = fileURLToPath(new URL('../../docs/flat-planners.md', import.meta.url));
const MEASURE = fileURLToPath(new URL('measure.ts', import.meta.url));
const SECTION = 'fields';
const FULL_STEPS = 150;
const QUICK_STEPS = 15;
const USAGE = `Usage: npm run bench:fields [-- --quick]
  --quick  Run ${QUICK_STEPS} steps of each test in place of ${FULL_STEPS}, and leave docs/flat-planners.md alone`;

function main(isQuick: boolean): void {
  const steps = isQuick ? QUICK_STEPS : FULL_STEPS;
  // A page without the markers should fail before the runs.
  if (!isQuick) textAround(PAGE, SECTION);
  const comparisons = [...TESTS, STRESS_TEST].map((test) => {
    log(`${test.name}: depth ${test.depth}, ${test.units} units`);
    return {
      test,
      cigc: measure({ ...test, steps, planner: 'cigc' }),
      continuum: measure({ ...test, steps, planner: 'continuum' }),
    };
  });
  const command = `npm run bench:fields${isQuick ? ' -- --quick' : ''}`;
  const text = `Processor time, as the median of ${steps} steps. \`${command}\` on ${MACHINE}. ${report(comparisons)}`;
  console.log(text);
  if (isQuick) return;
  const [before, after] = textAround(PAGE, SECTION);
  writeFileSync(PAGE, [before, text, after].join('\n\n'));
  log(`The report is in ${PAGE}`);
}

/** In a process of its own, so that no case inherits another's memory or compiled code. */
function measure(which: Case): Outcome {
  const args = [...process.execArgv, '--expose-gc', MEASURE, JSON.stringify(which)];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' }));
}

const flags = process.argv.slice(2);
if (flags.every((flag) => flag === '--quick')) main(flags.length > 0);
else {
  console.error(USAGE);
  process.exitCode = flags.includes('--help') ? 0 : 1;
}
