import type { BladeApi, FolderApi } from 'tweakpane';
import { CROWD_BEHAVIOURS } from '../../library/views/terms.ts';
import { type ComparisonRequest, DEFAULT_COMPARISON, SUBJECTS } from '../compare/variants.ts';
import { listOf, WHOLE_NUMBER } from './blades.ts';
import { markCommand } from './commands.ts';
import { element } from './element.ts';

const MOST_SECONDS = 300;
const MOST_SEEDS = 10;

/** The panel's choices for the next comparison. They are no settings of the run on show. */
export class ComparisonForm {
  private readonly values = { ...DEFAULT_COMPARISON };
  private readonly behaviour: BladeApi;
  private isComparing = false;

  constructor(folder: FolderApi) {
    const { values } = this;
    folder
      .addBinding(values, 'subject', { label: 'compare', options: listOf(Object.keys(SUBJECTS)) })
      .element.classList.add('long');
    this.behaviour = folder.addBinding(values, 'behaviour', {
      label: 'under behaviour',
      options: listOf(CROWD_BEHAVIOURS),
    });
    folder.addBinding(values, 'seconds', {
      label: 'seconds each',
      min: 1,
      max: MOST_SECONDS,
      ...WHOLE_NUMBER,
    });
    folder.addBinding(values, 'seeds', { label: 'seeds', min: 1, max: MOST_SEEDS, ...WHOLE_NUMBER });
    folder.on('change', () => this.show());
    this.show();
  }

  get request(): ComparisonRequest {
    return { ...this.values };
  }

  show(isComparing = this.isComparing): void {
    const { subject, seeds } = this.values;
    // A plus sign must not end a line.
    const labels = Object.keys(SUBJECTS[subject]).map((label) => label.replace('+ ', '+\u00a0'));
    this.isComparing = isComparing;
    this.behaviour.hidden = subject === 'behaviours';
    element('comparison-note').textContent =
      `${labels.length * seeds} runs: ${labels.join(', ')}${seeds > 1 ? `, with ${seeds} seeds each` : ''}. ` +
      'All else is as in the run on show.';
    markCommand('compare', isComparing, isComparing ? 'Stop comparing' : `Compare ${subject}`);
  }
}
