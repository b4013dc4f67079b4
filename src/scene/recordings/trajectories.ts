import type { SurfaceCrowd } from '../../library/surface-crowd.ts';
import { presentSlots } from '../../simulation/agents.ts';
import type { Recorder, Write } from './recorder.ts';

export const TRAJECTORY_HEADER = 'frame,time,id,x,y,z,nx,ny,nz\n';

/** Fine enough that speeds and contacts worked out from the file match the crowd's own measures. */
const DECIMALS = 5;

export function trajectoryRecorder(crowd: SurfaceCrowd, write: Write): Recorder {
  return { record: () => write((crowd.time === 0 ? TRAJECTORY_HEADER : '') + trajectoryRows(crowd)) };
}

/** A CSV line per agent present at the crowd's latest step: feet in metres, then the up vector. */
export function trajectoryRows(crowd: SurfaceCrowd): string {
  const { agents, stepCount } = crowd.live.simulation;
  const { track, position, up } = agents;
  const frameAndTime = `${stepCount},${crowd.time.toFixed(6)}`;
  let rows = '';
  for (const agent of presentSlots(agents))
    rows += `${frameAndTime},${track[agent]},${vectorCells(position, agent)},${vectorCells(up, agent)}\n`;
  return rows;
}

function vectorCells(vectors: Float64Array, agent: number): string {
  const cell = (axis: number): string => vectors[3 * agent + axis].toFixed(DECIMALS);
  return `${cell(0)},${cell(1)},${cell(2)}`;
}
