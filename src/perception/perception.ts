import { Vector3 } from 'three';
import { FRAME } from '../surface/atlas.ts';
import { Memory } from '../surface/memory.ts';
import { magnitude, type Vector2D } from '../surface/plane.ts';
import type { Surface } from '../surface/surface.ts';
import { Unfolding } from '../surface/unfolding.ts';
import { readVector } from '../surface/vectors.ts';
import { axisGap, type Bodies, figureOf, fitsUnder, onAxis } from './bodies.ts';
import { Centres, extentOf } from './centres.ts';
import type { Figure } from './figures.ts';
import { footInSpace } from './legs.ts';
import { perceiveWalls, type WallsInReach, wallsInReach } from './near-walls.ts';
import { Shortlist } from './shortlist.ts';
import { MAXIMUM_NEIGHBOURS, NEIGHBOUR, Surroundings } from './surroundings.ts';
import { Vision } from './vision.ts';

/** Body radii within which agents notice each other. */
export const RANGE = 10;
/** Beyond this many radii, only those count that will come that near within `NOTICE_SECONDS`. */
const CLOSE_RANGE = 4;
const NOTICE_SECONDS = 0.6;
/** Bodies that pass at this share of the contact distance in height only brush each other. */
const GRAZING = 0.92;
/** How much the feet count in the direction to a leaning neighbour, against the nearest points of the bodies. */
const FEET_WEIGHT = 0.2;
/** Some of the nearest will turn out to be hidden. */
const CANDIDATES = MAXIMUM_NEIGHBOURS + 4;

/** The count of a shortlist that has to be made again. */
const OUTDATED = 255;
/** Bodies whose up vectors agree this well with their own ground's normal stand square on it. */
const SQUARE_COSINE = 0.995;
/** Two stand level if their normals and up vectors agree this well, and their feet to the next many radii in height. */
const LEVEL_COSINE = 0.99999;
const LEVEL_STEP = 0.1;
/** Up vectors that agree less than this lean different ways, and a body over the next many radii is tall. */
const ASKEW_COSINE = 0.9;
const TALL = 3;

const STILL: Vector2D = { x: 0, y: 0 };

/** Lays out each agent's neighbours and walls in its own tangent plane. */
export class Perception {
  /** Everyone's centre, as of the last `refresh`. */
  readonly centres: Centres;
  /** By group. */
  private readonly ranges: number[];
  private readonly walls: WallsInReach[];
  private readonly hasOneFigure: boolean;
  private readonly surface: Surface;
  private readonly bodies: Bodies;
  private readonly unfolding: Unfolding;
  private readonly vision: Vision;
  private readonly usesVision: boolean;
  private readonly surroundings = new Surroundings();
  private readonly nearest = new Shortlist(CANDIDATES);
  /** Per agent, its last shortlist. Nobody outside it can come to touch within a few steps. */
  private readonly noticed: Int32Array;
  private readonly noticedCounts: Uint8Array;
  private readonly foot = new Vector3();
  private readonly vector = new Vector3();
  private readonly normal = new Vector3();
  private readonly axis = new Vector3();
  private readonly offset: Vector2D = { x: 0, y: 0 };
  private readonly intent: Vector2D = { x: 0, y: 0 };
  private readonly velocity: Vector2D = { x: 0, y: 0 };

  /** Without vision, everyone in range is a neighbour, projected straight onto the tangent plane. */
  constructor(surface: Surface, bodies: Bodies, usesVision: boolean, memory = new Memory()) {
    this.surface = surface;
    this.bodies = bodies;
    this.usesVision = usesVision;
    this.unfolding = new Unfolding(surface);
    this.vision = new Vision(surface, bodies);
    // A giant walks no faster than the rest, so it looks no further beyond its own skin.
    const rangeOf = (figure: Figure): number =>
      Math.max(2 * figure.radius + (RANGE - 2) * surface.body.radius, 2 * extentOf(figure));
    this.centres = new Centres(bodies, rangeOf, memory);
    this.noticed = memory.share('noticed', () => new Int32Array(CANDIDATES * bodies.count));
    this.noticedCounts = memory.share('noticed counts', () => new Uint8Array(bodies.count).fill(OUTDATED));
    this.ranges = bodies.figures.map(rangeOf);
    this.walls = wallsInReach(surface, bodies.figures);
    this.hasOneFigure = new Set(bodies.figures).size === 1;
  }

