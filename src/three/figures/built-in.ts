import type { Camera } from 'three';
import { BODIES, type FittedBodyName } from '../../common/body.ts';
import { CrowdView } from '../crowd-view.ts';
import { discard } from '../dispose.ts';
import { POSE } from '../poses.ts';
import type { Cast, Figures } from './figures.ts';

/** Pixels. An `LOD` is told of the camera but not of the canvas, so detail is chosen for a usual one. */
const VIEW_HEIGHT = 1080;

/** The viewer's walking models. */
export class BuiltInFigures extends CrowdView implements Figures {
  readonly capacity: number;
  private readonly body: FittedBodyName;

  constructor(body: FittedBodyName, capacity: number) {
    super([{ body, count: capacity }], new Float32Array(POSE.stride * capacity));
    this.body = body;
    this.capacity = capacity;
  }

  show({ host, agents, colors, origin }: Cast, camera: Camera): void {
    const { poses } = this;
    const model = BODIES[this.body];
    host.live.poses.readAll(origin, poses);
    for (const agent of agents) {
      const at = POSE.stride * agent.storeId;
      // A model of another body than the surface's keeps its own proportions.
      const height = poses[at + POSE.height] / BODIES[host.surface.body].height;
      this.restyle(agent.storeId, poses[at + POSE.radius] / model.radius, height, colors.get(agent));
    }
    this.update(camera, VIEW_HEIGHT);
  }

  free(): void {
    discard(this);
  }
}
