// Route following as in Ricks and Egbert's sections 3.5 and 3.6. docs/paper.md lists where it departs from them.

import { Line3, Vector3 } from 'three';
import { magnitude, type Vector2D } from '../../common/plane.ts';
import { readVector, writeVector } from '../../common/vectors.ts';
import { faceNormal, type Place, vectorInSpace } from '../../surface/atlas.ts';
import { verticesOnWalls } from '../../surface/half-edges.ts';
import type { Surface } from '../../surface/surface.ts';
import { StraightWalk } from '../../surface/walk/straight-walk.ts';
import { Unfolding } from '../../surface/walk/unfolding.ts';
import { readGateLine } from '../gates/gates.ts';
import type { Roadblocks } from '../roadblocks.ts';
import type { Waypoints } from '../waypoints.ts';
import { FaceWalk } from './face-walk.ts';
import type { RouteFollower } from './route-follower.ts';
import { Routes, TARGET, type Travellers } from './routes.ts';

/** Sight stops at a waypoint whose normal agrees less than this with the walker's (section 3.6). */
const DIVERGENT_COSINE = 0.5;
/** Body radii within which a waypoint or a gate has been reached. The paper gives no figure. */
const REACH = 2;
/** Ground that has turned further than this, just over a right angle, may be the underside of our own. */
const UNDERSIDE_COSINE = -0.1;
/** A walker slows from this many seconds before its goal. A model with inertia would otherwise circle it. */
const BRAKING_SECONDS = 0.4;

/** The columns of the agent store that following reads and writes. */
interface Walkers extends Travellers {
  preferredVelocity: Float64Array;
  preferredSpeed: Float64Array;
  remaining: Float64Array;
  point: Float64Array;
  local: Float64Array;
  face: Int32Array;
  /** 1 while no straight walk leads from the last waypoint to the next. */
  way: Uint8Array;
}

export class PaperFollower implements RouteFollower {
  readonly routes: Routes;
  private readonly surface: Surface;
  private readonly walkers: Walkers;
  private readonly hasLineOfSight: boolean;
  private readonly roadblocks: Roadblocks;
  private readonly isOnWall: Uint8Array;
  private readonly straightWalk: StraightWalk;
  private readonly faceWalk: FaceWalk;
  private readonly unfolding: Unfolding;
  /** Where the walker in hand stands. */
  private readonly place: Place = { face: 0, x: 0, y: 0 };
  private readonly feet = new Vector3();
  private readonly normal = new Vector3();
  private readonly gate = new Line3();
  private readonly vector = new Vector3();
  private readonly aim: Vector2D = { x: 0, y: 0 };

  constructor(
    surface: Surface,
    waypoints: Waypoints,
    walkers: Walkers,
    hasLineOfSight: boolean,
    roadblocks: Roadblocks,
  ) {
    this.routes = new Routes(surface, waypoints, walkers);
    this.surface = surface;
    this.walkers = walkers;
    this.hasLineOfSight = hasLineOfSight;
    this.roadblocks = roadblocks;
    this.isOnWall = verticesOnWalls(surface);
    this.straightWalk = new StraightWalk(surface);
    this.faceWalk = new FaceWalk(surface);
    this.unfolding = new Unfolding(surface);
  }

  setRoute(agent: number, route: readonly number[], goal: Place): void {
    this.routes.set(agent, route, goal);
    this.walkers.way[agent] = 1;
    this.look(agent);
  }

  updatePreferredVelocity(agent: number): void {
    const { walkers, routes, aim, vector, place } = this;
    if (walkers.cursor[agent] < 0) {
      writeVector(walkers.preferredVelocity, agent, vector.set(0, 0, 0));
      walkers.remaining[agent] = Number.POSITIVE_INFINITY;
      return;
    }
    this.standAs(agent);
    this.load(agent, walkers.cursor[agent]);
    while (!routes.headsForGoal(agent) && this.isReached()) this.passWaypoint(agent);
    this.unfolding.hinge(place.face, routes.normal).apply(vector.subVectors(routes.point, this.feet), aim);
    walkers.remaining[agent] = magnitude(aim.x, aim.y) + this.beyondTarget(agent);
    if (walkers.way[agent]) this.faceWalk.aim(place, routes.face, aim);
    const speed = Math.min(walkers.preferredSpeed[agent], walkers.remaining[agent] / BRAKING_SECONDS);
    vectorInSpace(this.surface, place.face, aim.x, aim.y, vector).setLength(speed);
    writeVector(walkers.preferredVelocity, agent, vector);
  }

