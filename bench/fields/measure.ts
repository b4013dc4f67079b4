// Runs the one case given as JSON, and prints its outcome as JSON. It needs node's --expose-gc.
import { FIELD_PLANNERS } from '../../src/crowd/flat/planners.ts';
import { completeOptions, STEP_SECONDS } from '../../src/crowd/options.ts';
import type { FieldPlanner } from '../../src/steering/fields/field-planner.ts';
import { BODIES } from '../../src/surface/body.ts';
import { median } from '../quality/report/statistics.ts';
import { Arena, OPEN_FLOOR } from './arena.ts';
import { type Case, cellSizeOf, type Outcome } from './cases.ts';

/** The thesis's minimum depth of four counts the root. */
const MINIMUM_LEVEL = 3;

function measure(which: Case): Outcome {
  const arena = new Arena(which);
  // With goals that move in every step, this makes all fields anew in every step.
  const options = completeOptions({
    fields: { cellSize: cellSizeOf(which), minimumLevel: MINIMUM_LEVEL, refreshSteps: 1 },
  });
  const before = bytesInUse();
  const planner = FIELD_PLANNERS[which.planner](OPEN_FLOOR, options, BODIES.person) as FieldPlanner;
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
  const megabytes = (bytesInUse() - before) / 1e6;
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

function bytesInUse(): number {
  // The first collection only starts to free array buffers.
  globalThis.gc?.();
  globalThis.gc?.();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

console.log(JSON.stringify(measure(JSON.parse(process.argv[2]))));
