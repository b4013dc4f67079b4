// npm run bench:rules: what each rule of `flowing` is worth, or with --search a better table of constants.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { log } from '../../src/cli/log.ts';
import { InputError } from '../../src/common/input-error.ts';
import { remember } from '../../src/common/remember.ts';
import { parseOptions, runBenchmark } from '../common/command.ts';
import { formatNumber, table } from '../common/markdown.ts';
import { DOCS, requireSection, writeSection } from '../common/pages.ts';
import { median } from '../common/statistics.ts';
import { ABLATIONS, MEASURES } from './ablations.ts';
import { searchRules } from './search.ts';
import { LARGE_SITUATIONS, SITUATIONS } from './situations.ts';
import { drawTracks } from './tracks.ts';
import { runTrial, type Trial, withRules } from './trial.ts';

const PAGE = join(DOCS, 'steering.md');

function trialsOf(name: string): Trial[] {
  if (name in LARGE_SITUATIONS) return [runTrial(LARGE_SITUATIONS[name], { seed: 1 })];
  return [1, 2, 3, 4, 5].map((seed) => runTrial(SITUATIONS[name], { seed }));
}

function ablate(): string {
  const baselines = new Map<string, Trial[]>();
  const rows = ABLATIONS.map(({ rule, without, situation, measure }) => {
    log(rule);
    const both = [
      remember(baselines, situation, () => trialsOf(situation)),
      withRules(without, () => trialsOf(situation)),
    ];
    const values = both.map((trials) => median(trials.map((trial) => trial[measure])));
    return [rule, situation, MEASURES[measure], ...values];
  });
  return table(['Rule', 'Situation', 'Measure', 'With', 'Without'], rows);
}

function search(rounds: unknown): void {
  if (typeof rounds !== 'number' || !Number.isInteger(rounds) || rounds < 1)
    throw new InputError('--search needs a whole number of rounds, from 1');
  for (const { loss, rules } of searchRules(rounds, 1)) {
    const constants = Object.entries(rules).map(([name, value]) => `${name}: ${formatNumber(value)}`);
    console.log(`Loss ${loss.toFixed(2)}. Next: ${constants.join(', ')}`);
  }
}

await runBenchmark((args) => {
  const flags = parseOptions('bench:rules', args, {
    '--search <ROUNDS>': 'Tune the constants in place of ablating them, and print them after each round',
  });
  if (!flags) return;
  if (flags.search !== undefined) return search(flags.search);
  requireSection(PAGE, 'ablations');
  writeFileSync(join(DOCS, 'figures/tracks.svg'), drawTracks());
  const report = ablate();
  console.log(report);
  writeSection(PAGE, 'ablations', [report]);
});
