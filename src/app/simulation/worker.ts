import { expose, transfer } from 'comlink';
import { Box3, Vector3 } from 'three';
import type { CrowdOptions } from '../../crowd/options.ts';
import type { Scene } from '../../scenario/load-scene.ts';
import { startScene } from '../../scenario/start-scene.ts';
import type { BodyName } from '../../surface/body.ts';
import type { Point } from '../../three/poses.ts';
import { readSource } from '../files/read-source.ts';
import { type Frame, Simulation } from './simulation.ts';

export interface RunStart {
  /** Metres per file unit. */
  scale: number;
  /** Square metres. */
  area: number;
  /** The surface's centre in metres, from which poses are measured. */
  origin: Point;
  frame: Frame;
}

let simulation: Simulation;

const api = {
  readSource,

  async start(scene: Scene, options: CrowdOptions & { body: BodyName }): Promise<RunStart> {
    const { crowd } = await startScene(scene, options);
    const { scale, area, positions } = crowd.surface;
    const origin = new Box3().setFromArray(positions).getCenter(new Vector3()).toArray();
    simulation = new Simulation(crowd, origin);
    const frame = simulation.takeFrame();
    return transfer({ scale, area, origin, frame }, [frame.poses.buffer]);
  },

  setRunning(isRunning: boolean): void {
    simulation.setRunning(isRunning);
  },

  async nextFrame(): Promise<Frame> {
    const frame = await simulation.nextFrame();
    return transfer(frame, [frame.poses.buffer]);
  },
};

export type WorkerApi = typeof api;

expose(api);
