import { type Camera, Frustum, Group, Matrix4, Plane, type Ray, Vector3 } from 'three';
import { BODIES, type Body, type BodyName, type FittedBodyName, flies } from '../common/body.ts';
import { POSE } from '../library/poses.ts';
import type { PoseFeed } from '../library/views/pose-feed.ts';
import { gaitCycle, gaitEffort } from '../perception/gait.ts';
import { colorOf, distinctColor } from './colors.ts';
import { Batch } from './crowd/batch.ts';
import { type ColoringName, POSE_SCALES } from './crowd/coloring.ts';
import { chooseLevels, SIZE_CLASSES, sizeClassOf } from './crowd/detail.ts';
import { capacityFor, INSTANCE } from './crowd/instances.ts';
import { discard } from './dispose.ts';
import { modelOf } from './models/models.ts';
import { readPose } from './poses.ts';

interface DrawnGroup {
  batch: Batch;
  isFlier: boolean;
  /** The radius and height, in metres, at which the model is not stretched. */
  unstretched: Pick<Body, 'radius' | 'height'>;
  /** sRGB, for shirts or the front of an ant: the group's own or `VARIED`, and that for colouring by group. */
  color: number;
  keyColor: number;
}

const UNSEEN = 255;
const VARIED = -1;
const GREATEST_ENLARGEMENT = 2.6;
/** An agent is a speck if, even enlarged, it spans under this share of the least pixels. One that glows grows further. */
const SPECK_SHARE = 0.45;
const GREATEST_SPECK_ENLARGEMENT = 4.5;

/** Draws a crowd in at most four draw calls for each kind of body, however many agents and groups it has. */
export class CrowdView extends Group {
  coloring: ColoringName = 'natural';
  /** An agent that would span fewer pixels is drawn larger, by up to 2.6 times unless it is a speck. 0 keeps true sizes. */
  leastPixels = 0;
  /** Below 1, coarser models take over sooner. */
  detail = 1;
  hasShadows = true;
  /** Agents with their feet on the negative side, in world space, are left out. */
  cut: Plane | undefined;
  /** Left out, for a camera that stands in its place. */
  hiddenAgent: number | undefined;

  /** sRGB, by `Agent.id`. They win over a group's. */
  readonly colors = new Map<number, number>();

  private readonly feed: PoseFeed;
  private readonly model: FittedBodyName | undefined;
  /** As of the latest update. */
  private poses: Float32Array = new Float32Array(0);
  private groups: DrawnGroup[] = [];
  private readonly batches = new Map<BodyName, Batch>();
  /** At each level, those of the heaviest model. */
  private triangles: number[] = [];
  private readonly uniforms = { tintsWholeBody: { value: false }, speckAngle: { value: 0 } };
  private sizeClasses = new Uint8Array(0);
  private enlargements = new Float32Array(0);
  private readonly classCounts = new Uint32Array(SIZE_CLASSES);
  private readonly classLevels = new Uint8Array(SIZE_CLASSES);
  // The camera and the cut, in the poses' space.
  private readonly frustum = new Frustum();
  private readonly eye = new Vector3();
  /** An orthographic camera shows everyone as large as a perspective one would at this range. */
  private fixedRange: number | undefined;
  private readonly localCut = new Plane();
  private readonly scratchMatrix = new Matrix4();

  /** Each group has the model of its own body, unless one `model` is given for all. */
  constructor(feed: PoseFeed, model?: FittedBodyName) {
    super();
    this.feed = feed;
    this.model = model;
    this.makeRoom(feed.poses().length / POSE.stride);
  }

  /** Call before drawing, once the poses or the camera have changed. `viewHeight` is in pixels. */
  update(camera: Camera, viewHeight: number): void {
    this.poses = this.feed.poses();
    this.makeRoom(this.poses.length / POSE.stride);
    this.readView(camera);
    const pixelsPerClipUnit = (camera.projectionMatrix.elements[5] * viewHeight) / 2;
    this.classCounts.fill(0);
    this.measure(pixelsPerClipUnit);
    chooseLevels(this.classCounts, this.triangles, this.classLevels);
    for (const batch of this.batches.values()) for (const level of batch.levels) level.count = 0;
    this.fill();
    this.visible = this.poses.length > 0;
    for (const batch of this.batches.values()) batch.upload(this.hasShadows);
    this.uniforms.tintsWholeBody.value = this.coloring !== 'natural';
    this.uniforms.speckAngle.value =
      (SPECK_SHARE * this.leastPixels) / (GREATEST_ENLARGEMENT * pixelsPerClipUnit);
  }