  /** Files the agents where they now stand. Those that `isPresent` leaves out are seen by nobody. */
  refresh(isPresent?: (agent: number) => boolean): void {
    this.centres.clear();
    for (let agent = 0; agent < this.bodies.count; agent++)
      if (!isPresent || isPresent(agent)) this.centres.add(agent);
  }

  /** Has those near an agent that comes or goes, and the agent itself, look round in the next step. */
  alertNeighbours(agent: number): void {
    const { centres } = this;
    const count = centres.gatherAround(agent, this.ranges[this.bodies.group[agent]]);
    for (let index = 0; index < count; index++) this.noticedCounts[centres.found[index]] = OUTDATED;
  }

  isAlerted(agent: number): boolean {
    return this.noticedCounts[agent] === OUTDATED;
  }

  /** Unless it `looksRound`, the agent heeds only those that it noticed last time. The next call overwrites the result. */
  perceive(agent: number, looksRound = true): Surroundings {
    const { noticed, noticedCounts, vision, surroundings: result } = this;
    result.agent = agent;
    perceiveWalls(this.walls[this.bodies.group[agent]], this.bodies, agent, result);
    const isHeadAtRisk = (looksRound || this.isAlerted(agent)) && this.findNearest(agent);
    result.neighbourCount = 0;
    const end = CANDIDATES * agent + noticedCounts[agent];
    for (let at = CANDIDATES * agent; at < end && result.neighbourCount < MAXIMUM_NEIGHBOURS; at++) {
      const other = noticed[at];
      if (!this.hasOneFigure && this.passesUnder(agent, other)) this.addLegs(agent, other, result);
      else if (this.usesVision && this.standLevel(agent, other)) this.addLevel(agent, other, result);
      else if (!this.usesVision) this.addSpheres(agent, other, result);
      else if (vision.shareGround(agent, other)) this.addUnfolded(agent, other, result);
      else {
        // Most have no sphere within reach, which spares them the dearer test.
        const before = result.neighbourCount;
        this.addSpheres(agent, other, result);
        if (result.neighbourCount === before || vision.willTouch(agent, other)) continue;
        if (!vision.seeEachOther(agent, other)) result.neighbourCount = before;
      }
    }
    if (isHeadAtRisk) noticedCounts[agent] = OUTDATED;
    return result;
  }

  /** How well the agent's up vector agrees with the normal of its face. */
  private squareness(agent: number): number {
    const { up, face } = this.bodies;
    const { frames } = this.surface;
    const normal = FRAME.stride * face[agent] + FRAME.normal;
    return (
      up[3 * agent] * frames[normal] +
      up[3 * agent + 1] * frames[normal + 1] +
      up[3 * agent + 2] * frames[normal + 2]
    );
  }

  /**
   * Shortlists those that are close, or soon will be. Returns true if the agent is tall and one in range
   * leans another way: over a crease, heads move far faster than feet, and a shortlist lasts only a step.
   */
  private findNearest(agent: number): boolean {
    const { points, found } = this.centres;
    const { bodies, hasOneFigure } = this;
    const { velocity, radius, height, underside } = bodies;
    const at = 3 * agent;
    const up = readVector(this.bodies.up, agent, this.axis);
    const slack = height[agent] - underside[agent] - 2 * radius[agent];
    const close = CLOSE_RANGE * radius[agent];
    const count = this.centres.gatherAround(agent, this.ranges[bodies.group[agent]]);
    this.nearest.count = 0;
    let leastAgreement = 1;
    for (let index = 0; index < count; index++) {
      const other = 3 * found[index];
      if (other === at) continue;
      if (!hasOneFigure && figureOf(bodies, found[index]) !== figureOf(bodies, agent)) {
        this.offerUnlike(agent, found[index]);
        continue;
      }
      const agreement = up.x * bodies.up[other] + up.y * bodies.up[other + 1] + up.z * bodies.up[other + 2];
      if (agreement < leastAgreement) leastAgreement = agreement;
      const x = points[other] - points[at];
      const y = points[other + 1] - points[at + 1];
      const z = points[other + 2] - points[at + 2];
      const squared = x * x + y * y + z * z;
      // Measured from our axis, since tall bodies can meet at the head.
      const level = Math.abs(x * up.x + y * up.y + z * up.z);
      const distance = Math.sqrt(Math.max(0, squared - level * level) + Math.max(0, level - slack) ** 2);
      const closing =
        x * (velocity[at] - velocity[other]) +
        y * (velocity[at + 1] - velocity[other + 1]) +
        z * (velocity[at + 2] - velocity[other + 2]);
      if (distance < close || (distance - close) * distance < closing * NOTICE_SECONDS) {
        this.nearest.offer(found[index], distance);
      }
    }
    for (let index = 0; index < this.nearest.count; index++)
      this.noticed[CANDIDATES * agent + index] = this.nearest.items[index];
    this.noticedCounts[agent] = this.nearest.count;
    return leastAgreement < ASKEW_COSINE && height[agent] > TALL * radius[agent];
  }

