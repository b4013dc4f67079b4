import { basename } from 'node:path';
import { type Cell, formatNumber, table } from '../../common/markdown.ts';
import type { Check } from '../../common/targets.ts';
import type { GroundSource } from '../grounds.ts';
import type { Settings } from '../settings.ts';

export interface Findings {
  checks: Check[];
  /** Paragraphs and tables, in Markdown. */
  blocks: string[];
  /** What the cases returned, for the JSON file. */
  results: unknown;
}

export interface Section {
  /** For --only, and in the markers of speed.md. */
  name: string;
  usesBunny?: boolean;
  run(settings: Settings): Promise<Findings>;
}

interface NamedGround {
  label: string;
  ground: GroundSource;
}

export function bunnyOf({ bunny }: Settings): NamedGround {
  return bunny
    ? { label: `bunny (${basename(bunny)})`, ground: { file: bunny } }
    : { label: 'bunny (generated)', ground: 'bunny' };
}

export function subjectOf(ground: string, agents: number): string {
  return `${ground.replace('arena-', '')}, ${formatNumber(agents)} agents`;
}

/** A table with a further column for each stage of our step. */
export function stageTable(
  headings: string[],
  rows: { cells: Cell[]; stageMs: Record<string, number> }[],
): string {
  const stages = Object.keys(rows[0].stageMs);
  return table(
    [...headings, ...stages.map((stage) => `${stage}, ms`)],
    rows.map(({ cells, stageMs }) => [...cells, ...stages.map((stage) => Number(stageMs[stage].toFixed(3)))]),
  );
}

/** One after another, so that no two cases share the machine. */
export async function inTurn<Item, Result>(
  items: Item[],
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  for (const item of items) results.push(await work(item));
  return results;
}
