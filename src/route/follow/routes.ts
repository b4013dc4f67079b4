import { Vector3 } from 'three';
import type { Memory } from '../../common/memory.ts';
import { faceNormal, type Place, pointInSpace } from '../../surface/atlas.ts';
import type { Surface } from '../../surface/surface.ts';
import type { Waypoints } from '../waypoints.ts';
import { RouteStore } from './route-store.ts';

/** Offsets in `Routes.targets`: a point, the surface's normal there, and the metres from it to the goal. */
export const TARGET = { point: 0, normal: 3, beyond: 6, stride: 7 } as const;
/** The cursor of an agent that has no route. */
const NO_ROUTE = -1;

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
  readonly store: RouteStore;
  /** Per agent, the index in its route of what it heads for, or -1. One past the last waypoint is the goal. */
  readonly cursors: Int32Array;
  /** What each agent heads for, spelled out because every step asks. */
  readonly targets: Float64Array;
  /** The entry that was loaded last. The goal counts as waypoint 0, which is no lane. */
  waypoint = 0;
  face = 0;
  readonly point = new Vector3();
  readonly normal = new Vector3();
  private readonly surface: Surface;
  private readonly goalFaces: Int32Array;
  /** x, y per agent, in its goal's face. */
  private readonly goalOffsets: Float64Array;
  private readonly goal: Place = { face: 0, x: 0, y: 0 };
  private readonly previous = new Vector3();

  constructor(surface: Surface, waypoints: Waypoints, agentCount: number, memory: Memory) {
    this.surface = surface;
    this.waypoints = waypoints;
    this.store = new RouteStore(agentCount, memory);
    this.cursors = memory.share('cursors', () => new Int32Array(agentCount).fill(NO_ROUTE));
    this.targets = memory.share('targets', () => new Float64Array(TARGET.stride * agentCount));
    this.goalFaces = memory.share('goal faces', () => new Int32Array(agentCount));
    this.goalOffsets = memory.share('goal offsets', () => new Float64Array(2 * agentCount));
  }

  set(agent: number, route: readonly number[], goal: Place): void {
    this.store.set(agent, route);
    this.goalFaces[agent] = goal.face;
    this.goalOffsets[2 * agent] = goal.x;
    this.goalOffsets[2 * agent + 1] = goal.y;
    this.cursors[agent] = route.length;
    this.targets[TARGET.stride * agent + TARGET.beyond] = 0;
    this.headFor(agent, 0);
  }

  drop(agent: number): void {
    this.cursors[agent] = NO_ROUTE;
  }

  headsForGoal(agent: number): boolean {
    return this.cursors[agent] === this.store.counts[agent];
  }

  /** Moves the agent's cursor, and leaves that entry loaded. */
  headFor(agent: number, index: number): void {
    const { targets, point, normal, previous } = this;
    const at = TARGET.stride * agent;
    const step = index > this.cursors[agent] ? 1 : -1;
    let passed = 0;
    this.load(agent, this.cursors[agent]);
    for (let entry = this.cursors[agent]; entry !== index; entry += step) {
      previous.copy(point);
      this.load(agent, entry + step);
      passed += previous.distanceTo(point);
    }
    this.cursors[agent] = index;
    targets[at + TARGET.point] = point.x;
    targets[at + TARGET.point + 1] = point.y;
    targets[at + TARGET.point + 2] = point.z;
    targets[at + TARGET.normal] = normal.x;
    targets[at + TARGET.normal + 1] = normal.y;
    targets[at + TARGET.normal + 2] = normal.z;
    targets[at + TARGET.beyond] -= step * passed;
  }

  load(agent: number, index: number): void {
    const { store, waypoints } = this;
    if (index === store.counts[agent]) {
      this.loadGoal(agent);
      return;
    }
    this.waypoint = store.waypoints[store.starts[agent] + index];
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
    if (this.cursors[agent] === NO_ROUTE || this.cursors[agent] + ahead > this.store.counts[agent]) return -1;
    this.load(agent, this.cursors[agent] + ahead);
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
    for (let index = this.cursors[agent]; index >= 0 && index <= this.store.counts[agent]; index++) {
      this.load(agent, index);
      if (test(from, this.point, this.normal)) return true;
      from.copy(this.point);
    }
    return false;
  }

  copyOf(agent: number): RouteInUse {
    const { starts, counts, waypoints } = this.store;
    this.loadGoal(agent);
    return {
      waypoints: this.waypoints,
      route: [...waypoints.subarray(starts[agent], starts[agent] + counts[agent])],
      cursor: this.cursors[agent],
      goal: this.point.clone(),
      goalNormal: this.normal.clone(),
    };
  }

  private loadGoal(agent: number): void {
    const { goal } = this;
    goal.face = this.goalFaces[agent];
    goal.x = this.goalOffsets[2 * agent];
    goal.y = this.goalOffsets[2 * agent + 1];
    this.waypoint = 0;
    this.face = goal.face;
    pointInSpace(this.surface, goal, this.point);
    faceNormal(this.surface, goal.face, this.normal);
  }
}
