import { Vector3 } from 'three';
import { faceNormal, type Place } from '../surface/atlas.ts';
import { magnitude, type Vector2D } from '../surface/plane.ts';
import type { Surface } from '../surface/surface.ts';
import { Unfolding } from '../surface/unfolding.ts';
import { readVector } from '../surface/vectors.ts';
import { axisGap, type Bodies, onAxis, placeOf } from './bodies.ts';
import { perceiveWalls } from './near-walls.ts';
import { Shortlist } from './shortlist.ts';
import { SpatialHash } from './spatial-hash.ts';
import { MAXIMUM_NEIGHBOURS, Surroundings } from './surroundings.ts';
import { Vision } from './vision.ts';

/** Body radii within which agents notice each other. */
export const RANGE = 12;
/** Beyond this many radii, only those count that will come that near within `NOTICE_SECONDS`. */
const CLOSE_RANGE = 4.5;
const NOTICE_SECONDS = 0.8;
/** Bodies that pass at this share of the contact distance in height only brush each other. */
const GRAZING = 0.92;
/** How much the feet count in the direction to a leaning neighbour, against the nearest points of the bodies. */
const FEET_WEIGHT = 0.2;
/** Some of the nearest will turn out to be hidden. */
const CANDIDATES = MAXIMUM_NEIGHBOURS + 4;

/** Lays out each agent's neighbours and walls in its own tangent plane. */
export class Perception {
  /** Everyone's centre, as of the last `refresh`. Its range covers any two bodies that touch. */
  readonly centres: SpatialHash;
  private readonly surface: Surface;
  private readonly bodies: Bodies;
  private readonly unfolding: Unfolding;
  private readonly vision: Vision;
  private readonly usesVision: boolean;
  private readonly surroundings = new Surroundings();
  private readonly nearest = new Shortlist(CANDIDATES);
  private readonly place: Place = { face: 0, x: 0, y: 0 };
  private readonly foot = new Vector3();
  private readonly vector = new Vector3();
  private readonly normal = new Vector3();
  private readonly axis = new Vector3();
  private readonly offset: Vector2D = { x: 0, y: 0 };
  private readonly intent: Vector2D = { x: 0, y: 0 };
  private readonly velocity: Vector2D = { x: 0, y: 0 };

  /** Without vision, everyone in range is a neighbour, projected straight onto the tangent plane. */
  constructor(surface: Surface, bodies: Bodies, usesVision: boolean) {
    this.surface = surface;
    this.bodies = bodies;
    this.usesVision = usesVision;
    this.unfolding = new Unfolding(surface);
    this.vision = new Vision(surface, bodies);
    this.centres = new SpatialHash(bodies.count, Math.max(RANGE * surface.body.radius, surface.body.height));
  }

  /** Call after agents have moved. Those that `isPresent` leaves out are seen by nobody. */
  refresh(isPresent?: (agent: number) => boolean): void {
    this.centres.clear();
    for (let agent = 0; agent < this.bodies.count; agent++)
      if (!isPresent || isPresent(agent)) this.add(agent);
  }

  /** Shows the others an agent that the last `refresh` left out. */
  add(agent: number): void {
    const { position, up, height } = this.bodies;
    const at = 3 * agent;
    const level = height[agent] / 2;
    this.centres.insert(
      agent,
      position[at] + level * up[at],
      position[at + 1] + level * up[at + 1],
      position[at + 2] + level * up[at + 2],
    );
  }

  /** The result is overwritten by the next call. */
  perceive(agent: number): Surroundings {
    const { nearest, vision, surroundings: result } = this;
    perceiveWalls(this.surface, placeOf(this.bodies, agent, this.place), result);
    readVector(this.bodies.position, agent, this.foot);
    this.findNearest(agent);
    result.neighbourCount = 0;
    for (let index = 0; index < nearest.count && result.neighbourCount < MAXIMUM_NEIGHBOURS; index++) {
      const other = nearest.items[index];
      if (!this.usesVision) this.addSpheres(agent, other, result);
      else if (vision.shareGround(agent, other)) this.addUnfolded(agent, other, result);
      else {
        // Most have no sphere within reach, which spares them the dearer test.
        const before = result.neighbourCount;
        this.addSpheres(agent, other, result);
        if (result.neighbourCount === before || vision.willTouch(agent, other)) continue;
        if (!vision.seeEachOther(agent, other)) result.neighbourCount = before;
      }
    }
    return result;
  }

