import { type Camera, Vector3 } from 'three';
import { BODIES, type FittedBodyName } from '../../common/body.ts';
import { readVector } from '../../common/vectors.ts';
import { CrowdView } from '../crowd-view.ts';
import { discard } from '../dispose.ts';
import { POSE } from '../poses.ts';
import type { Cast, Figures } from './figures.ts';

/** Pixels. An `LOD` is told of the camera but not of the canvas, so detail is chosen for a usual one. */
const VIEW_HEIGHT = 1080;

const vector = new Vector3();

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
    const { interpolation, simulation, surface } = host;
    const { poses } = this;
    const model = BODIES[this.body];
    // A model of another body than the surface's keeps its own proportions.
    const usualHeight = BODIES[surface.body].height / surface.ground.scale;
    poses.fill(0);
    for (const agent of agents) {
      const { slot } = agent;
      const at = POSE.stride * slot;
      interpolation
        .read('position', slot, vector)
        .sub(origin)
        .toArray(poses, at + POSE.position);
      interpolation.read('up', slot, vector).toArray(poses, at + POSE.up);
      interpolation.read('heading', slot, vector).toArray(poses, at + POSE.heading);
      poses[at + POSE.walked] = interpolation.walked(slot);
      poses[at + POSE.speed] =
        simulation.substeps * readVector(simulation.agents.velocity, slot, vector).length();
      poses[at + POSE.entry] = 1;
      const width = simulation.agents.radius[slot] / model.radius;
      this.restyle(slot, width, agent.height / usualHeight, colors.get(agent));
    }
    this.update(camera, VIEW_HEIGHT);
  }

  free(): void {
    discard(this);
  }
}
