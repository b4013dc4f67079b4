import { Color, DynamicDrawUsage, Group, InstancedMesh, Matrix4, type Object3D, Vector3 } from 'three';
import { BODIES, flies } from '../../common/body.ts';
import { InputError } from '../../common/input-error.ts';
import { POSE } from '../../library/poses.ts';
import type { PoseFeed } from '../../library/views/pose-feed.ts';
import { colorOf } from '../colors.ts';
import { type PlacedMesh, placedMeshes } from '../placed-meshes.ts';
import { poseMatrix } from '../poses.ts';
import { capacityFor } from './instances.ts';

const WHITE = 0xffffff;

const size = new Vector3();
const [pose, placed] = [new Matrix4(), new Matrix4()];
const color = new Color();

/** Draws a user's model, as one instanced mesh for each of its meshes. They share its geometries and materials. */
export class OwnModelView extends Group {
  /** sRGB, by `Agent.id`. They win over a group's. */
  readonly colors = new Map<number, number>();
  private readonly feed: PoseFeed;
  private readonly parts: PlacedMesh[];
  private readonly groupColors: number[];
  /** Those present, in the order of `crowd.agents`. */
  private readonly order: number[] = [];
  private meshes: InstancedMesh[] = [];

  constructor(feed: PoseFeed, model: Object3D) {
    super();
    this.feed = feed;
    this.groupColors = feed.looks.groups.map(({ colour }) => colorOf(colour) ?? WHITE);
    this.parts = placedMeshes(model).map(({ mesh, matrix }) => ({
      mesh,
      matrix: matrix.clone().premultiply(model.matrix),
    }));
    if (this.parts.length === 0) throw new InputError(`The model, a ${model.type}, holds no mesh to draw.`);
    this.makeRoom(0);
  }

  update(): void {
    const poses = this.feed.poses();
    const { fit, groups } = this.feed.looks;
    const order = this.listPresent(poses);
    this.makeRoom(order.length);
    order.forEach((agent, index) => {
      const at = POSE.stride * agent;
      const [radius, height, group] = [
        poses[at + POSE.radius],
        poses[at + POSE.height],
        poses[at + POSE.group],
      ];
      const isFlier = flies(BODIES[groups[group].body]);
      poseMatrix(poses, agent, pose);
      if (isFlier) pose.multiply(placed.makeTranslation(0, Math.max(0, height - 2 * radius), 0));
      const width = radius / fit.radius;
      pose.scale(size.set(width, isFlier ? width : height / fit.height, width));
      color.setHex(this.colors.get(poses[at + POSE.track]) ?? this.groupColors[group]);
      this.meshes.forEach((mesh, part) => {
        mesh.setMatrixAt(index, placed.multiplyMatrices(pose, this.parts[part].matrix));
        mesh.setColorAt(index, color);
      });
    });
    for (const mesh of this.meshes) {
      mesh.count = order.length;
      mesh.instanceMatrix.needsUpdate = true;
      if (mesh.instanceColor) mesh.instanceColor.needsUpdate = true;
    }
    this.visible = order.length > 0;
  }

  /** Frees what it made, which leaves out the model's own geometries and materials. */
  free(): void {
    for (const mesh of this.meshes) mesh.removeFromParent().dispose();
  }

  private listPresent(poses: Float32Array): number[] {
    const { order } = this;
    const idOf = (agent: number): number => poses[POSE.stride * agent + POSE.track];
    order.length = 0;
    for (let agent = 0; agent < poses.length / POSE.stride; agent++)
      if (poses[POSE.stride * agent + POSE.entry] !== 0) order.push(agent);
    return order.sort((first, second) => idOf(first) - idOf(second));
  }

  private makeRoom(agents: number): void {
    if (agents <= this.meshes[0]?.instanceMatrix.count) return;
    this.free();
    this.meshes = this.parts.map(({ mesh }) => {
      const instances = new InstancedMesh(mesh.geometry, mesh.material, capacityFor(agents));
      instances.instanceMatrix.setUsage(DynamicDrawUsage);
      instances.setColorAt(0, color.setHex(WHITE));
      instances.morphTargetInfluences = mesh.morphTargetInfluences;
      // Its bounds would have to be found again in every frame.
      instances.frustumCulled = false;
      instances.count = 0;
      return instances;
    });
    this.add(...this.meshes);
  }
}