  /**
   * The drawn agent that a ray in the poses' space comes nearest to, within its own size or `slack`
   * radians. `reach` is the distance at which something solid stops the ray.
   */
  agentAlong(ray: Ray, slack: number, reach: number): number | undefined {
    const [centre, up] = [new Vector3(), new Vector3()];
    let found: number | undefined;
    let leastMiss = 1;
    const { poses } = this;
    for (let agent = 0, at = 0; at < poses.length; agent++, at += POSE.stride) {
      if (this.sizeClasses[agent] === UNSEEN) continue;
      const group = this.groups[poses[at + POSE.group]];
      const size = lengthOf(group, poses, at) * this.enlargements[agent];
      readPose(poses, agent, 'position', centre);
      centre.addScaledVector(readPose(poses, agent, 'up', up), altitudeOf(group, poses, at) + 0.35 * size);
      const range = centre.distanceTo(ray.origin);
      const miss = ray.distanceToPoint(centre) / Math.max(0.6 * size, slack * range);
      if (range < reach + size && miss < leastMiss) [found, leastMiss] = [agent, miss];
    }
    return found;
  }

  /** Frees what it made. */
  free(): void {
    this.batches.forEach(discard);
    this.batches.clear();
  }

  private makeRoom(agents: number): void {
    const capacity = capacityFor(agents);
    if (capacity <= this.sizeClasses.length) return;
    this.free();
    this.sizeClasses = new Uint8Array(capacity);
    this.enlargements = new Float32Array(capacity);
    this.groups = this.feed.looks.groups.map(({ body, colour }, index) => {
      const model = this.model ?? body;
      const batch = this.batches.get(model) ?? new Batch(modelOf(model), capacity, this.uniforms);
      this.batches.set(model, batch);
      this.add(batch);
      // The model of another body keeps its own proportions.
      const { radius } = BODIES[model];
      const color = colorOf(colour);
      return {
        batch,
        isFlier: flies(BODIES[body]),
        unstretched: { radius, height: (BODIES[body].height * radius) / BODIES[body].radius },
        color: color ?? VARIED,
        keyColor: color ?? distinctColor(index),
      };
    });
    this.triangles = [0, 1, 2].map((level) =>
      Math.max(0, ...this.groups.map(({ batch }) => batch.triangles[level])),
    );
  }

  private readView(camera: Camera): void {
    const matrix = this.scratchMatrix;
    this.updateWorldMatrix(true, false);
    camera.updateMatrixWorld();
    matrix.multiplyMatrices(camera.projectionMatrix, camera.matrixWorldInverse).multiply(this.matrixWorld);
    this.frustum.setFromProjectionMatrix(matrix);
    matrix.copy(this.matrixWorld).invert();
    this.eye.setFromMatrixPosition(camera.matrixWorld).applyMatrix4(matrix);
    const isOrthographic = camera.projectionMatrix.elements[11] === 0;
    this.fixedRange = isOrthographic ? matrix.getMaxScaleOnAxis() : undefined;
    if (this.cut) this.localCut.copy(this.cut).applyMatrix4(matrix);
  }

