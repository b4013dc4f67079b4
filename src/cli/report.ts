import { STATUS } from '../crowd/agents.ts';
import type { Group } from '../crowd/cast/groups.ts';
import type { MeasureSummary } from '../crowd/measures/measures.ts';
import { OVERDUE_SECONDS, STALL_SECONDS } from '../crowd/measures/watch.ts';
import type { CrowdOptions } from '../crowd/options.ts';
import type { Figure } from '../perception/figures.ts';
import type { StartedScene } from '../scenario/start-scene.ts';
import { formatCount, formatNumber, formatTable, type Row } from './format.ts';

/** A trajectory's `id`, modulo `agents`, is from `first` up to `first + count`. */
type GroupReport = Pick<Group, 'name' | 'body' | 'first' | 'count'> & Figure;

/** What `run --json` prints. docs/command-line.md describes each field. */
export interface Report extends CrowdOptions, MeasureSummary {
  title: string;
  seconds: number;
  scale: number;
  area: number;
  /** Of the body that the surface was fitted to. */
  radius: number;
  height: number;
  groups: GroupReport[];
  /** Agents on the surface at the end, and those of them that have no route to their goal. */
  present: number;
  unreachable: number;
  departures: number;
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
    groups: crowd.groups.map(({ name, body, first, count, figure, speed }) => ({
      name,
      body,
      first,
      count,
      ...figure,
      speed,
    })),
    ...crowd.measures.summary(),
    present: crowd.measures.current().present,
    unreachable: crowd.agents.status.filter((status) => status === STATUS.unreachable).length,
    departures: crowd.departures,
    buildMs,
  };
}

export function formatSummary(report: Report): string {
  const percent = (share: number, countedAfter = 0): string =>
    report.seconds > countedAfter ? `${share.toFixed(3)}%` : `not measured in the first ${countedAfter} s`;
  const { agents, present, departures, unreachable } = report;
  const comesAndGoes = departures > 0 || present < agents;
  const shares = Object.entries(report.steeredBy).map(([name, share]) => `${name} ${share.toFixed(1)}%`);
  const rows: Row[] = [
    ['Stalled', percent(report.stalledPercent, STALL_SECONDS)],
    ['Colliding', percent(report.collisionPercent)],
    ['Overdue', percent(report.overduePercent, OVERDUE_SECONDS)],
    ['Mean speed', `${report.meanSpeed.toFixed(2)} m/s`],
    [
      'Arrivals',
      `${formatNumber(report.arrivals)} (${report.arrivalFrequency.toFixed(1)} per 100,000 agent-steps)`,
    ],
    [
      'Left',
      ...(comesAndGoes
        ? [`${formatNumber(departures)}, and ${formatNumber(present)} present at the end`]
        : []),
    ],
    [
      'Unreachable',
      ...(unreachable > 0 ? [`${formatCount(unreachable, 'agent')} with no route to the goal`] : []),
    ],
    ['Steered by', ...(report.flatPlanner === 'none' ? [] : [shares.join(', ')])],
    ['Surface build', `${formatNumber(report.buildMs)} ms`],
    ['First routes', `${formatNumber(report.firstPlanMs)} ms`],
    ['Step', `${report.msPerStep.toFixed(2)} ms`],
  ];
  const settings = `${report.avoidance}, ${report.search}, seed ${report.seed}`;
  const heading = `${report.title}: ${formatCount(agents, 'agent')} for ${formatNumber(report.seconds, 2)} s (${settings})`;
  return formatTable(heading, rows);
}
