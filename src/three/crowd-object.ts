import { type Camera, Color, type ColorRepresentation, LOD, Matrix4, type Object3D, Vector3 } from 'three';
import { FITTED_BODY_NAMES } from '../common/body.ts';
import { requireOneOf } from '../common/checks.ts';
import { InputError } from '../common/input-error.ts';
import { readVector } from '../common/vectors.ts';
import { Agent } from '../library/agent.ts';
import { refuse, requireOptions } from '../library/arguments.ts';
import { SurfaceCrowd } from '../library/surface-crowd.ts';
import { BuiltInFigures } from './figures/built-in.ts';
import type { Figures } from './figures/figures.ts';
import { OwnFigures } from './figures/own.ts';

export interface CrowdObjectOptions {
  /**
   * One of our walking models, or any object of yours: in the world's units, with its feet at the origin, y up
   * and facing along z. It is scaled for agents of another size than the surface's. Default: the surface's body.
   */
  model?: 'ant' | 'person' | Object3D;
}

const LEAST_CAPACITY = 64;

/**
 * Draws a crowd in a few calls. Add it anywhere in the scene: it stays on the crowd's mesh, and keeps itself up
 * to date. It is an `LOD` because renderers update those before they gather what to draw.
 */
export class CrowdObject extends LOD {
  private readonly crowd: SurfaceCrowd;
  private readonly model: NonNullable<CrowdObjectOptions['model']>;
  /** Agents are drawn relative to this, so that a mesh far from zero keeps its detail in 32 bits. */
  private readonly origin: Vector3;
  private readonly colors = new WeakMap<Agent, number>();
  private figures: Figures | undefined;
  private readonly scratch = new Matrix4();

  constructor(crowd: SurfaceCrowd, options: CrowdObjectOptions = {}) {
    super();
    if (!(crowd instanceof SurfaceCrowd)) refuse('crowd', 'a SurfaceCrowd', crowd);
    requireOptions('CrowdObject', options, ['model']);
    const { model = crowd.surface.body } = options;
    if (typeof model === 'string') requireOneOf('model', model, FITTED_BODY_NAMES);
    else if (!model?.isObject3D) refuse('model', 'ant, person or an Object3D', model);
    this.crowd = crowd;
    this.model = model;
    this.origin = readVector(crowd.surface.ground.positions, 0, new Vector3());
    this.matrixAutoUpdate = false;
    this.makeRoom(LEAST_CAPACITY);
  }

  /** Tints one agent: the shirt of a person, the front of an ant, or all of your own model. Null undoes it. */
  setColor(agent: Agent, color: ColorRepresentation | null): void {
    if (!(agent instanceof Agent)) refuse('agent', 'what addAgent returned', agent);
    if (agent.isRemoved) throw new InputError(`Agent ${agent.id} has been removed from its crowd.`);
    if (color === null) this.colors.delete(agent);
    else this.colors.set(agent, new Color(color).getHex());
  }

  /** The renderer calls this. Call it yourself only to read the instances before anything has been drawn. */
  override update(camera: Camera): void {
    const { agents } = this.crowd;
    if (!this.figures) return;
    const figures = this.makeRoom(agents.length > 0 ? this.crowd.live.poses.count : 0);
    figures.visible = agents.length > 0;
    if (agents.length === 0) return;
    this.updateMatrixWorld(true);
    figures.show({ host: this.crowd, agents, origin: this.origin, colors: this.colors }, camera);
    // Our models are posed in their own shader, so they would cast the shadow of one at the origin.
    const castsShadow = this.castShadow && figures instanceof OwnFigures;
    figures.traverse((part) => {
      part.castShadow = castsShadow;
      part.receiveShadow = this.receiveShadow;
      part.layers.mask = this.layers.mask;
    });
  }

  override updateMatrixWorld(force?: boolean): void {
    this.standOnMesh();
    super.updateMatrixWorld(force);
  }

  override updateWorldMatrix(updatesParents: boolean, updatesChildren: boolean): void {
    if (updatesParents) this.parent?.updateWorldMatrix(true, false);
    this.standOnMesh();
    super.updateWorldMatrix(false, updatesChildren);
  }

  /** Rays pass through agents, so that a click finds the ground. */
  override raycast(): false {
    return false;
  }

  /** Another view of the same crowd. */
  override clone(): this {
    return new CrowdObject(this.crowd, { model: this.model }) as this;
  }

  /** Takes it out of the scene and frees what it made. The crowd, and your own model, stay as they are. */
  override dispose(): void {
    this.figures?.free();
    this.figures = undefined;
    this.removeFromParent();
    // Older releases of Three.js have no such method.
    super.dispose?.();
  }

  /** Takes the matrix that undoes its parent's. */
  private standOnMesh(): void {
    const { matrix, scratch, parent } = this;
    matrix.makeTranslation(this.origin).premultiply(this.crowd.surface.placement.matrix);
    if (parent) matrix.premultiply(scratch.copy(parent.matrixWorld).invert());
    this.matrixWorldNeedsUpdate = true;
  }

  private makeRoom(slots: number): Figures {
    if (this.figures && slots <= this.figures.capacity) return this.figures;
    const { model } = this;
    const capacity = 2 ** Math.ceil(Math.log2(slots));
    const figures =
      typeof model === 'string' ? new BuiltInFigures(model, capacity) : new OwnFigures(model, capacity);
    this.figures?.free();
    this.figures = figures;
    this.add(figures);
    return figures;
  }
}
