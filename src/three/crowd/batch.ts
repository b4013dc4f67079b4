import { Box3, Group, Mesh, PlaneGeometry, Vector3 } from 'three';
import type { AgentModel } from '../models/parts.ts';
import { TRIANGLE_BUDGET } from './detail.ts';
import { Instances } from './instances.ts';
import { type BodyUniforms, bodyMaterial, contactShadowMaterial } from './materials.ts';

/** Draws all the agents that share a model: one call for each level of detail, and one for shadows. */
export class Batch extends Group {
  readonly model: AgentModel;
  /** Metres, along the model's longest side. */
  readonly length: number;
  readonly levels: Instances[];
  /** Per agent, at each level. */
  readonly triangles: number[];
  /** Only agents near enough for the finest model show theirs. */
  private readonly shadows: Mesh;

  constructor(model: AgentModel, agents: number, uniforms: BodyUniforms) {
    super();
    this.model = model;
    this.length = Math.max(...new Box3().setFromObject(new Mesh(model.levels[0])).getSize(new Vector3()));
    this.triangles = model.levels.map((shape) => (shape.index?.count ?? 0) / 3);
    const material = bodyMaterial(model, this.length, uniforms);
    this.levels = model.levels.map((shape, level) => {
      const extra = this.triangles[level] - this.triangles[2];
      const instances = new Instances(Math.min(agents, Math.ceil(TRIANGLE_BUDGET / extra)));
      this.add(instances.drawAs(shape, material));
      return instances;
    });
    const square = new PlaneGeometry(2, 2).rotateX(-Math.PI / 2);
    this.shadows = this.levels[0].drawAs(square, contactShadowMaterial(model));
    this.add(this.shadows);
  }

  /** `hasShadows` covers both the patches under agents and the scene's shadows on them. */
  upload(hasShadows: boolean): void {
    for (const level of this.levels) level.upload();
    for (const mesh of this.children) mesh.receiveShadow = hasShadows;
    this.shadows.visible &&= hasShadows;
  }
}
