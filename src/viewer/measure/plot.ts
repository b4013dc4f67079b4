import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import { PLOT_SECONDS, type Recording } from './recordings.ts';

const HEIGHT = 150;
const LEAST_SECONDS = 20;
const LEAST_PERCENT = 1;
const FONT = '11px system-ui, "Segoe UI", "Liberation Sans", sans-serif';
const AXIS = { font: FONT, labelFont: FONT, labelSize: 16, stroke: '#46525e', ticks: { size: 3 }, gap: 3 };

interface Curve {
  label: string;
  color: string;
  values: Recording['curve'];
}

/** Stalling over time, a line for each curve. */
export class StallingPlot {
  private readonly container: HTMLElement;
  private plot: uPlot | undefined;
  private labels = '';

  constructor(container: HTMLElement) {
    this.container = container;
  }

  show(curves: readonly Curve[]): void {
    const labels = JSON.stringify(curves.map(({ label }) => label));
    const width = this.container.clientWidth;
    if (!this.plot || labels !== this.labels) {
      this.plot?.destroy();
      this.plot = new uPlot(optionsFor(curves, width), undefined, this.container);
      this.labels = labels;
    }
    if (width !== this.plot.width) this.plot.setSize({ width, height: HEIGHT });
    const length = Math.max(1, ...curves.map(({ values }) => values.length));
    const times = Array.from({ length }, (_, point) => point * PLOT_SECONDS);
    this.plot.setData([times, ...curves.map(({ values }) => times.map((_, point) => values[point] ?? null))]);
  }
}

function optionsFor(curves: readonly Curve[], width: number): uPlot.Options {
  return {
    width,
    height: HEIGHT,
    padding: [8, 10, 0, 0],
    cursor: { show: false },
    legend: { live: false },
    scales: {
      x: { time: false, range: (_plot, _least, most) => [0, Math.max(LEAST_SECONDS, most)] },
      // A little under zero, so that a crowd that never stalls shows a line clear of the axis.
      y: {
        range: (_plot, _least, most) => {
          const top = Math.max(LEAST_PERCENT, 1.1 * most);
          return [-top / 30, top];
        },
      },
    },
    axes: [
      { ...AXIS, label: 'simulated time (s)', size: 20 },
      { ...AXIS, label: 'stalled (% of agents)', size: 34, space: 24 },
    ],
    series: [
      {},
      ...curves.map(({ label, color }) => ({ label, stroke: color, width: 2, points: { show: false } })),
    ],
  };
}
