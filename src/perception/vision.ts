// Ricks and Egbert's approximate vision (section 4.4, as drawn in their Fig. 7), and the two cases it
// cannot decide: neighbours just over a crease, and neighbours beyond a sheet but outside the foot discs.

import { Vector3 } from 'three';
import { readVector } from '../common/vectors.ts';
import { FRAME, faceNormal, type Place } from '../surface/atlas.ts';
import type { Surface } from '../surface/surface.ts';
import { StraightWalk } from '../surface/walk/straight-walk.ts';
import { FOLD_LIMIT_COSINE } from '../surface/walk/unfolding.ts';
import { axisGap, type Bodies, fitsUnder, placeOf } from './bodies.ts';

/** Ground whose normals agree this well, and which is level to within a radius, is one ground. */
const SMOOTH_COSINE = 0.5;
/** How far ahead a touch is felt, and how near it is. Bodies on the two sides of a sheet come no nearer than 1. */
const TOUCH_SECONDS = 0.4;
const TOUCH_SHARE = 0.97;

/** The tests give the same answer whichever of a pair asks, since RVO counts on each doing its half. */
export class Vision {
  private readonly surface: Surface;
  private readonly bodies: Bodies;
  private readonly walk: StraightWalk;
  private readonly place: Place = { face: 0, x: 0, y: 0 };
  private readonly from = new Vector3();
  private readonly to = new Vector3();
  private readonly normal = new Vector3();
  private readonly foot = new Vector3();
  private readonly crossing = new Vector3();

  constructor(surface: Surface, bodies: Bodies) {
    this.surface = surface;
    this.bodies = bodies;
    this.walk = new StraightWalk(surface);
  }

  /** Whether a straight walk along the surface joins two agents that are near in space. */
  shareGround(agent: number, other: number): boolean {
    const { point, face, radius } = this.bodies;
    const { frames } = this.surface;
    const first = this.bodies.id[agent] < this.bodies.id[other] ? agent : other;
    const second = agent + other - first;
    const near = FRAME.stride * face[first] + FRAME.normal;
    const far = FRAME.stride * face[second] + FRAME.normal;
    let cosine = 0;
    let step = 0;
    for (let axis = 0; axis < 3; axis++) {
      cosine += frames[near + axis] * frames[far + axis];
      step +=
        ((frames[near + axis] + frames[far + axis]) * (point[3 * first + axis] - point[3 * second + axis])) /
        2;
    }
    if (cosine > SMOOTH_COSINE && Math.abs(step) < radius[first]) return true;
    return cosine >= FOLD_LIMIT_COSINE && this.walksTo(first, second);
  }

  passesUnder(agent: number, other: number): boolean {
    return fitsUnder(this.bodies, agent, other) && this.shareGround(agent, other);
  }

  private walksTo(agent: number, other: number): boolean {
    const { bodies } = this;
    const normal = faceNormal(this.surface, bodies.face[other], this.normal);
    return this.walk.reaches(
      placeOf(bodies, agent, this.place),
      readVector(bodies.point, other, this.to),
      normal,
    );
  }

  /** Whether two agents that share no ground can see each other's heads. */
  seeEachOther(agent: number, other: number): boolean {
    const first = this.bodies.id[agent] < this.bodies.id[other] ? agent : other;
    const second = agent + other - first;
    const from = this.headOf(first, this.from);
    const to = this.headOf(second, this.to);
    const byFirst = this.judgeByFootDisc(first, from, to);
    const bySecond = this.judgeByFootDisc(second, to, from);
    if (byFirst === 'hidden' || bySecond === 'hidden') return false;
    if (byFirst === 'clear' && bySecond === 'clear') return true;
    const distance = to.sub(from).length();
    return !this.surface.occluders.blocks(from, to.divideScalar(distance), distance);
  }

  /** Bodies that are about to meet feel each other, as round a rim or across a slit, whatever lies between. */
  willTouch(agent: number, other: number): boolean {
    const { bodies, from, to } = this;
    axisGap(bodies, agent, other, from);
    readVector(bodies.velocity, other, to).sub(readVector(bodies.velocity, agent, this.foot));
    const soonest = Math.min(TOUCH_SECONDS, Math.max(0, -from.dot(to) / (to.lengthSq() || 1)));
    const contact = TOUCH_SHARE * (bodies.radius[agent] + bodies.radius[other]);
    return from.addScaledVector(to, soonest).lengthSq() < contact * contact;
  }

  private headOf(agent: number, result: Vector3): Vector3 {
    const { position, up, radius, height } = this.bodies;
    readVector(up, agent, result).multiplyScalar(height[agent] - radius[agent]);
    return result.add(readVector(position, agent, this.foot));
  }

  /** What the agent's own ground says about the line from its head to another head. */
  private judgeByFootDisc(agent: number, head: Vector3, farHead: Vector3): 'clear' | 'hidden' | 'unsure' {
    const { position, up, radius, height } = this.bodies;
    const foot = readVector(position, agent, this.foot);
    const headLevel = height[agent] - radius[agent];
    const farLevel = this.crossing.subVectors(farHead, foot).dot(readVector(up, agent, this.normal));
    if (farLevel > headLevel + height[agent]) return 'hidden';
    if (farLevel >= 0) return 'clear';
    this.crossing.lerpVectors(head, farHead, headLevel / (headLevel - farLevel));
    // The foot disc's radius is the body's height.
    return this.crossing.distanceTo(foot) < height[agent] ? 'hidden' : 'unsure';
  }
}
