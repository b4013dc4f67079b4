// Follows routes by Ricks and Egbert's line of sight (section 3.6): head for the furthest waypoint
// before a gate or a sharp change of normal. Ours: each shortcut is confirmed by a trace, and a walker
// that has lost sight of its waypoint falls back to an earlier one.

import { Vector3 } from 'three';
import { faceNormal, type Place, pointInSpace } from '../surface/atlas.ts';
import { magnitude, type Vector2D } from '../surface/plane.ts';
import { StraightWalk } from '../surface/straight-walk.ts';
import type { Surface } from '../surface/surface.ts';
import { Unfolding } from '../surface/unfolding.ts';
import { readVector, writeVector } from '../surface/vectors.ts';
import { FaceWalk } from './face-walk.ts';
import { RouteStore } from './route-store.ts';
import type { Waypoints } from './waypoints.ts';

/** Sight stops where the surface has turned by 60 degrees. */
const LEAST_NORMAL_COSINE = 0.5;
/** Ground that has turned further than this, just over a right angle, may be the underside of our own. */
const RIM_COSINE = -0.1;
// Lengths are in body radii.
const SIGHT_RANGE = 80;
/** A waypoint this near has been reached. */
const REACH = 2;
/** How far a walker follows the faces to a waypoint over a rim. */
const RIM_REACH = 12;
/** A walker looks beyond a gate from this far before it. */
const GATE_LEAD = 4;
/** How many waypoints back a walker looks for its route before it counts as lost. */
const FALLBACK_REACH = 16;

export interface RouteInUse {
  waypoints: Waypoints;
  /** Numbers in `waypoints`. */
  route: number[];
  /** The index of what the walker heads for. One past the last waypoint is the goal. */
  cursor: number;
  goal: Vector3;
  goalNormal: Vector3;
}

export class Follower {
  /** Metres along the route to the goal, as of the last `aim`. */
  remaining = 0;
  private readonly surface: Surface;
  private readonly waypoints: Waypoints;
  private readonly lineOfSight: boolean;
  private readonly routes: RouteStore;
  /** Per agent, the index in its route of what it heads for. One past the last waypoint is the goal. */
  private readonly cursors: Int32Array;
  /** 1 where no straight walk is known to lead to what the agent heads for. */
  private readonly isUnseen: Uint8Array;
  private readonly goalFaces: Int32Array;
  private readonly goalPoints: Float64Array;
  private readonly goalNormals: Float64Array;
  private readonly unfolding: Unfolding;
  private readonly walk: StraightWalk;
  private readonly faceWalk: FaceWalk;
  private targetFace = 0;
  private readonly here = new Vector3();
  private readonly ownNormal = new Vector3();
  private readonly target = new Vector3();
  private readonly targetNormal = new Vector3();
  private readonly forward = new Vector3();
  private readonly scratch = new Vector3();

  constructor(surface: Surface, waypoints: Waypoints, agentCount: number, lineOfSight: boolean) {
    this.surface = surface;
    this.waypoints = waypoints;
    this.lineOfSight = lineOfSight;
    this.routes = new RouteStore(agentCount);
    this.cursors = new Int32Array(agentCount);
    this.isUnseen = new Uint8Array(agentCount);
    this.faceWalk = new FaceWalk(surface);
    this.goalFaces = new Int32Array(agentCount);
    this.goalPoints = new Float64Array(3 * agentCount);
    this.goalNormals = new Float64Array(3 * agentCount);
    this.unfolding = new Unfolding(surface);
    this.walk = new StraightWalk(surface);
  }

  setRoute(agent: number, route: readonly number[], goal: Place): void {
    const { routes, scratch } = this;
    routes.set(agent, route);
    this.cursors[agent] = 0;
    this.isUnseen[agent] = 0;
    this.goalFaces[agent] = goal.face;
    writeVector(this.goalNormals, agent, faceNormal(this.surface, goal.face, scratch));
    writeVector(this.goalPoints, agent, pointInSpace(this.surface, goal, scratch));
    this.measure(route, goal, routes.remaining.subarray(routes.starts[agent]));
  }

  routeOf(agent: number): RouteInUse {
    const { starts, counts, waypoints } = this.routes;
    return {
      waypoints: this.waypoints,
      route: [...waypoints.subarray(starts[agent], starts[agent] + counts[agent])],
      cursor: this.cursors[agent],
      goal: readVector(this.goalPoints, agent, new Vector3()),
      goalNormal: readVector(this.goalNormals, agent, new Vector3()),
    };
  }

  /** Metres from the start, along the route, to the goal. */
  lengthOf(start: Place, route: readonly number[], goal: Place): number {
    return this.measure(route, goal) + this.scratch.distanceTo(pointInSpace(this.surface, start, this.here));
  }

  /** Sums the route's length backwards, noting it at each waypoint. Leaves the first one in `scratch`. */
  private measure(route: readonly number[], goal: Place, remaining?: Float32Array): number {
    const { scratch, target } = this;
    pointInSpace(this.surface, goal, scratch);
    let length = 0;
    for (let index = route.length - 1; index >= 0; index--) {
      this.waypoints.read(route[index], target, this.targetNormal);
      length += target.distanceTo(scratch);
      scratch.copy(target);
      if (remaining) remaining[index] = length;
    }
    return length;
  }

