import { Color, DynamicDrawUsage, Group, InstancedMesh, Matrix4, type Object3D, Vector3 } from 'three';
import { InputError } from '../../common/input-error.ts';
import { POSE } from '../../library/poses.ts';
import { placedMeshes } from '../placed-meshes.ts';
import type { Cast, Figures } from './figures.ts';

const WHITE = 0xffffff;

const [feet, up, forward, left, size] = Array.from({ length: 5 }, () => new Vector3());
const pose = new Matrix4();
const placed = new Matrix4();
const color = new Color();

/** A user's model, as one instanced mesh for each of its meshes. They share its geometries and materials. */
export class OwnFigures extends Group implements Figures {
  readonly capacity: number;
  private readonly parts: { instances: InstancedMesh; matrix: Matrix4 }[];

  constructor(model: Object3D, capacity: number) {
    super();
    this.capacity = capacity;
    this.parts = placedMeshes(model).map(({ mesh, matrix }) => {
      const instances = new InstancedMesh(mesh.geometry, mesh.material, capacity);
      instances.instanceMatrix.setUsage(DynamicDrawUsage);
      instances.setColorAt(0, color.setHex(WHITE));
      instances.morphTargetInfluences = mesh.morphTargetInfluences;
      // Its bounds would have to be found again in every frame.
      instances.frustumCulled = false;
      instances.count = 0;
      this.add(instances);
      return { instances, matrix: matrix.clone().premultiply(model.matrix) };
    });
    if (this.parts.length === 0) throw new InputError(`The model, a ${model.type}, holds no mesh to draw.`);
  }

  show({ host: { live, surface }, agents, colors, origin }: Cast): void {
    agents.forEach((agent, index) => {
      const read = live.poses.read(agent.storeId);
      feet.fromArray(read, POSE.position).sub(origin);
      up.fromArray(read, POSE.up).normalize();
      left.crossVectors(up, forward.fromArray(read, POSE.heading)).normalize();
      const width = agent.radius / surface.radius;
      size.set(width, agent.height / surface.height, width).multiplyScalar(surface.scale);
      pose.makeBasis(left, up, forward.crossVectors(left, up)).scale(size).setPosition(feet);
      color.setHex(colors.get(agent) ?? WHITE);
      for (const { instances, matrix } of this.parts) {
        instances.setMatrixAt(index, placed.multiplyMatrices(pose, matrix));
        instances.setColorAt(index, color);
      }
    });
    for (const { instances } of this.parts) {
      instances.count = agents.length;
      instances.instanceMatrix.needsUpdate = true;
      if (instances.instanceColor) instances.instanceColor.needsUpdate = true;
    }
  }

  free(): void {
    this.removeFromParent();
    for (const { instances } of this.parts) instances.dispose();
  }
}
