import type { Camera, Object3D, Vector3 } from 'three';
import type { Agent, Host } from '../../library/agent.ts';

/** What to draw in one frame. */
export interface Cast {
  host: Host;
  agents: readonly Agent[];
  /** sRGB, for those that have one. */
  colors: WeakMap<Agent, number>;
  /** The point of the simulation's space that is drawn at zero. */
  origin: Vector3;
}

/** One way to draw the library's agents, in metres, for slots below its capacity. */
export interface Figures extends Object3D {
  readonly capacity: number;
  show(cast: Cast, camera: Camera): void;
  /** Takes it out of the scene, and frees what it made. */
  free(): void;
}
