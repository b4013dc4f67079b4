import { type Quaternion, Vector3, type Vector3Like } from 'three';
import { InputError } from '../common/input-error.ts';
import { readVector } from '../common/vectors.ts';
import { STATUS } from '../simulation/agents.ts';
import type { Build, OpenCrowd } from '../simulation/open/open-crowd.ts';
import { requireVector } from './arguments.ts';
import { buildInMetres } from './build.ts';
import type { Interpolation } from './interpolation.ts';
import type { NavSurface } from './nav-surface.ts';
import type { PointLike, SurfacePoint } from './points.ts';

/** What an agent was last told: nothing, `setGoal`, `wander` or `setVelocity`. */
export type AgentState = 'idle' | 'walking' | 'wandering' | 'driven';

/** @internal What agents and obstacles need of the crowd that they are in. */
export interface Host {
  surface: NavSurface;
  simulation: OpenCrowd;
  interpolation: Interpolation;
  /** Throws while the crowd may not be changed. */
  requireAtRest: () => void;
}

/**
 * One member of a crowd. Points, velocities and lengths are in the world's coordinates and units, and each
 * reading is a new object. Once it is removed, all but `id` and `isRemoved` throws.
 */
export class Agent {
  /** Counts from 0, and is never used again in the same crowd. */
  readonly id: number;
  /** @internal */
  readonly slot: number;
  private host: Host | undefined;
  private build: Build;

  /** @internal */
  constructor(host: Host, id: number, slot: number, build: Build) {
    this.host = host;
    this.id = id;
    this.slot = slot;
    this.build = build;
  }

  get isRemoved(): boolean {
    return !this.host;
  }

  get state(): AgentState {
    const { simulation } = this.readable();
    const status = simulation.agents.status[this.slot];
    if (status === STATUS.travelling) return simulation.isWandering(this.slot) ? 'wandering' : 'walking';
    return status === STATUS.driven ? 'driven' : 'idle';
  }

  /** Of the feet, between the last two steps. Its `normal` is the agent's up, which eases over creases. */
  get position(): SurfacePoint {
    const { surface, interpolation } = this.readable();
    return surface.inWorld(
      interpolation.read('position', this.slot, new Vector3()),
      interpolation.read('up', this.slot, new Vector3()),
    );
  }

  /** Units per second over the surface, without the mesh's own motion. */
  get velocity(): Vector3 {
    const { surface, simulation } = this.readable();
    const velocity = readVector(simulation.agents.velocity, this.slot, new Vector3());
    return surface.placement.vectorToWorld(velocity.multiplyScalar(simulation.substeps));
  }

  /** Turns a model that has y up and faces along z, as in glTF and `lookAt`. */
  get orientation(): Quaternion {
    const { surface, interpolation } = this.readable();
    return surface.placement.orientationInWorld(
      interpolation.read('up', this.slot, new Vector3()),
      interpolation.read('heading', this.slot, new Vector3()),
    );
  }

  /** Where it is bound while it walks or wanders, and otherwise null. */
  get goal(): SurfacePoint | null {
    const { surface, simulation } = this.readable();
    const isBound = simulation.agents.status[this.slot] === STATUS.travelling;
    return isBound ? surface.pointAt(simulation.goalOf(this.slot)) : null;
  }

  get radius(): number {
    return this.measure('radius');
  }

  set radius(radius: number) {
    this.rebuild({ radius });
  }

  /** For avoiding others, a body is at least two radii tall. */
  get height(): number {
    return this.measure('height');
  }

  set height(height: number) {
    this.rebuild({ height });
  }

  /** Units per second when nothing is in the way. It may hurry by 30% to get out of another's. */
  get speed(): number {
    return this.measure('speed');
  }

  set speed(speed: number) {
    this.rebuild({ speed });
  }

  /** Walks to the nearest point on the surface, and stays. If no way leads there, it stops and returns false. */
  setGoal(goal: PointLike): boolean {
    const { surface, simulation } = this.writable();
    const place = surface.locate('goal', goal);
    const isReachable = simulation.canReach(this.slot, place);
    if (isReachable) simulation.send(this.slot, place);
    else simulation.halt(this.slot);
    return isReachable;
  }

  /** Walks from one random goal to the next. */
  wander(): void {
    const { simulation } = this.writable();
    if (!simulation.isWandering(this.slot)) simulation.send(this.slot);
  }

  /**
   * Walks at the part of this velocity that lies along the ground, whatever its `speed`, and keeps straight on
   * over every bend. It still avoids others, and slides along walls.
   */
  setVelocity(velocity: Vector3Like): void {
    const { surface, simulation } = this.writable();
    const inMetres = surface.placement.vectorFromWorld(requireVector('velocity', velocity));
    const speed = inMetres.length() / surface.ground.scale;
    if (speed > 0) buildInMetres(surface, { ...this.build, speed });
    simulation.drive(this.slot, inMetres);
  }

  stop(): void {
    this.writable().simulation.halt(this.slot);
  }

  /** Stands at the nearest point on the surface at once, and goes on with what it was doing if it still can. */
  teleport(position: PointLike): void {
    const { surface, simulation, interpolation } = this.writable();
    simulation.teleport(this.slot, surface.locate('position', position));
    interpolation.settle(this.slot);
  }

  /** @internal */
  leave(): void {
    this.host = undefined;
  }

  private measure(name: keyof Build): number {
    this.readable();
    return this.build[name];
  }

  private rebuild(change: Partial<Build>): void {
    const { surface, simulation } = this.writable();
    const build = { ...this.build, ...change };
    simulation.resize(this.slot, buildInMetres(surface, build));
    this.build = build;
  }

  private readable(): Host {
    if (!this.host) throw new InputError(`Agent ${this.id} has been removed from its crowd.`);
    return this.host;
  }

  private writable(): Host {
    const host = this.readable();
    host.requireAtRest();
    return host;
  }
}
