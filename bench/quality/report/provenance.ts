import { MACHINE } from '../../common/machine.ts';
import type { Run } from '../runs/run.ts';
import type { Store } from '../runs/store.ts';
import { type Section, seedCountOf } from '../section.ts';
import { FULL_SECONDS, FULL_SEEDS, isTrial, type Settings } from '../settings.ts';

/** How a section's numbers were made, in Markdown. */
export function provenance(section: Section, settings: Settings, runs: Run[], store: Store): string {
  const command = [
    `npm run bench:quality -- --only ${section.name}`,
    ...(settings.seconds === FULL_SECONDS ? [] : [`--seconds ${settings.seconds}`]),
    ...(settings.seeds === undefined ? [] : [`--seeds ${settings.seeds}`]),
  ].join(' ');
  const seeds = seedCountOf(section, settings);
  const jobs = Math.max(...runs.map((run) => store.read(run).jobs));
  const warning = `**A trial: it does not count against the targets, which call for ${FULL_SECONDS} s and ${FULL_SEEDS} seeds.** `;
  return [
    isTrial(settings) ? warning : '',
    `${runs[0].seconds} s of simulated time, ${seeds === 1 ? 'seed 1 only' : `median of seeds 1 to ${seeds}`}. `,
    `\`${command}\` on ${MACHINE}, ${jobs === 1 ? 'one run at a time' : `up to ${jobs} runs at once`} `,
    `(version \`${store.version}\`).`,
  ].join('');
}