  /** Finds who is in view, and how large. */
  private measure(pixelsPerClipUnit: number): void {
    const {
      poses,
      sizeClasses,
      enlargements,
      classCounts,
      leastPixels,
      detail,
      hiddenAgent,
      eye,
      fixedRange,
    } = this;
    const [right, left, bottom, top] = this.frustum.planes;
    const cut = this.cut && this.localCut;
    for (let agent = 0, at = 0; at < poses.length; agent++, at += POSE.stride) {
      const x = poses[at + POSE.position];
      const y = poses[at + POSE.position + 1];
      const z = poses[at + POSE.position + 2];
      sizeClasses[agent] = UNSEEN;
      if (poses[at + POSE.entry] === 0 || agent === hiddenAgent || (cut && sideOf(cut, x, y, z) < 0))
        continue;
      const group = this.groups[poses[at + POSE.group]];
      const greatest =
        group.batch.model.speckColor === undefined ? GREATEST_ENLARGEMENT : GREATEST_SPECK_ENLARGEMENT;
      const length = lengthOf(group, poses, at);
      const margin = -(greatest * length + altitudeOf(group, poses, at));
      if (sideOf(right, x, y, z) < margin || sideOf(left, x, y, z) < margin) continue;
      if (sideOf(bottom, x, y, z) < margin || sideOf(top, x, y, z) < margin) continue;
      const range = Math.sqrt(
        (x - eye.x) * (x - eye.x) + (y - eye.y) * (y - eye.y) + (z - eye.z) * (z - eye.z),
      );
      const pixels = (pixelsPerClipUnit * length) / (fixedRange ?? range);
      const wanted = leastPixels / pixels;
      const limit = Math.min(greatest, Math.max(GREATEST_ENLARGEMENT, SPECK_SHARE * wanted));
      enlargements[agent] = pixels < leastPixels ? Math.min(limit, wanted) : 1;
      sizeClasses[agent] = sizeClassOf(pixels * enlargements[agent] * detail);
      classCounts[sizeClasses[agent]]++;
    }
  }

  private fill(): void {
    const { poses, sizeClasses, classLevels, enlargements, colors } = this;
    const scale = POSE_SCALES[this.coloring];
    const isByGroup = this.coloring === 'group';
    for (let agent = 0, from = 0; from < poses.length; agent++, from += POSE.stride) {
      if (sizeClasses[agent] === UNSEEN) continue;
      const group = this.groups[poses[from + POSE.group]];
      const { levels, model } = group.batch;
      const instances = levels[classLevels[sizeClasses[agent]]];
      const { floats } = instances;
      const to = instances.count++ * INSTANCE.stride;
      const width = widthOf(group, poses, from);
      const ownColor = colors.size > 0 ? colors.get(poses[from + POSE.track]) : undefined;
      for (let offset = 0; offset < POSE.walked; offset++) floats[to + offset] = poses[from + offset];
      for (let axis = 0; axis < 3 && group.isFlier; axis++)
        floats[to + axis] += altitudeOf(group, poses, from) * poses[from + POSE.up + axis];
      floats[to + INSTANCE.cycle] = gaitCycle(poses[from + POSE.walked], model.stride * width, agent);
      floats[to + INSTANCE.effort] = gaitEffort(poses[from + POSE.speed]);
      floats[to + INSTANCE.agent] = agent;
      floats[to + INSTANCE.width] = width * enlargements[agent];
      floats[to + INSTANCE.height] = heightOf(group, poses, from) * enlargements[agent];
      floats[to + INSTANCE.tint] = scale
        ? scale.colorOf(poses, agent)
        : (ownColor ?? (isByGroup ? group.keyColor : group.color));
    }
  }
}

/** In multiples of the model's, for the pose that starts at `at`. */
function widthOf({ unstretched }: DrawnGroup, poses: Float32Array, at: number): number {
  return poses[at + POSE.radius] / unstretched.radius;
}

/** A flier's height says how high it flies, and does not stretch it. */
function heightOf(group: DrawnGroup, poses: Float32Array, at: number): number {
  return group.isFlier ? widthOf(group, poses, at) : poses[at + POSE.height] / group.unstretched.height;
}

/** Metres at which the model is drawn above the feet. */
function altitudeOf({ isFlier }: DrawnGroup, poses: Float32Array, at: number): number {
  return isFlier ? Math.max(0, poses[at + POSE.height] - 2 * poses[at + POSE.radius]) : 0;
}

/** Metres along the stretched model's longest side. */
function lengthOf(group: DrawnGroup, poses: Float32Array, at: number): number {
  return group.batch.length * Math.max(widthOf(group, poses, at), heightOf(group, poses, at));
}

/** Metres in front of a plane. */
function sideOf({ normal, constant }: Plane, x: number, y: number, z: number): number {
  return normal.x * x + normal.y * y + normal.z * z + constant;
}
