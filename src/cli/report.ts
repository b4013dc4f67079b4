import { type MeasureSummary, OVERDUE_SECONDS, STALL_SECONDS } from '../crowd/measures.ts';
import type { CrowdOptions } from '../crowd/options.ts';
import type { StartedScene } from '../scenario/start-scene.ts';
import { printable } from './log.ts';

/** What `run --json` prints. docs/command-line.md describes each field. */
export interface Report extends CrowdOptions, MeasureSummary {
  title: string;
  seconds: number;
  scale: number;
  area: number;
  radius: number;
  height: number;
  buildMs: number;
}

export function makeReport(title: string, { crowd, buildMs }: StartedScene): Report {
  const { scale, area, body } = crowd.surface;
  return {
    title,
    ...crowd.options,
    seconds: crowd.time,
    scale,
    area,
    radius: body.radius,
    height: body.height,
    ...crowd.measures.summary(),
    buildMs,
  };
}

export function formatNumber(value: number, decimals = 0): string {
  return value.toLocaleString('en-US', { maximumFractionDigits: decimals });
}

export function formatSummary(report: Report): string {
  const percent = (share: number, countedAfter = 0): string =>
    report.seconds > countedAfter ? `${share.toFixed(3)}%` : `not measured in the first ${countedAfter} s`;
  const rows = [
    ['Stalled', percent(report.stalledPercent, STALL_SECONDS)],
    ['Colliding', percent(report.collisionPercent)],
    ['Overdue', percent(report.overduePercent, OVERDUE_SECONDS)],
    ['Mean speed', `${report.meanSpeed.toFixed(2)} m/s`],
    [
      'Arrivals',
      `${formatNumber(report.arrivals)} (${report.arrivalFrequency.toFixed(1)} per 100,000 agent-steps)`,
    ],
    ['Surface build', `${formatNumber(report.buildMs)} ms`],
    ['First routes', `${formatNumber(report.firstPlanMs)} ms`],
    ['Step', `${report.msPerStep.toFixed(2)} ms`],
  ];
  const crowd = `${formatNumber(report.agents)} ${report.agents === 1 ? 'agent' : 'agents'}`;
  const settings = `${report.avoidance}, ${report.search}, seed ${report.seed}`;
  const heading = `${printable(report.title)}: ${crowd} for ${formatNumber(report.seconds, 2)} s (${settings})`;
  return [heading, ...rows.map(([name, value]) => `  ${name.padEnd(15)}${value}`)].join('\n');
}