  /** Ranks a body of another figure as one of our own that left the same gap. */
  private offerUnlike(agent: number, other: number): void {
    const { bodies, vector, normal } = this;
    const { radius } = bodies;
    const { legs } = figureOf(bodies, other);
    const distance =
      legs && fitsUnder(bodies, agent, other)
        ? readVector(bodies.position, other, vector).distanceTo(this.footOf(agent)) - legs.stride / 2
        : axisGap(bodies, agent, other);
    const gap = distance - radius[agent] - radius[other];
    const speed = readVector(bodies.velocity, other, vector).distanceTo(
      readVector(bodies.velocity, agent, normal),
    );
    const close = (CLOSE_RANGE - 2) * Math.min(radius[agent], radius[other]);
    if (gap < close + speed * NOTICE_SECONDS && !this.passesUnder(other, agent))
      this.nearest.offer(other, gap + 2 * radius[agent]);
  }

  private passesUnder(agent: number, other: number): boolean {
    return fitsUnder(this.bodies, agent, other) && this.vision.shareGround(agent, other);
  }

  /** To one who passes beneath, a body is its legs: posts that stand where a foot is or is about to be. */
  private addLegs(agent: number, other: number, result: Surroundings): void {
    const { bodies, vector, offset } = this;
    const { legs } = figureOf(bodies, other);
    if (!legs) return;
    const unfolding = this.unfolding.hinge(bodies.face[agent], readVector(bodies.up, other, this.normal));
    const contact = bodies.radius[agent] + legs.radius;
    for (let leg = 0; leg < legs.feet.length; leg++) {
      if (footInSpace(bodies, other, legs, leg, vector) === 'lifted') continue;
      unfolding.apply(vector.sub(this.footOf(agent)), offset);
      if (magnitude(offset.x, offset.y) < contact + CLOSE_RANGE * bodies.radius[agent])
        result.addNeighbour(other, offset, STILL, STILL, contact, bodies.urgency[other]);
    }
  }

  private footOf(agent: number): Vector3 {
    return readVector(this.bodies.position, agent, this.foot);
  }

  /** Whether two stand square on one plane. On floors most neighbours do, and need no unfolding. */
  private standLevel(agent: number, other: number): boolean {
    const { position, up, face, radius } = this.bodies;
    const { frames } = this.surface;
    const near = FRAME.stride * face[agent] + FRAME.normal;
    const far = FRAME.stride * face[other] + FRAME.normal;
    let agreement = 0;
    let step = 0;
    for (let axis = 0; axis < 3; axis++) {
      agreement += frames[near + axis] * (frames[far + axis] + up[3 * agent + axis] + up[3 * other + axis]);
      step += frames[near + axis] * (position[3 * other + axis] - position[3 * agent + axis]);
    }
    return agreement > 3 * LEVEL_COSINE && Math.abs(step) < LEVEL_STEP * radius[agent];
  }

  private addLevel(agent: number, other: number, result: Surroundings): void {
    const { position, velocity, intent, face, radius, urgency } = this.bodies;
    const { frames } = this.surface;
    const { neighbours } = result;
    const frame = FRAME.stride * face[agent];
    const from = 3 * agent;
    const to = 3 * other;
    result.others[result.neighbourCount] = other;
    const at = NEIGHBOUR.stride * result.neighbourCount++;
    for (let side = 0; side < 2; side++) {
      const x = frames[frame + FRAME.xAxis + 3 * side];
      const y = frames[frame + FRAME.xAxis + 3 * side + 1];
      const z = frames[frame + FRAME.xAxis + 3 * side + 2];
      neighbours[at + NEIGHBOUR.x + side] =
        x * (position[to] - position[from]) +
        y * (position[to + 1] - position[from + 1]) +
        z * (position[to + 2] - position[from + 2]);
      neighbours[at + NEIGHBOUR.velocityX + side] =
        x * velocity[to] + y * velocity[to + 1] + z * velocity[to + 2];
      neighbours[at + NEIGHBOUR.intentX + side] = x * intent[to] + y * intent[to + 1] + z * intent[to + 2];
    }
    neighbours[at + NEIGHBOUR.contact] = radius[agent] + radius[other];
    neighbours[at + NEIGHBOUR.urgency] = urgency[other];
  }