  /** Shortlists those that are close, or soon will be. */
  private findNearest(agent: number): void {
    const { points, found } = this.centres;
    const { velocity, radius, height } = this.bodies;
    const at = 3 * agent;
    const up = readVector(this.bodies.up, agent, this.axis);
    const slack = height[agent] - 2 * radius[agent];
    const close = CLOSE_RANGE * radius[agent];
    const count = this.centres.gatherAround(agent);
    this.nearest.count = 0;
    for (let index = 0; index < count; index++) {
      const other = 3 * found[index];
      if (other === at) continue;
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
  }

  private addUnfolded(agent: number, other: number, result: Surroundings): void {
    const { surface, bodies, vector, normal, offset, velocity } = this;
    const unfolding = this.unfolding.hinge(
      bodies.face[agent],
      faceNormal(surface, bodies.face[other], normal),
    );
    unfolding.apply(readVector(bodies.position, other, vector).sub(this.foot), offset);
    unfolding.apply(readVector(bodies.velocity, other, vector), velocity);
    unfolding.apply(readVector(bodies.intent, other, vector), this.intent);
    // In a hollow, bodies lean together, and meet sooner and at another angle than their feet.
    const gap = axisGap(bodies, agent, other, vector);
    if (gap < magnitude(offset.x, offset.y)) {
      const { x, y } = offset;
      unfolding.apply(vector, offset);
      offset.x += FEET_WEIGHT * x;
      offset.y += FEET_WEIGHT * y;
      const scale = gap / (magnitude(offset.x, offset.y) || 1);
      offset.x *= scale;
      offset.y *= scale;
    }
    const contact = bodies.radius[agent] + bodies.radius[other];
    result.addNeighbour(offset, velocity, this.intent, contact, bodies.urgency[other]);
  }

  /**
   * Ricks and Egbert's stacked spheres (their Eq. 10), each projected onto our plane. Spheres beyond our
   * body's reach in height are dropped, and those that land on one spot count once.
   */
  private addSpheres(agent: number, other: number, result: Surroundings): void {
    const { bodies, vector, normal, axis, offset, velocity } = this;
    const { radius, height } = bodies;
    const unfolding = this.unfolding.hinge(bodies.face[agent], readVector(bodies.up, agent, normal));
    const span = height[other] - 2 * radius[other];
    const gaps = Math.ceil(span / (2 * radius[other]));
    const contact = radius[agent] + radius[other];
    readVector(bodies.up, other, axis);
    unfolding.apply(readVector(bodies.velocity, other, vector), velocity);
    unfolding.apply(readVector(bodies.intent, other, vector), this.intent);
    const first = result.neighbourCount;
    for (let sphere = 0; sphere <= gaps; sphere++) {
      readVector(bodies.position, other, vector).sub(this.foot);
      vector.addScaledVector(axis, radius[other] + (gaps > 0 ? (span * sphere) / gaps : 0));
      const level = vector.dot(normal);
      const outOfReach = Math.abs(level - onAxis(level, radius[agent], height[agent]));
      if (this.usesVision && outOfReach >= GRAZING * contact) continue;
      unfolding.apply(vector.addScaledVector(normal, -level), offset);
      // A sphere that is partly above or below us is narrower where it meets our body.
      const width = this.usesVision ? Math.sqrt(contact * contact - outOfReach * outOfReach) : contact;
      if (result.neighbourCount > first && result.mergeWithLast(offset, radius[other] / 2, width)) continue;
      result.addNeighbour(offset, velocity, this.intent, width, bodies.urgency[other]);
    }
  }
}
