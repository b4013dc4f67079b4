import {
  Box3,
  type BufferGeometry,
  DynamicDrawUsage,
  Group,
  InstancedBufferGeometry,
  InstancedInterleavedBuffer,
  InterleavedBufferAttribute,
  type Material,
  Mesh,
  PlaneGeometry,
  type ShaderMaterial,
  Vector3,
} from 'three';
import type { BodyName } from '../surface/body.ts';
import { bodyMaterial, contactShadowMaterial, type EnlargementUniforms } from './agent-materials.ts';
import { antModel } from './models/ant.ts';
import type { AgentModel } from './models/parts.ts';
import { personModel } from './models/person.ts';
import { POSE_OFFSETS, POSE_STRIDE } from './poses.ts';

const MODELS: Record<BodyName, () => AgentModel> = { ant: antModel, person: personModel };

/** Draws a crowd in two draw calls, whatever its size: one for bodies and one for their shadows. */
export class CrowdView extends Group {
  private readonly poses: InstancedInterleavedBuffer;
  private readonly meshes: Mesh<BufferGeometry, Material>[] = [];
  private readonly shadows: ShaderMaterial;
  /** Metres, along the model's longest side. */
  private readonly modelSize: number;
  private readonly enlargement: EnlargementUniforms = {
    enlargementPerMetre: { value: 0 },
    greatestEnlargement: { value: 1 },
  };

  /** `poses` is laid out as `packPoses` does it. After changing that array, call `update`. */
  constructor(body: BodyName, poses: Float32Array) {
    super();
    const model = MODELS[body]();
    this.modelSize = Math.max(...new Box3().setFromObject(new Mesh(model.geometry)).getSize(new Vector3()));
    this.poses = new InstancedInterleavedBuffer(poses, POSE_STRIDE).setUsage(DynamicDrawUsage);
    const square = new PlaneGeometry(2, 2).rotateX(-Math.PI / 2);
    this.addInstances(model.geometry, bodyMaterial(model, this.enlargement));
    this.shadows = contactShadowMaterial(model, this.enlargement);
    this.addInstances(square, this.shadows);
  }

  update(): void {
    this.poses.needsUpdate = true;
  }

  /**
   * Draws an agent that would span less than `angle` radians larger, up to `greatest` times its size.
   * Nearer agents keep their true size, and so do all with an angle of 0.
   */
  enlargeDistantAgents(angle: number, greatest: number): void {
    this.enlargement.enlargementPerMetre.value = angle / this.modelSize;
    this.enlargement.greatestEnlargement.value = greatest;
  }

  /** From 1, the default, down to 0, which saves the shadows' draw call. */
  setShadowStrength(strength: number): void {
    this.shadows.uniforms.strength.value = strength;
    this.shadows.visible = strength > 0;
  }

  override dispose(): void {
    super.dispose();
    for (const mesh of this.meshes) {
      mesh.geometry.dispose();
      mesh.material.dispose();
    }
  }

  private addInstances(shape: BufferGeometry, material: Material): void {
    const geometry = new InstancedBufferGeometry();
    geometry.setIndex(shape.index);
    geometry.attributes = {
      ...shape.attributes,
      agentPosition: new InterleavedBufferAttribute(this.poses, 3, POSE_OFFSETS.position),
      agentUp: new InterleavedBufferAttribute(this.poses, 3, POSE_OFFSETS.up),
      agentHeading: new InterleavedBufferAttribute(this.poses, 3, POSE_OFFSETS.heading),
      agentWalked: new InterleavedBufferAttribute(this.poses, 1, POSE_OFFSETS.walked),
    };
    geometry.instanceCount = this.poses.count;
    const mesh = new Mesh(geometry, material);
    // The geometry's bounds are those of one agent at the origin.
    mesh.frustumCulled = false;
    this.meshes.push(mesh);
    this.add(mesh);
  }
}
