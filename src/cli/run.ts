import { availableParallelism } from 'node:os';
import { usefulThreads } from '../crowd/threads/team.ts';
import { settingsOf } from '../scenario/settings.ts';
import { startScene } from '../scenario/start-scene.ts';
import { describeRepairs } from '../surface/report.ts';
import type { Surface } from '../surface/surface.ts';
import { formatDigits, formatNumber, formatShare } from './format.ts';
import { log } from './log.ts';
import { openScene } from './open-scene.ts';
import { prepareRecorders } from './recorders.ts';
import { formatSummary, makeReport } from './report.ts';
import type { RunOptions } from './run-options.ts';
import { simulate } from './simulate.ts';
import { startThreads } from './threads.ts';

/** Below this share of the area in one part, the crowd is split enough to mention it. */
const WELL_CONNECTED_PERCENT = 80;
const MOST_WARNINGS = 5;

/** The `run` command: simulates a scene, writes the files asked for and prints the measures. */
export async function run(target: string, options: RunOptions): Promise<void> {
  const { seconds, every, json, metrics, trajectories, objects, threads, ...startOptions } = options;
  const { scene, inputPaths } = await openScene(target, { objects, walkable: options.walkable });
  const recorders = prepareRecorders({ metrics, trajectories }, inputPaths);
  logWarnings(scene.warnings);

  const { agents } = settingsOf(scene.file, startOptions);
  const team = await startThreads(threads ?? usefulThreads(agents, availableParallelism()));
  const started = await startScene(scene, { ...startOptions, team });
  logSurface(started.crowd.surface, (options.scale ?? scene.file.surface.scale) === 'auto');
  logWarnings(started.crowd.notes);

  await simulate(started.crowd, recorders, { seconds, every });
  const report = makeReport(scene.file.title, started);
  process.stdout.write(`${json ? JSON.stringify(report) : formatSummary(report)}\n`);
}

function logWarnings(warnings: string[]): void {
  for (const warning of warnings.slice(0, MOST_WARNINGS)) log(`Warning: ${warning}`);
  if (warnings.length > MOST_WARNINGS) log(`"surface-crowd inspect" lists all ${warnings.length} warnings`);
}

function logSurface({ scale, area, report }: Surface, isScaleAutomatic: boolean): void {
  const repairs = describeRepairs(report.repairs);
  if (repairs.length > 0) log(`Repaired: ${repairs.join(', ')}`);
  for (const note of report.notes) log(note);
  const choice = isScaleAutomatic ? ' (automatic; --scale sets it)' : '';
  log(`Scale ${formatDigits(scale, 6)} m per file unit${choice}, ${formatNumber(area)} m² to walk on`);
  if (report.largestPartPercent >= WELL_CONNECTED_PERCENT) return;
  log(
    `Warning: the surface is in ${formatNumber(report.parts)} parts, the largest with ` +
      `${formatShare(report.largestPartPercent)} of the area. Agents cannot cross between them. ` +
      'If that is a surprise, try another --side, --up or --scale.',
  );
}
