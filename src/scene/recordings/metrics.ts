import type { SurfaceCrowd } from '../../library/surface-crowd.ts';
import type { Recorder, Write } from './recorder.ts';

// Measures over time as CSV, the same from the viewer and the command line.

export const METRICS_HEADER =
  'frame,time,stalledPercent,collisionPercent,overduePercent,meanSpeed,arrivals,present,stepMs\n';

/** The crowd's latest step as one line, with its newline. */
export function metricsRow(crowd: SurfaceCrowd): string {
  const measures = crowd.stepMeasures;
  const cells = [
    crowd.live.simulation.stepCount,
    crowd.time.toFixed(4),
    measures.stalledPercent.toFixed(4),
    measures.collisionPercent.toFixed(4),
    measures.overduePercent.toFixed(4),
    measures.meanSpeed.toFixed(4),
    measures.arrivals,
    measures.present,
    measures.stepMs.toFixed(3),
  ];
  return `${cells.join(',')}\n`;
}

/** The measures describe a step, so frame 0 has none. */
export function metricsRecorder(crowd: SurfaceCrowd, write: Write): Recorder {
  return { record: () => write(crowd.time === 0 ? METRICS_HEADER : metricsRow(crowd)) };
}
