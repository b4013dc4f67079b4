// npm run bench:fields: CIG-C against the uniform grid, in the tests of Deeb's thesis.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { log } from '../../src/cli/log.ts';
import { runOneSection } from '../common/one-section.ts';
import { type Case, type Outcome, STRESS_TEST, TESTS } from './cases.ts';
import { type Comparison, report } from './report.ts';

const MEASURE = fileURLToPath(new URL('measure.ts', import.meta.url));

function compare(steps: number): Comparison[] {
  return [...TESTS, STRESS_TEST].map((test) => {
    log(`${test.name}: depth ${test.depth}, ${test.units} units`);
    return {
      test,
      cigc: measure({ ...test, steps, planner: 'cigc' }),
      continuum: measure({ ...test, steps, planner: 'continuum' }),
    };
  });
}

/** In a process of its own, so that no case inherits another's memory or compiled code. */
function measure(which: Case): Outcome {
  const args = [...process.execArgv, '--expose-gc', MEASURE, JSON.stringify(which)];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' }));
}

await runOneSection({
  name: 'fields',
  page: 'flat-planners.md',
  steps: { full: 150, quick: 15 },
  subject: 'Processor time',
  report: (steps) => report(compare(steps)),
});
