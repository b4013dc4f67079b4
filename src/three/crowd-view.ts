import { type Camera, Frustum, Group, Matrix4, Plane, type Ray, Vector3 } from 'three';
import { BODIES, type BodyName, resized } from '../common/body.ts';
import { gaitCycle, gaitEffort } from '../perception/gait.ts';
import { distinctColor } from './colors.ts';
import { Batch } from './crowd/batch.ts';
import { type ColoringName, POSE_SCALES } from './crowd/coloring.ts';
import { chooseLevels, SIZE_CLASSES, sizeClassOf } from './crowd/detail.ts';
import { INSTANCE } from './crowd/instances.ts';
import { modelOf, stretchOf } from './models/models.ts';
import { POSE, readPose } from './poses.ts';

/** A run of consecutive agents that look alike. */
export interface GroupLook {
  body: BodyName;
  count: number;
  /** Metres. The model is stretched to fit; both default to the body's own. */
  radius?: number;
  height?: number;
  /** sRGB, for shirts or the front of an ant. Without it, agents vary. */
  color?: number;
}

interface DrawnGroup {
  first: number;
  end: number;
  batch: Batch;
  /** Metres at which a flier is drawn above its feet. */
  altitude: number;
  groupColor: number;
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

  protected readonly poses: Float32Array;
  /** Per agent: multiples of its model's size, and its own colour or `VARIED`. */
  private readonly widths: Float32Array;
  private readonly heights: Float32Array;
  private readonly tints: Int32Array;
  private readonly groups: DrawnGroup[];
  private readonly batches = new Map<BodyName, Batch>();
  /** At each level, those of the heaviest model. */
  private readonly triangles: number[];
  private readonly uniforms = { tintsWholeBody: { value: false }, speckAngle: { value: 0 } };
  private readonly sizeClasses: Uint8Array;
  private readonly enlargements: Float32Array;
  private readonly classCounts = new Uint32Array(SIZE_CLASSES);
  private readonly classLevels = new Uint8Array(SIZE_CLASSES);
  // The camera and the cut, in the poses' space.
  private readonly frustum = new Frustum();
  private readonly eye = new Vector3();
  /** An orthographic camera shows everyone as large as a perspective one would at this range. */
  private fixedRange: number | undefined;
  private readonly localCut = new Plane();
  private readonly scratchMatrix = new Matrix4();

  /** `poses` is laid out as `packPoses` does it, with the groups' agents in order. */
  constructor(looks: readonly GroupLook[], poses: Float32Array) {
    super();
    this.poses = poses;
    this.sizeClasses = new Uint8Array(poses.length / POSE.stride).fill(UNSEEN);
    this.enlargements = new Float32Array(this.sizeClasses.length);
    this.widths = this.enlargements.slice();
    this.heights = this.enlargements.slice();
    this.tints = new Int32Array(this.sizeClasses.length);
    let end = 0;
    this.groups = looks.map(({ body, count, radius, height, color }, index) => {
      const batch = this.batches.get(body) ?? this.addBatch(body, looks);
      const stretch = stretchOf(body, resized(BODIES[body], radius, height));
      for (let agent = end; agent < end + count; agent++)
        this.restyle(agent, stretch.width, stretch.height, color);
      end += count;
      return {
        first: end - count,
        end,
        batch,
        altitude: stretch.altitude,
        groupColor: color ?? distinctColor(index),
      };
    });
    const batches = [...this.batches.values()];
    this.triangles = [0, 1, 2].map((level) => Math.max(...batches.map((batch) => batch.triangles[level])));
  }

