import { isPresent } from '../../simulation/agents.ts';
import type { Crowd } from '../../simulation/crowd.ts';
import { type Recorder, trackId, type Write } from './recorder.ts';

export const TRAJECTORY_HEADER = 'frame,time,id,x,y,z,nx,ny,nz\n';

/** Fine enough that speeds and contacts worked out from the file match the crowd's own measures. */
const DECIMALS = 5;

export function trajectoryRecorder(crowd: Crowd, write: Write): Recorder {
  return { record: () => write((crowd.stepCount === 0 ? TRAJECTORY_HEADER : '') + trajectoryRows(crowd)) };
}

/** A CSV line per agent present at the crowd's latest step: feet in metres, then the up vector. */
export function trajectoryRows(crowd: Crowd): string {
  const { count, position, up } = crowd.agents;
  const frameAndTime = `${crowd.stepCount},${crowd.time.toFixed(6)}`;
  let rows = '';
  for (let agent = 0; agent < count; agent++) {
    if (!isPresent(crowd.agents, agent)) continue;
    const id = trackId(crowd.agents, agent);
    rows += `${frameAndTime},${id},${vectorCells(position, agent)},${vectorCells(up, agent)}\n`;
  }
  return rows;
}

function vectorCells(vectors: Float64Array, agent: number): string {
  const cell = (axis: number): string => vectors[3 * agent + axis].toFixed(DECIMALS);
  return `${cell(0)},${cell(1)},${cell(2)}`;
}
