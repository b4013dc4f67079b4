// One number for how badly a set of constants does, which the search makes small.

import type { SurfaceCrowdOptions } from '../../src/library/crowd-options.ts';
import { SITUATIONS } from './situations.ts';
import { runTrial, type Trial } from './trial.ts';

/** What is calm enough: metres per second squared, percent of steps, and reversals a minute. */
const CALM = { acceleration: 3.7, backwardsPercent: 0.7, reversalsPerMinute: 0.3 };

/** Summed over the situations. A tenth fewer arrivals in one adds about 0.1. */
export function lossOf(options: SurfaceCrowdOptions): number {
  let loss = 0;
  for (const [name, situation] of Object.entries(SITUATIONS)) {
    const trial = runTrial(situation, options);
    loss += jamLoss(trial) + excess(trial, 'acceleration');
    // Those who cross or meet must sometimes step back. Those who queue need not.
    const weight = name === 'queue' ? 0.4 : 0.02;
    loss += weight * (excess(trial, 'backwardsPercent') + excess(trial, 'reversalsPerMinute'));
  }
  return loss;
}

function jamLoss({ arrivals, stalledPercent, overduePercent, collisionPercent }: Trial): number {
  return 0.1 * Math.log1p(stalledPercent + overduePercent) + collisionPercent - Math.log1p(arrivals);
}

function excess(trial: Trial, measure: keyof typeof CALM): number {
  return Math.log(Math.max(1, trial[measure] / CALM[measure]));
}
