import type { Body } from '../../common/body.ts';
import { STATUS } from '../../simulation/agents.ts';
import type { Crowd } from '../../simulation/crowd.ts';
import type { MeasureSummary } from '../../simulation/measures/measures.ts';
import type { CrowdOptions } from '../../simulation/options.ts';
import type { Group } from '../../simulation/population/groups.ts';
import type { SurfaceReport } from '../../surface/report.ts';

/** A trajectory's `id`, modulo `agents`, is from `first` up to `first + count`. */
type GroupReport = Pick<Group, 'name' | 'body' | 'first' | 'count'> & Body;

/** What `run --json` prints. docs/command-line.md describes each field. */
export interface Report extends CrowdOptions, MeasureSummary, Pick<SurfaceReport, 'fit' | 'leftOut'> {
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

/** The fields of a report that depend on the seed. */
const MEASURE_NAMES = [
  'stalledPercent',
  'collisionPercent',
  'overduePercent',
  'meanSpeed',
  'arrivals',
  'arrivalFrequency',
  'present',
  'departures',
  'unreachable',
  'firstPlanMs',
  'msPerStep',
] as const;
export type MeasureName = (typeof MEASURE_NAMES)[number];

interface Spread {
  /** Of a sample, so one run has none. */
  standardDeviation: number | null;
  least: number;
  most: number;
}

/** What `run --seeds N --json` prints: a report whose measures are means, so that one script reads both. */
export interface CombinedReport extends Report {
  spread: Record<MeasureName, Spread>;
  runs: Report[];
}

export function makeReport(title: string, crowd: Crowd, buildMs: number): Report {
  const { scale, area, body, report } = crowd.surface;
  return {
    title,
    ...crowd.options,
    seconds: crowd.time,
    scale,
    area,
    fit: report.fit,
    leftOut: report.leftOut,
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

export function combineReports(runs: Report[]): CombinedReport {
  const byMeasure = <Value>(summarise: (values: number[]) => Value): Record<MeasureName, Value> => {
    const entries = MEASURE_NAMES.map((name) => [name, summarise(runs.map((report) => report[name]))]);
    return Object.fromEntries(entries);
  };
  const shares = Object.keys(runs[0].steeredBy).map((name) => [
    name,
    meanOf(runs.map(({ steeredBy }) => steeredBy[name])),
  ]);
  return {
    ...runs[0],
    ...byMeasure(meanOf),
    steeredBy: Object.fromEntries(shares),
    spread: byMeasure(spreadOf),
    runs,
  };
}

function meanOf(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

function spreadOf(values: number[]): Spread {
  const mean = meanOf(values);
  const squares = values.reduce((sum, value) => sum + (value - mean) ** 2, 0);
  const standardDeviation = values.length > 1 ? Math.sqrt(squares / (values.length - 1)) : null;
  return { standardDeviation, least: Math.min(...values), most: Math.max(...values) };
}