  /** Writes the offset from the place to what the agent heads for, in the plane of its face. */
  aim(agent: number, place: Place, result: Vector2D): void {
    const { routes, cursors } = this;
    pointInSpace(this.surface, place, this.here);
    this.load(agent, cursors[agent]);
    while (cursors[agent] < routes.counts[agent] && this.isReached(place)) {
      this.load(agent, ++cursors[agent]);
      if (this.isOverRim(place)) this.isUnseen[agent] = 1;
    }
    this.unfolding.hinge(place.face, this.targetNormal).apply(this.target.sub(this.here), result);
    const beyond = this.headsForGoal(agent) ? 0 : routes.remaining[routes.starts[agent] + cursors[agent]];
    this.remaining = magnitude(result.x, result.y) + beyond;
    if (this.isUnseen[agent]) this.faceWalk.aim(place, this.targetFace, result);
  }

  /** Writes the point that is so many beyond the one headed for and returns its face, or -1 past the goal. */
  faceAhead(agent: number, ahead: number, point: Vector3): number {
    if (this.cursors[agent] + ahead > this.routes.counts[agent]) return -1;
    this.load(agent, this.cursors[agent] + ahead);
    point.copy(this.target);
    return this.targetFace;
  }

  headsForGoal(agent: number): boolean {
    return this.cursors[agent] === this.routes.counts[agent];
  }

  /** Picks the waypoint to head for. Returns false if the agent can see nothing of its route. */
  look(agent: number, place: Place): boolean {
    pointInSpace(this.surface, place, this.here);
    faceNormal(this.surface, place.face, this.ownNormal);
    const cursor = this.cursors[agent];
    const furthest = this.lineOfSight ? this.furthestCandidate(agent) : cursor;
    for (let ahead = furthest - cursor; ahead > 0; ahead >>= 1) {
      if (this.takeIfSeen(agent, place, cursor + ahead)) return true;
    }
    if (this.isCrossingRim(agent, place)) return true;
    for (let back = 0; back <= Math.min(cursor, FALLBACK_REACH); back++) {
      if (!this.takeIfSeen(agent, place, cursor - back)) continue;
      // Going back to where it stands would get the walker nowhere, so it feels its way on.
      if (back > 0 && this.isReached(place)) {
        this.cursors[agent]++;
        this.isUnseen[agent] = 1;
      }
      return true;
    }
    this.isUnseen[agent] = 1;
    return false;
  }

  /** A walker that is on its way over a rim sees nothing of its route, but has not lost it. */
  private isCrossingRim(agent: number, place: Place): boolean {
    if (!this.isUnseen[agent]) return false;
    this.load(agent, this.cursors[agent]);
    return this.isOverRim(place) && this.target.distanceTo(this.here) < RIM_REACH * this.surface.body.radius;
  }

  private furthestCandidate(agent: number): number {
    const range = SIGHT_RANGE * this.surface.body.radius;
    let index = this.cursors[agent];
    for (; index < this.routes.counts[agent]; index++) {
      const isLane = this.load(agent, index);
      if (this.targetNormal.dot(this.ownNormal) < LEAST_NORMAL_COSINE) break;
      if (this.target.distanceToSquared(this.here) > range * range) break;
      if (isLane && !this.isAtGate()) break;
    }
    return index;
  }

  /** Whether the agent is about to cross the line of the loaded lane's gate, or has. */
  private isAtGate(): boolean {
    const { forward } = this;
    const ahead = forward.dot(this.target) - forward.dot(this.here);
    // From the side, the line is near long before the lane is.
    return ahead < 0 || ahead + this.target.distanceTo(this.here) / 2 < GATE_LEAD * this.surface.body.radius;
  }

  /** At the rim of a thin plate, waypoints on the underside are near in space long before they are reached. */
  private isReached(place: Place): boolean {
    const isNear = this.target.distanceToSquared(this.here) < (REACH * this.surface.body.radius) ** 2;
    return isNear && !this.isOverRim(place);
  }

  private isOverRim({ face }: Place): boolean {
    return (
      face !== this.targetFace &&
      faceNormal(this.surface, face, this.ownNormal).dot(this.targetNormal) < RIM_COSINE
    );
  }

  private takeIfSeen(agent: number, place: Place, index: number): boolean {
    this.load(agent, index);
    if (!this.walk.reaches(place, this.target, this.targetNormal)) return false;
    this.cursors[agent] = index;
    this.isUnseen[agent] = 0;
    return true;
  }

  /** Puts an entry of the route in the `target` fields. If it is a lane, says so and sets `forward`. */
  private load(agent: number, index: number): boolean {
    const { routes, waypoints } = this;
    if (index === routes.counts[agent]) {
      this.targetFace = this.goalFaces[agent];
      readVector(this.goalPoints, agent, this.target);
      readVector(this.goalNormals, agent, this.targetNormal);
      return false;
    }
    const waypoint = routes.waypoints[routes.starts[agent] + index];
    this.targetFace = waypoints.faceAt(waypoint);
    waypoints.read(waypoint, this.target, this.targetNormal);
    if (!waypoints.isLane(waypoint)) return false;
    waypoints.forwardOf(waypoint, this.forward);
    return true;
  }
}