  needsLook(): boolean {
    return true;
  }

  /** A route is planned once, so a walker that is pushed out of sight of it gets no other. */
  look(agent: number): boolean {
    const { cursor, way } = this.walkers;
    this.standAs(agent);
    for (let ahead = this.sightLimit(agent) - cursor[agent]; ahead > 0; ahead >>= 1) {
      if (!this.sees(agent, cursor[agent] + ahead) || this.isLoadedBehindObstacle()) continue;
      this.routes.headFor(agent, cursor[agent] + ahead);
      way[agent] = 0;
      return true;
    }
    if (way[agent] && this.sees(agent, cursor[agent])) way[agent] = 0;
    return true;
  }

  distanceToTarget(agent: number): number {
    return this.walkers.remaining[agent] - this.beyondTarget(agent);
  }

  seesTarget(agent: number): boolean {
    this.standAs(agent);
    return this.sees(agent, this.walkers.cursor[agent]);
  }

  private beyondTarget(agent: number): number {
    return this.walkers.target[TARGET.stride * agent + TARGET.beyond];
  }

  private standAs(agent: number): void {
    const { face, local, point } = this.walkers;
    this.place.face = face[agent];
    this.place.x = local[2 * agent];
    this.place.y = local[2 * agent + 1];
    readVector(point, agent, this.feet);
    faceNormal(this.surface, face[agent], this.normal);
  }

  /** Loads an entry of the route. A gate is a line, and stands for its point nearest to the walker. */
  private load(agent: number, index: number): void {
    const { routes, gate } = this;
    routes.load(agent, index);
    if (!routes.waypoints.isLane(routes.waypoint)) return;
    readGateLine(routes.waypoints, routes.waypoint, gate);
    if (gate.start.equals(gate.end)) return;
    gate.closestPointToPoint(this.feet, true, routes.point);
  }

  /** The far side of a thin plate is near in space long before it is reached. */
  private isReached(): boolean {
    const { point, normal, face } = this.routes;
    const isOnThisSide = face === this.place.face || normal.dot(this.normal) > UNDERSIDE_COSINE;
    return isOnThisSide && point.distanceTo(this.feet) < REACH * this.surface.body.radius;
  }

  /** Leaves the next entry loaded. */
  private passWaypoint(agent: number): void {
    const { cursor, way } = this.walkers;
    this.routes.headFor(agent, cursor[agent] + 1);
    way[agent] = this.sees(agent, cursor[agent]) ? 0 : 1;
  }

  /** The first entry that is at an edge or whose normal diverges, or else the goal (Algorithm 1, lines 20 to 25). */
  private sightLimit(agent: number): number {
    const { routes, walkers } = this;
    let index = walkers.cursor[agent];
    for (; this.hasLineOfSight && index < walkers.routeLength[agent]; index++) {
      routes.load(agent, index);
      const isAtEdge = routes.waypoints.isLane(routes.waypoint) || this.isOnWall[routes.waypoint] === 1;
      if (isAtEdge || routes.normal.dot(this.normal) < DIVERGENT_COSINE) break;
    }
    return index;
  }

  private sees(agent: number, index: number): boolean {
    this.load(agent, index);
    return this.straightWalk.reaches(this.place, this.routes.point, this.routes.normal);
  }

  private isLoadedBehindObstacle(): boolean {
    return !this.roadblocks.isEmpty && this.roadblocks.blocks(this.feet, this.routes.point, this.normal);
  }
}
