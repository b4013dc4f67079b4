import { startScene } from '../scenario/start-scene.ts';
import { log } from './log.ts';
import { openScene } from './open-scene.ts';
import { prepareRecorders } from './recorders.ts';
import { formatNumber, formatSummary, makeReport } from './report.ts';
import type { RunOptions } from './run-options.ts';
import { simulate } from './simulate.ts';

/** The `run` command: simulates a scene, writes the files asked for and prints the measures. */
export async function run(target: string, options: RunOptions): Promise<void> {
  const { seconds, every, json, metrics, trajectories, ...startOptions } = options;
  const { scene, inputPaths } = await openScene(target);
  const recorders = prepareRecorders({ metrics, trajectories }, inputPaths);

  const started = await startScene(scene, startOptions);
  const { scale, area } = started.crowd.surface;
  const choice =
    (options.scale ?? scene.file.surface.scale) === 'auto' ? ' (automatic; --scale sets it)' : '';
  log(`Scale ${Number(scale.toPrecision(6))} m per file unit${choice}, ${formatNumber(area)} m² to walk on`);

  await simulate(started.crowd, recorders, { seconds, every });
  const report = makeReport(scene.file.title, started);
  process.stdout.write(`${json ? JSON.stringify(report) : formatSummary(report)}\n`);
}
