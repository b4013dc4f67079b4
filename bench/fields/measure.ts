// Runs the one case given as JSON, and prints its outcome as JSON. It needs node's --expose-gc.

import { BODIES } from '../../src/common/body.ts';
import { STEP_SECONDS } from '../../src/simulation/options.ts';
import { Cigc } from '../../src/steering/cigc/cigc.ts';
import { Grid } from '../../src/steering/continuum/grid.ts';
import { FieldPlanner } from '../../src/steering/fields/field-planner.ts';
import { DEFAULT_FIELD_OPTIONS } from '../../src/steering/fields/options.ts';
import { bytesInUse } from '../common/memory.ts';
import { openFloor } from '../common/open-floor.ts';
import { median } from '../common/statistics.ts';
import { Arena } from './arena.ts';
import { type Case, cellSizeOf, DEPTH, type Outcome, WIDTH } from './cases.ts';

/** The thesis's minimum depth of four counts the root. */
const MINIMUM_LEVEL = 3;

async function measure(which: Case): Promise<Outcome> {
  const arena = new Arena(which);
  // With goals that move in every step, this makes all fields anew in every step.
  const fields = {
    ...DEFAULT_FIELD_OPTIONS,
    cellSize: cellSizeOf(which),
    minimumLevel: MINIMUM_LEVEL,
    refreshSteps: 1,
  };
  const floor = openFloor(WIDTH, DEPTH);
  const before = await bytesInUse();
  const Lattice = which.planner === 'cigc' ? Cigc : Grid;
  const planner = new FieldPlanner(floor, new Lattice(floor, fields, BODIES.person.radius), fields);
  const stepTimes: number[] = [];
  const fieldTimes: number[] = [];
  let progress = 0;
  for (let step = 0; step < which.steps; step++) {
    arena.placeGoals(step * STEP_SECONDS);
    const started = processorMs();
    planner.steer(arena.walkers, STEP_SECONDS);
    fieldTimes.push(processorMs() - started);
    arena.move(planner);
    stepTimes.push(processorMs() - started);
    progress += arena.progress() / which.steps;
  }
  const megabytes = ((await bytesInUse()) - before) / 1e6;
  // Using both after the count keeps them from being collected before it.
  arena.move(planner);
  return {
    stepMs: median(stepTimes),
    fieldMs: median(fieldTimes),
    megabytes,
    cells: planner.lattice.count,
    progress,
  };
}

/** Other programs disturb this less than the time on the wall. */
function processorMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

console.log(JSON.stringify(await measure(JSON.parse(process.argv[2]))));