  private addUnfolded(agent: number, other: number, result: Surroundings): void {
    const { bodies, offset, velocity } = this;
    const unfolding = this.unfolding.between(bodies.face[agent], bodies.face[other]);
    unfolding.applyToOffset(bodies.position, agent, other, offset);
    unfolding.applyToEntry(bodies.velocity, other, velocity);
    unfolding.applyToEntry(bodies.intent, other, this.intent);
    if (this.mayLeanTogether(agent, other)) this.allowForLean(agent, other);
    const contact = bodies.radius[agent] + bodies.radius[other];
    result.addNeighbour(other, offset, velocity, this.intent, contact, bodies.urgency[other]);
  }

  /** False for two that stand square on flat or convex ground, as most do. */
  private mayLeanTogether(agent: number, other: number): boolean {
    const { position, up } = this.bodies;
    let splay = 0;
    for (let axis = 0; axis < 3; axis++) {
      splay +=
        (up[3 * other + axis] - up[3 * agent + axis]) *
        (position[3 * other + axis] - position[3 * agent + axis]);
    }
    return splay < -1e-9 || this.squareness(agent) < SQUARE_COSINE;
  }

  /** In a hollow, bodies lean together, and meet sooner and at another angle than their feet. Corrects `offset`. */
  private allowForLean(agent: number, other: number): void {
    const { vector, offset } = this;
    const { x, y } = offset;
    const gap = axisGap(this.bodies, agent, other, vector);
    if (gap >= magnitude(x, y)) return;
    this.unfolding.apply(vector, offset);
    offset.x += FEET_WEIGHT * x;
    offset.y += FEET_WEIGHT * y;
    const scale = gap / (magnitude(offset.x, offset.y) || 1);
    offset.x *= scale;
    offset.y *= scale;
  }

  /**
   * Ricks and Egbert's stacked spheres (their Eq. 10), each projected onto our plane. Spheres beyond our
   * body's reach in height are dropped, and those that land on one spot count once.
   */
  private addSpheres(agent: number, other: number, result: Surroundings): void {
    const { bodies, vector, normal, axis, offset, velocity } = this;
    const { radius, height, underside } = bodies;
    const unfolding = this.unfolding.hinge(bodies.face[agent], readVector(bodies.up, agent, normal));
    const span = Math.max(0, height[other] - underside[other] - 2 * radius[other]);
    const gaps = Math.ceil(span / (2 * radius[other]));
    const contact = radius[agent] + radius[other];
    readVector(bodies.up, other, axis);
    unfolding.apply(readVector(bodies.velocity, other, vector), velocity);
    unfolding.apply(readVector(bodies.intent, other, vector), this.intent);
    const first = result.neighbourCount;
    for (let sphere = 0; sphere <= gaps; sphere++) {
      readVector(bodies.position, other, vector).sub(this.footOf(agent));
      vector.addScaledVector(
        axis,
        underside[other] + radius[other] + (gaps > 0 ? (span * sphere) / gaps : 0),
      );
      const level = vector.dot(normal);
      const outOfReach = Math.abs(level - onAxis(level, bodies, agent));
      if (this.usesVision && outOfReach >= GRAZING * contact) continue;
      unfolding.apply(vector.addScaledVector(normal, -level), offset);
      // A sphere that is partly above or below us is narrower where it meets our body.
      const width = this.usesVision ? Math.sqrt(contact * contact - outOfReach * outOfReach) : contact;
      if (result.neighbourCount > first && result.mergeWithLast(offset, radius[other] / 2, width)) continue;
      result.addNeighbour(other, offset, velocity, this.intent, width, bodies.urgency[other]);
    }
  }
}
