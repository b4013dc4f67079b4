import { Vector3 } from 'three';
import { faceNormal, magnitude, type Place, project, unfold, type Vector2D } from '../surface/atlas.ts';
import type { Surface } from '../surface/surface.ts';
import { axisGap, type Bodies, onAxis, placeOf } from './bodies.ts';
import { perceiveWalls } from './near-walls.ts';
import { Shortlist } from './shortlist.ts';
import { SpatialHash } from './spatial-hash.ts';
import { MAXIMUM_NEIGHBOURS, type Surroundings } from './surroundings.ts';
import { Vision } from './vision.ts';

/** Body radii within which agents notice each other. */
const RANGE = 12;
/** Some of the nearest will turn out to be hidden. */
const CANDIDATES = MAXIMUM_NEIGHBOURS + 4;

/** Lays out each agent's neighbours and walls in its own tangent plane. */
export class Perception {
  /** Everyone's centre, as of the last `refresh`. Its range covers any two bodies that touch. */
  readonly centres: SpatialHash;
  private readonly surface: Surface;
  private readonly bodies: Bodies;
  private readonly vision: Vision;
  private readonly usesVision: boolean;
  private readonly nearest = new Shortlist(CANDIDATES);
  private readonly place: Place = { face: 0, x: 0, y: 0 };
  private readonly foot = new Vector3();
  private readonly vector = new Vector3();
  private readonly normal = new Vector3();
  private readonly axis = new Vector3();
  private readonly offset: Vector2D = { x: 0, y: 0 };
  private readonly velocity: Vector2D = { x: 0, y: 0 };

  /** Without vision, everyone in range is a neighbour, projected straight onto the tangent plane. */
  constructor(surface: Surface, bodies: Bodies, usesVision: boolean) {
    this.surface = surface;
    this.bodies = bodies;
    this.usesVision = usesVision;
    this.vision = new Vision(surface, bodies);
    this.centres = new SpatialHash(bodies.count, Math.max(RANGE * surface.body.radius, surface.body.height));
  }

  /** Call after agents have moved. */
  refresh(): void {
    const { count, position, up, height } = this.bodies;
    this.centres.clear();
    for (let agent = 0; agent < count; agent++) {
      const at = 3 * agent;
      const level = height[agent] / 2;
      this.centres.insert(
        agent,
        position[at] + level * up[at],
        position[at + 1] + level * up[at + 1],
        position[at + 2] + level * up[at + 2],
      );
    }
  }

  perceive(agent: number, result: Surroundings): void {
    const { nearest, vision } = this;
    perceiveWalls(this.surface, placeOf(this.bodies, agent, this.place), result);
    this.foot.fromArray(this.bodies.position, 3 * agent);
    this.findNearest(agent);
    result.neighbourCount = 0;
    for (let index = 0; index < nearest.count && result.neighbourCount < MAXIMUM_NEIGHBOURS; index++) {
      const other = nearest.items[index];
      if (!this.usesVision) this.addSpheres(agent, other, result);
      else if (vision.shareGround(agent, other)) this.addUnfolded(agent, other, result);
      else if (vision.seeEachOther(agent, other)) this.addSpheres(agent, other, result);
    }
  }

  private findNearest(agent: number): void {
    const { points, found } = this.centres;
    const count = this.centres.gather(points[3 * agent], points[3 * agent + 1], points[3 * agent + 2]);
    this.nearest.count = 0;
    for (let index = 0; index < count; index++) {
      if (found[index] !== agent) this.nearest.offer(found[index], axisGap(this.bodies, agent, found[index]));
    }
  }

  private addUnfolded(agent: number, other: number, result: Surroundings): void {
    const { surface, bodies, vector, normal, offset, velocity } = this;
    const face = bodies.face[agent];
    faceNormal(surface, bodies.face[other], normal);
    unfold(surface, face, vector.fromArray(bodies.position, 3 * other).sub(this.foot), normal, offset);
    unfold(surface, face, vector.fromArray(bodies.velocity, 3 * other), normal, velocity);
    // In a hollow, bodies lean together and are nearer than their feet.
    const feetApart = magnitude(offset.x, offset.y);
    const share = feetApart > 0 ? Math.min(1, axisGap(bodies, agent, other) / feetApart) : 1;
    const contact = bodies.radius[agent] + bodies.radius[other];
    result.addNeighbour(share * offset.x, share * offset.y, velocity.x, velocity.y, contact);
  }

  /**
   * Ricks and Egbert's stacked spheres (their Eq. 10), each projected onto our plane. Spheres beyond our
   * body's reach in height are dropped, and those that land on one spot count once.
   */
  private addSpheres(agent: number, other: number, result: Surroundings): void {
    const { surface, bodies, vector, normal, axis, offset, velocity } = this;
    const { radius, height } = bodies;
    const face = bodies.face[agent];
    const span = height[other] - 2 * radius[other];
    const gaps = Math.ceil(span / (2 * radius[other]));
    const contact = radius[agent] + radius[other];
    normal.fromArray(bodies.up, 3 * agent);
    axis.fromArray(bodies.up, 3 * other);
    project(surface, face, vector.fromArray(bodies.velocity, 3 * other), velocity);
    const first = result.neighbourCount;
    for (let sphere = 0; sphere <= gaps; sphere++) {
      vector.fromArray(bodies.position, 3 * other).sub(this.foot);
      vector.addScaledVector(axis, radius[other] + (gaps > 0 ? (span * sphere) / gaps : 0));
      const level = vector.dot(normal);
      const outOfReach = Math.abs(level - onAxis(level, radius[agent], height[agent]));
      if (this.usesVision && outOfReach >= contact) continue;
      project(surface, face, vector.addScaledVector(normal, -level), offset);
      if (result.neighbourCount > first && result.lastNeighbourIsNear(offset.x, offset.y, radius[other] / 2))
        continue;
      result.addNeighbour(offset.x, offset.y, velocity.x, velocity.y, contact);
    }
  }
}
