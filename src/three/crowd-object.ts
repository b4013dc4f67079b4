import { type Camera, Color, type ColorRepresentation, LOD, Matrix4, type Object3D } from 'three';
import { FITTED_BODY_NAMES } from '../common/body.ts';
import { requireOneOf } from '../common/checks.ts';
import { InputError } from '../common/input-error.ts';
import { Agent } from '../library/agent.ts';
import { refuse, requireOptions } from '../library/arguments.ts';
import { POSE } from '../library/poses.ts';
import { SurfaceCrowd } from '../library/surface-crowd.ts';
import { feedOf, type PoseFeed } from '../library/views/pose-feed.ts';
import type { RemoteCrowd } from '../library/worker/remote-crowd.ts';
import { OwnModelView } from './crowd/own-model-view.ts';
import { CrowdView } from './crowd-view.ts';

export interface CrowdObjectOptions {
  /**
   * One of our walking models, or any object of yours: in the world's units, with its feet at the origin, y up
   * and facing along z. It is scaled for agents of another size than the surface's. Default: each group's body.
   */
  model?: 'ant' | 'person' | Object3D;
}

/** Pixels. An `LOD` is told of the camera but not of the canvas, so detail is chosen for a usual one. */
const VIEW_HEIGHT = 1080;

/**
 * Draws a crowd in a few calls. Add it anywhere in the scene: it stays on the crowd's mesh, and keeps itself up
 * to date. It is an `LOD` because renderers update those before they gather what to draw.
 */
export class CrowdObject extends LOD {
  private readonly crowd: SurfaceCrowd | RemoteCrowd;
  private readonly model: CrowdObjectOptions['model'];
  private readonly feed: PoseFeed;
  private view: CrowdView | OwnModelView | undefined;
  /** The number of colours at which those of agents that have left are next dropped. */
  private colorLimit = 1024;
  private readonly scratch = new Matrix4();

  constructor(crowd: SurfaceCrowd | RemoteCrowd, options: CrowdObjectOptions = {}) {
    super();
    // A test for the class would bring the worker's code into every bundle.
    const feed = crowd instanceof SurfaceCrowd ? feedOf(crowd) : crowd?.feed;
    if (!feed) refuse('crowd', 'a SurfaceCrowd, or what connectCrowd resolves to', crowd);
    requireOptions('CrowdObject', options, ['model']);
    const { model } = options;
    if (typeof model === 'string') requireOneOf('model', model, FITTED_BODY_NAMES);
    else if (model !== undefined && !model?.isObject3D) refuse('model', 'ant, person or an Object3D', model);
    this.crowd = crowd;
    this.model = model;
    this.feed = feed;
    this.matrixAutoUpdate = false;
    this.view = typeof model === 'object' ? new OwnModelView(feed, model) : new CrowdView(feed, model);
    this.add(this.view);
  }

  /**
   * Tints one agent, given as itself or by its `id`: the shirt of a person, the front of an ant, or all of your
   * own model. Null gives it its group's colour again.
   */
  setColor(agent: Agent | number, color: ColorRepresentation | null): void {
    const id = agent instanceof Agent ? agent.id : agent;
    if (!Number.isInteger(id) || id < 0) refuse('agent', 'what addAgent returned, or its id', agent);
    if (agent instanceof Agent && agent.isRemoved)
      throw new InputError(`Agent ${id} has been removed from its crowd.`);
    if (color === null) this.view?.colors.delete(id);
    else this.view?.colors.set(id, new Color(color).getHex());
  }

  /** The renderer calls this. Call it yourself only to read the instances before anything has been drawn. */
  override update(camera: Camera): void {
    const { view } = this;
    if (!view) return;
    if (view.colors.size > this.colorLimit) this.dropOldColors(view.colors);
    this.updateMatrixWorld(true);
    view.update(camera, VIEW_HEIGHT);
    // The view may have new meshes, and the renderer has already passed through the scene's matrices.
    view.updateMatrixWorld(true);
    // Our models are posed in their own shader, so they would cast the shadow of one at the origin.
    const castsShadow = this.castShadow && view instanceof OwnModelView;
    view.traverse((part) => {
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
    this.view?.removeFromParent().free();
    this.view = undefined;
    this.removeFromParent();
    // Older releases of Three.js have no such method.
    super.dispose?.();
  }

  /** Follows the crowd's mesh, whatever its own parent does. */
  private standOnMesh(): void {
    const { matrix, scratch, parent } = this;
    const { x, y, z } = this.feed.looks.origin;
    matrix.makeTranslation(x, y, z).premultiply(this.feed.matrix());
    if (parent) matrix.premultiply(scratch.copy(parent.matrixWorld).invert());
    this.matrixWorldNeedsUpdate = true;
  }

  /** Ids beyond the newest on show stay, since a worker's agents are shown a little late. */
  private dropOldColors(colors: Map<number, number>): void {
    const poses = this.feed.poses();
    const present = new Set<number>();
    let newest = -1;
    for (let at = 0; at < poses.length; at += POSE.stride) {
      if (poses[at + POSE.entry] === 0) continue;
      present.add(poses[at + POSE.track]);
      newest = Math.max(newest, poses[at + POSE.track]);
    }
    for (const id of colors.keys()) if (id < newest && !present.has(id)) colors.delete(id);
    this.colorLimit = Math.max(this.colorLimit, 2 * colors.size);
  }
}
