import { join } from 'node:path';
import { log } from '../../src/cli/log.ts';
import { parseOptions, runBenchmark } from './command.ts';
import { MACHINE } from './machine.ts';
import { DOCS, requireSection, writeSection } from './pages.ts';

interface OneSection {
  /** Of its section, and of its script after `bench:`. */
  name: string;
  /** In the docs. */
  page: string;
  steps: { full: number; quick: number };
  /** What is measured, as the opening of a sentence. */
  subject: string;
  /** Paragraphs and tables, in Markdown. */
  report(steps: number): string[];
}

/** Runs a benchmark that fills one section of a page, or with `--quick` only prints. */
export function runOneSection({ name, page, steps, subject, report }: OneSection): Promise<void> {
  return runBenchmark((args) => {
    const flags = parseOptions(`bench:${name}`, args, {
      '--quick': `Time ${steps.quick} steps in place of ${steps.full}, and leave docs/${page} alone`,
    });
    if (!flags) return;
    const path = join(DOCS, page);
    requireSection(path, name);
    const count = flags.quick ? steps.quick : steps.full;
    const command = `npm run bench:${name}${flags.quick ? ' -- --quick' : ''}`;
    const blocks = [
      `${subject}, as the median of ${count} steps. \`${command}\` on ${MACHINE}.`,
      ...report(count),
    ];
    console.log(blocks.join('\n\n'));
    if (flags.quick) return;
    writeSection(path, name, blocks);
    log(`The report is in ${path}`);
  });
}
