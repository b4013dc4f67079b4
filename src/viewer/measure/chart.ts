import { markCommand } from '../ui/commands.ts';
import { cssColor, element } from '../ui/element.ts';
import type { Plot } from './plot.ts';
import type { Recordings } from './recordings.ts';
import { curveOf, type Line, lineOf, listComparisons, type Section } from './results.ts';
import { ResultsTable, type TableListener } from './results-table.ts';
import { LIVE_KEY, Selection } from './selection.ts';

const DRAWING_PERIOD_MS = 400;

/** The card with the plot and the table of results. */
export class Chart {
  /** The run on show, whether it is being recorded or not. */
  live: Pick<Line, 'seconds' | 'runs'> = { seconds: 0, runs: [{ samples: [] }] };
  private readonly card = element('chart');
  private readonly recordings: Recordings;
  private readonly table: ResultsTable;
  private readonly selection = new Selection();
  private plot: Plot | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(recordings: Recordings, onDownload: TableListener['onDownload']) {
    this.recordings = recordings;
    this.table = new ResultsTable(element('results'), {
      onMeasure: (measure) => {
        this.selection.measure = measure;
        this.draw();
      },
      onLine: (key, isShown) => {
        this.selection.setShown(key, isShown);
        this.draw();
      },
      onDownload,
    });
    // A paused run sends nothing that would redraw it.
    window.addEventListener('resize', () => this.drawSoon());
  }

  async show(isShown = this.card.hidden !== false): Promise<void> {
    this.card.hidden = !isShown;
    markCommand('plot', isShown);
    const { Plot } = await import('./plot.ts');
    this.plot ??= new Plot(element('curves'));
    this.draw();
  }

  /** Leaves the plot to the lines that come next. The rows stay, and bring their lines back. */
  clearPlot(): void {
    for (const { key } of this.listSections().flatMap(({ lines }) => lines))
      this.selection.setShown(key, false);
  }

  drawSoon(): void {
    this.timer ??= setTimeout(() => this.draw(), DRAWING_PERIOD_MS);
  }

  draw(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (this.card.hidden) return;
    const { selection } = this;
    const sections = this.listSections();
    this.card.classList.toggle('comparing', sections.length > 1);
    this.table.show(sections, selection);
    const curves = sections
      .flatMap(({ lines }) => lines)
      .flatMap((line) => {
        const color = selection.colorOf(line.key);
        return color === undefined
          ? []
          : { color: cssColor(color), values: curveOf(line, selection.measure) };
      });
    this.plot?.show(curves, selection.measure.axis);
  }

  private listSections(): Section[] {
    const { all } = this.recordings;
    const recordings = all.filter(({ comparison }) => !comparison);
    const lines = [
      { key: LIVE_KEY, label: 'this run', ...this.live },
      ...recordings.map((recording) => lineOf([recording])),
    ];
    return [...listComparisons(all), { recordings, lines }];
  }
}
