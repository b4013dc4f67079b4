// How long large models take to get ready. Files named on the command line are measured too.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { MACHINE } from '../common/machine.ts';
import { type Cell, table } from '../common/markdown.ts';
import { runCommand } from './built-program.ts';
import { writeModels } from './models.ts';

const HEADINGS = ['Model', 'Triangles', 'Fit', 'Surface ready (s)', 'First step (s)', 'Peak memory (MB)'];

async function measure(path: string): Promise<Cell[]> {
  const inspected = await runCommand(['inspect', path]);
  const walked = await runCommand(['run', path, '--agents', '1000', '--seconds', '0.03']);
  const { triangles, fit } = inspected.report;
  return [basename(path), triangles, fit, inspected.seconds, walked.seconds, walked.peakMegabytes];
}

const folder = mkdtempSync(join(tmpdir(), 'surface-crowd-'));
try {
  const rows: Cell[][] = [];
  for (const path of [...process.argv.slice(2), ...writeModels(folder)]) {
    console.error(`Measuring ${basename(path)}`);
    rows.push(await measure(path));
  }
  console.log(`${table(HEADINGS, rows)}\n\n${MACHINE}`);
} finally {
  rmSync(folder, { recursive: true });
}
