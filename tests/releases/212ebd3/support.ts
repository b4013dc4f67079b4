import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, test } from '@playwright/test';

export const require = createRequire(import.meta.url);
export const MANIFEST = require('surface-crowd/package.json');
export const PACKAGE_FOLDER = dirname(require.resolve('surface-crowd/package.json'));

export const NUMBER = expect.any(Number);
export const STRING = expect.any(String);

export const METRICS_COLUMNS =
  'frame,time,stalledPercent,collisionPercent,overduePercent,meanSpeed,arrivals,present,stepMs'.split(',');

/** What `run --json` and a recording's `summary` share. */
export const SUMMARY_MEASURES = [
  'stalledPercent',
  'collisionPercent',
  'overduePercent',
  'meanSpeed',
  'arrivals',
  'arrivalFrequency',
  'firstPlanMs',
  'msPerStep',
];

export const DEFAULT_PLANNERS = {
  avoidance: 'rvo',
  search: 'weighted-astar',
  flatPlanner: 'none',
  lineOfSight: true,
  awayFromEdges: true,
  corridors: true,
  vision: true,
};

export const scenePath = (name: string): string => join(import.meta.dirname, 'scenes', name);
export const readScene = (name: string) => JSON.parse(readFileSync(scenePath(name), 'utf8'));
export const allOf = (names: string[], value: unknown) =>
  Object.fromEntries(names.map((name) => [name, value]));

/** Each test has a folder of its own, in which its commands run. */
export const readOutput = (name: string): string => readFileSync(test.info().outputPath(name), 'utf8');

export function writeInput(name: string, content: string | Uint8Array): void {
  writeFileSync(test.info().outputPath(name), content);
}

/** `line` is split at spaces, so whole paths follow it. */
export function launch(line: string, ...paths: string[]): ChildProcessWithoutNullStreams {
  const program = join(PACKAGE_FOLDER, MANIFEST.bin['surface-crowd']);
  return spawn(process.execPath, [program, ...line.split(' '), ...paths], { cwd: test.info().outputPath() });
}

export async function outcomeOf(child: ChildProcessWithoutNullStreams) {
  const [stdout, stderr, [status]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'close'),
  ]);
  return { stdout, stderr, status };
}

/** What a command that must succeed prints. */
export async function outputOf(line: string, ...paths: string[]): Promise<string> {
  const { stdout, stderr, status } = await outcomeOf(launch(line, ...paths));
  expect(status, stderr).toBe(0);
  return stdout;
}

export async function resultOf(line: string, ...paths: string[]) {
  return JSON.parse(await outputOf(`${line} --json`, ...paths));
}

/** Runs a `view` command for as long as `use` takes. */
export async function serving(line: string, use: (address: string) => Promise<void>): Promise<void> {
  const server = launch(line);
  const errors = text(server.stderr);
  try {
    let printed = '';
    for await (const chunk of server.stdout.iterator({ destroyOnReturn: false })) {
      printed += chunk;
      const address = /(http:\/\/127\.0\.0\.1:\d+\S*)\s/.exec(printed)?.[1];
      if (address) return await use(address);
    }
    throw new Error(`No address was printed. ${await errors}`);
  } finally {
    server.kill();
  }
}

/** Rows by column name, with numbers and booleans as such. Later columns may follow the leading ones. */
export function parseCsv(content: string, leadingColumns: string[]) {
  const [header, ...lines] = content
    .trimEnd()
    .split('\n')
    .map((line) => line.split(/,(?=(?:[^"]*"[^"]*")*[^"]*$)/));
  expect(header.slice(0, leadingColumns.length)).toEqual(leadingColumns);
  const typed = (cell: string) => {
    if (cell === 'true' || cell === 'false') return cell === 'true';
    return cell === '' || Number.isNaN(Number(cell)) ? cell : Number(cell);
  };
  return lines.map((cells) => Object.fromEntries(header.map((name, at) => [name, typed(cells[at])])));
}

export function readTrajectories(name: string) {
  return parseCsv(readOutput(name), 'frame,time,id,x,y,z,nx,ny,nz'.split(','));
}

export function readGlb(name: string) {
  const bytes = readFileSync(test.info().outputPath(name));
  const jsonEnd = 20 + bytes.readUInt32LE(12);
  return { bytes, json: JSON.parse(bytes.toString('utf8', 20, jsonEnd)), data: bytes.subarray(jsonEnd + 8) };
}

/** A named polygon as OBJ text. Its indices count from the end, so several can be joined. */
export function polygon(name: string, ...corners: string[]): string {
  const indices = corners.map((_, at) => at - corners.length).join(' ');
  return `o ${name}\n${corners.map((corner) => `v ${corner}\n`).join('')}f ${indices}\n`;
}

/** A square of 20 by 20 that faces up along y. */
export function floor(name = 'floor', x = 0, y = 0): string {
  return polygon(name, `${x} ${y} 0`, `${x} ${y} 20`, `${x + 20} ${y} 20`, `${x + 20} ${y} 0`);
}
