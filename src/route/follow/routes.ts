import { Vector3 } from 'three';
import { faceNormal, type Place, pointInSpace } from '../../surface/atlas.ts';
import type { Surface } from '../../surface/surface.ts';
import type { Waypoints } from '../waypoints.ts';
import { type RouteStore, storeRoute } from './route-store.ts';

/** Offsets in an agent's `target`: a point, the surface's normal there, and the metres from it to the goal. */
export const TARGET = { point: 0, normal: 3, beyond: 6, stride: 7 } as const;
/** The cursor of an agent that has no route. */
export const NO_ROUTE = -1;

/** The columns of the agent store that hold routes. */
export interface Travellers extends RouteStore {
  cursor: Int32Array;
  target: Float64Array;
  routeGoalFace: Int32Array;
  routeGoalLocal: Float64Array;
}

export interface RouteInUse {
  waypoints: Waypoints;
  /** Numbers in `waypoints`. */
  route: number[];
  /** The index of what the walker heads for. One past the last waypoint is the goal. */
  cursor: number;
  goal: Vector3;
  goalNormal: Vector3;
}

/** Each agent's route and goal, and how far along it has got. */
export class Routes {
  readonly waypoints: Waypoints;
  /** The entry that was loaded last. The goal counts as waypoint 0, which is no lane. */
  waypoint = 0;
  face = 0;
  readonly point = new Vector3();
  readonly normal = new Vector3();
  private readonly surface: Surface;
  private readonly agents: Travellers;
  private readonly goal: Place = { face: 0, x: 0, y: 0 };
  private readonly previous = new Vector3();

  constructor(surface: Surface, waypoints: Waypoints, agents: Travellers) {
    this.surface = surface;
    this.waypoints = waypoints;
    this.agents = agents;
  }

  set(agent: number, route: readonly number[], goal: Place): void {
    storeRoute(this.agents, agent, route);
    this.agents.cursor[agent] = 0;
    this.moveGoal(agent, goal);
  }

  /** Keeps the waypoints, and the one that it heads for. */
  moveGoal(agent: number, goal: Place): void {
    const cursor = this.agents.cursor[agent];
    this.agents.routeGoalFace[agent] = goal.face;
    this.agents.routeGoalLocal[2 * agent] = goal.x;
    this.agents.routeGoalLocal[2 * agent + 1] = goal.y;
    this.agents.cursor[agent] = this.agents.routeLength[agent];
    this.agents.target[TARGET.stride * agent + TARGET.beyond] = 0;
    this.headFor(agent, cursor);
  }

  drop(agent: number): void {
    this.agents.cursor[agent] = NO_ROUTE;
  }

  headsForGoal(agent: number): boolean {
    return this.agents.cursor[agent] === this.agents.routeLength[agent];
  }

  /** Moves the agent's cursor, and leaves that entry loaded. */
  headFor(agent: number, index: number): void {
    const { point, normal, previous } = this;
    const { target } = this.agents;
    const at = TARGET.stride * agent;
    const step = index > this.agents.cursor[agent] ? 1 : -1;
    let passed = 0;
    this.load(agent, this.agents.cursor[agent]);
    for (let entry = this.agents.cursor[agent]; entry !== index; entry += step) {
      previous.copy(point);
      this.load(agent, entry + step);
      passed += previous.distanceTo(point);
    }
    this.agents.cursor[agent] = index;
    target[at + TARGET.point] = point.x;
    target[at + TARGET.point + 1] = point.y;
    target[at + TARGET.point + 2] = point.z;
    target[at + TARGET.normal] = normal.x;
    target[at + TARGET.normal + 1] = normal.y;
    target[at + TARGET.normal + 2] = normal.z;
    target[at + TARGET.beyond] -= step * passed;
  }

  /** Puts another waypoint in place of the one that the agent heads for. */
  replaceTarget(agent: number, waypoint: number): void {
    const { cursor, routePool, routeStart } = this.agents;
    const index = cursor[agent];
    this.headFor(agent, index + 1);
    routePool[routeStart[agent] + index] = waypoint;
    this.headFor(agent, index);
  }

  load(agent: number, index: number): void {
    const { agents, waypoints } = this;
    if (index === agents.routeLength[agent]) {
      this.loadGoal(agent);
      return;
    }
    this.waypoint = agents.routePool[agents.routeStart[agent] + index];
    this.face = waypoints.faceAt(this.waypoint);
    waypoints.read(this.waypoint, this.point, this.normal);
  }

  /** Metres from the start, along a route, to the goal. */
  lengthOf(start: Place, route: readonly number[], goal: Place): number {
    const { point, previous } = this;
    pointInSpace(this.surface, start, previous);
    let length = 0;
    for (const waypoint of route) {
      this.waypoints.read(waypoint, point, this.normal);
      length += previous.distanceTo(point);
      previous.copy(point);
    }
    return length + previous.distanceTo(pointInSpace(this.surface, goal, point));
  }

  /** Writes the point that is so many beyond the one headed for and returns its face, or -1 past the goal. */
  faceAhead(agent: number, ahead: number, point: Vector3): number {
    if (
      this.agents.cursor[agent] === NO_ROUTE ||
      this.agents.cursor[agent] + ahead > this.agents.routeLength[agent]
    )
      return -1;
    this.load(agent, this.agents.cursor[agent] + ahead);
    point.copy(this.point);
    return this.face;
  }

  /** Whether any stretch that the agent has yet to walk, from its feet on, meets the test. */
  someStretch(
    agent: number,
    feet: Vector3,
    test: (from: Vector3, to: Vector3, up: Vector3) => boolean,
  ): boolean {
    const from = this.previous.copy(feet);
    for (
      let index = this.agents.cursor[agent];
      index >= 0 && index <= this.agents.routeLength[agent];
      index++
    ) {
      this.load(agent, index);
      if (test(from, this.point, this.normal)) return true;
      from.copy(this.point);
    }
    return false;
  }

  copyOf(agent: number): RouteInUse {
    const { routeStart, routeLength, routePool } = this.agents;
    this.loadGoal(agent);
    return {
      waypoints: this.waypoints,
      route: [...routePool.subarray(routeStart[agent], routeStart[agent] + routeLength[agent])],
      cursor: this.agents.cursor[agent],
      goal: this.point.clone(),
      goalNormal: this.normal.clone(),
    };
  }

  private loadGoal(agent: number): void {
    const { goal } = this;
    goal.face = this.agents.routeGoalFace[agent];
    goal.x = this.agents.routeGoalLocal[2 * agent];
    goal.y = this.agents.routeGoalLocal[2 * agent + 1];
    this.waypoint = 0;
    this.face = goal.face;
    pointInSpace(this.surface, goal, this.point);
    faceNormal(this.surface, goal.face, this.normal);
  }
}
