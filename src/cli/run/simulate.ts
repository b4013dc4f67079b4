import type { Crowd } from '../../simulation/crowd.ts';
import { STEPS_PER_SECOND } from '../../simulation/options.ts';
import { formatNumber } from '../format.ts';
import type { Outputs } from '../output/outputs.ts';
import { holdSignals, Interruption } from './interruption.ts';
import { Progress } from './progress.ts';

interface Plan {
  seeds: number[];
  /** Of each seed's run. */
  steps: number;
  /** Steps between recorded frames. */
  every: number;
  crowdFor(seed: number): Promise<Crowd>;
  /** Hears of each run that has made all its steps and written its files. */
  onFinished(crowd: Crowd): void;
}

/** Runs each seed and writes its files, which replace earlier ones only once all are complete. */
export async function simulate(
  { seeds, steps, every, crowdFor, onFinished }: Plan,
  outputs: Outputs,
): Promise<void> {
  const checkSignals = holdSignals();
  const progress = new Progress();
  const seconds = formatNumber(steps / STEPS_PER_SECOND, 2);
  try {
    for (const [index, seed] of seeds.entries()) {
      const crowd = await crowdFor(seed);
      const which = seeds.length > 1 ? ` in run ${index + 1} of ${seeds.length}` : '';
      let signal: NodeJS.Signals | undefined;
      outputs.begin(crowd, index);
      while (crowd.stepCount < steps && !signal) {
        crowd.step();
        if (crowd.stepCount % every === 0) outputs.record();
        const share = (index + crowd.stepCount / steps) / seeds.length;
        progress.update(share, `at ${Math.floor(crowd.time)} of ${seconds} s${which}`);
        signal = await checkSignals();
      }
      outputs.end();
      if (signal) throw new Interruption(signal, `after ${crowd.time.toFixed(1)} simulated seconds${which}`);
      onFinished(crowd);
    }
    outputs.commit();
  } catch (error) {
    outputs.abandon();
    throw error;
  }
}