  /** Call before drawing, once the poses or the camera have changed. `viewHeight` is in pixels. */
  update(camera: Camera, viewHeight: number): void {
    this.takeView(camera);
    const pixelsPerClipUnit = (camera.projectionMatrix.elements[5] * viewHeight) / 2;
    this.classCounts.fill(0);
    for (const group of this.groups) this.measure(group, pixelsPerClipUnit);
    chooseLevels(this.classCounts, this.triangles, this.classLevels);
    for (const batch of this.batches.values()) for (const level of batch.levels) level.count = 0;
    for (const group of this.groups) this.fill(group);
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
    for (const { first, end, batch, altitude } of this.groups) {
      for (let agent = first; agent < end; agent++) {
        if (this.sizeClasses[agent] === UNSEEN) continue;
        const size = this.lengthOf(agent, batch) * this.enlargements[agent];
        readPose(this.poses, agent, 'position', centre);
        centre.addScaledVector(readPose(this.poses, agent, 'up', up), altitude + 0.35 * size);
        const range = centre.distanceTo(ray.origin);
        const miss = ray.distanceToPoint(centre) / Math.max(0.6 * size, slack * range);
        if (range < reach + size && miss < leastMiss) [found, leastMiss] = [agent, miss];
      }
    }
    return found;
  }

  /** `width` and `height` are multiples of the model's. */
  protected restyle(agent: number, width: number, height: number, color = VARIED): void {
    this.widths[agent] = width;
    this.heights[agent] = height;
    this.tints[agent] = color;
  }

  /** Metres along its longest side. */
  private lengthOf(agent: number, { length }: Batch): number {
    return length * Math.max(this.widths[agent], this.heights[agent]);
  }

  private addBatch(body: BodyName, looks: readonly GroupLook[]): Batch {
    const agents = looks.reduce((sum, look) => sum + (look.body === body ? look.count : 0), 0);
    const batch = new Batch(modelOf(body), agents, this.uniforms);
    this.batches.set(body, batch);
    this.add(batch);
    return batch;
  }

  private takeView(camera: Camera): void {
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
  private measure({ first, end, batch, altitude }: DrawnGroup, pixelsPerClipUnit: number): void {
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
    const greatest = batch.model.speckColor === undefined ? GREATEST_ENLARGEMENT : GREATEST_SPECK_ENLARGEMENT;
    for (let agent = first; agent < end; agent++) {
      const at = agent * POSE.stride;
      const x = poses[at + POSE.position];
      const y = poses[at + POSE.position + 1];
      const z = poses[at + POSE.position + 2];
      sizeClasses[agent] = UNSEEN;
      if (poses[at + POSE.entry] === 0 || agent === hiddenAgent || (cut && sideOf(cut, x, y, z) < 0))
        continue;
      const length = this.lengthOf(agent, batch);
      const margin = -(greatest * length + altitude);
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

  private fill(group: DrawnGroup): void {
    const { poses, sizeClasses, classLevels, enlargements, widths, heights, tints } = this;
    const { levels, model } = group.batch;
    const scale = POSE_SCALES[this.coloring];
    const tint = this.coloring === 'group' ? group.groupColor : undefined;
    for (let agent = group.first; agent < group.end; agent++) {
      if (sizeClasses[agent] === UNSEEN) continue;
      const instances = levels[classLevels[sizeClasses[agent]]];
      const { floats } = instances;
      const from = agent * POSE.stride;
      const to = instances.count++ * INSTANCE.stride;
      for (let offset = 0; offset < POSE.walked; offset++) floats[to + offset] = poses[from + offset];
      for (let axis = 0; axis < 3 && group.altitude > 0; axis++)
        floats[to + axis] += group.altitude * poses[from + POSE.up + axis];
      floats[to + INSTANCE.cycle] = gaitCycle(poses[from + POSE.walked], model.stride * widths[agent], agent);
      floats[to + INSTANCE.effort] = gaitEffort(poses[from + POSE.speed]);
      floats[to + INSTANCE.agent] = agent;
      floats[to + INSTANCE.width] = widths[agent] * enlargements[agent];
      floats[to + INSTANCE.height] = heights[agent] * enlargements[agent];
      floats[to + INSTANCE.tint] = scale ? scale.colorOf(poses, agent) : (tint ?? tints[agent]);
    }
  }
}

/** Metres in front of a plane. */
function sideOf({ normal, constant }: Plane, x: number, y: number, z: number): number {
  return normal.x * x + normal.y * y + normal.z * z + constant;
}
