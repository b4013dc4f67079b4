import { Vector3 } from 'three';
import { InputError } from '../../common/input-error.ts';
import type { Vector2D } from '../../common/plane.ts';
import { readVector, writeVector } from '../../common/vectors.ts';
import type { Surroundings } from '../../perception/surroundings.ts';
import { FieldPlanner } from '../../steering/fields/field-planner.ts';
import { type FlatPlanner, Walkers } from '../../steering/flat-planner.ts';
import { faceNormal, type Place, pointInSpace } from '../../surface/atlas.ts';
import { findPatches } from '../../surface/patches/find-patches.ts';
import { type Frame, NO_PATCH, type Patches, vectorFromFrame } from '../../surface/patches/patch.ts';
import type { Surface } from '../../surface/surface.ts';
import type { Unfolding } from '../../surface/walk/unfolding.ts';
import { type Agents, isPresent } from '../agents.ts';
import type { Flocking } from '../flocking/flocking.ts';
import { type CrowdOptions, STEP_SECONDS } from '../options.ts';
import { Bearings, type Routes } from './bearings.ts';
import { EASING_STEPS, HandOver } from './hand-over.ts';
import { PatchFloor } from './patch-floor.ts';
import { type FieldPicture, pictureOf } from './picture.ts';
import { type FieldPlannerName, fieldPlannerFor } from './planners.ts';

const NOBODY = -1;
/** On a face that leans further than this from its patch, as on the side of a bump, a planner steers nobody. */
const LEVEL_COSINE = 0.7;
/** An agent that a planner leads over 60 degrees off its route is off route. */
const OFF_ROUTE_COSINE = 0.5;
export const MAXIMUM_DISCOMFORT = 1000;

/** Lets the crowd's flat planner steer the agents on the surface's flat patches. */
export class FlatSteering {
  readonly patches: Patches;
  /** The agents that the planner steered in the latest step: 1 for each, and their number. */
  readonly isSteered: Uint8Array;
  steeredCount = 0;
  readonly handOver: HandOver;
  private readonly surface: Surface;
  private readonly agents: Agents;
  private readonly routes: Routes;
  private readonly options: Readonly<CrowdOptions>;
  private readonly flocking: Flocking;
  private readonly bearings: Bearings;
  /** By patch. */
  private readonly floors: PatchFloor[];
  private planners: (FlatPlanner | undefined)[] = [];
  /** The agents on each patch, as linked lists. */
  private readonly firstOn: Int32Array;
  private readonly nextOn: Int32Array;
  /** Serves each patch in turn. */
  private readonly walkers: Walkers;
  /** x, y, z per agent: the planner's velocity. */
  private readonly chosen: Float64Array;
  private easingSteps = 0;
  private readonly routeVelocity = new Vector3();
  private readonly vector = new Vector3();

  constructor(
    surface: Surface,
    agents: Agents,
    routes: Routes,
    options: Readonly<CrowdOptions>,
    flocking: Flocking,
  ) {
    const patches = findPatches(surface);
    this.patches = patches;
    this.surface = surface;
    this.agents = agents;
    this.routes = routes;
    this.options = options;
    this.flocking = flocking;
    this.isSteered = new Uint8Array(agents.count);
    this.handOver = new HandOver(agents);
    this.bearings = new Bearings(surface, agents, routes, patches.labels);
    this.floors = patches.list.map(
      (_, patch) => new PatchFloor(surface, patches, patch, options.fields.cellSize),
    );
    this.firstOn = new Int32Array(patches.list.length);
    this.nextOn = new Int32Array(agents.count);
    this.walkers = new Walkers(agents.count);
    this.chosen = new Float64Array(3 * agents.count);
  }

  /** Whether a planner steers anyone, or has only just handed them back. */
  get isActive(): boolean {
    return this.floors.length > 0 && (this.options.flatPlanner !== 'none' || this.easingSteps > 0);
  }

  /** Call when the options name another planner. */
  dropPlanners(): void {
    this.planners = [];
  }

  /** Chooses velocities. Those steered get the planner's preferred velocity in place of their route's, for others to see. */
  plan(step: number): void {
    const { options, walkers } = this;
    this.isSteered.fill(0);
    this.agents.isOffRoute.fill(0);
    this.steeredCount = 0;
    this.easingSteps = options.flatPlanner === 'none' ? this.easingSteps - 1 : EASING_STEPS;
    if (options.flatPlanner === 'none') return;
    this.sortByPatch();
    for (let patch = 0; patch < this.floors.length; patch++) {
      if (this.firstOn[patch] === NOBODY) continue;
      const floor = this.floors[patch];
      const planner = this.planners[patch] ?? this.plannerFor(options.flatPlanner, floor);
      this.planners[patch] = planner;
      walkers.count = 0;
      for (let agent = this.firstOn[patch]; agent !== NOBODY; agent = this.nextOn[agent])
        this.enlist(agent, floor, step);
      planner.steer(walkers, STEP_SECONDS);
      for (let walker = 0; walker < walkers.count; walker++) this.accept(walker, floor.patch.frame);
    }
  }

  /** Writes a steered agent's velocity in the plane of its face, with walls and bodies taken into account. */
  velocityOf(agent: number, plane: Unfolding, surroundings: Surroundings, result: Vector2D): void {
    plane.apply(readVector(this.chosen, agent, this.vector), result);
    this.planners[this.patches.labels[this.agents.face[agent]]]?.enforce(surroundings, result);
  }

  /** Sets the discomfort within `radius` metres of a place on its patch; 0 clears it. False if it has no patch. */
  paint(place: Place, radius: number, discomfort: number): boolean {
    if (!(radius > 0 && Number.isFinite(radius)))
      throw new InputError(`The radius of discomfort must be a length above 0, not ${radius}.`);
    if (!(discomfort >= 0 && discomfort <= MAXIMUM_DISCOMFORT))
      throw new InputError(`Discomfort must be from 0 to ${MAXIMUM_DISCOMFORT}, not ${discomfort}.`);
    const floor: PatchFloor | undefined = this.floors[this.patches.labels[place.face]];
    floor?.paint(pointInSpace(this.surface, place, this.vector), radius, discomfort);
    return floor !== undefined;
  }

  clearDiscomfort(): void {
    for (const floor of this.floors) floor.strokes = [];
  }

  /**
   * The cells of a patch with the field to a shared goal, or if it has none there, its busiest field.
   * Undefined until a field planner has run on the patch. Taking it does not change the run.
   */
  picture(patch: number, goal?: number): FieldPicture | undefined {
    const planner = this.planners[patch];
    return planner instanceof FieldPlanner
      ? pictureOf(this.floors[patch], planner, this.routes.goals, goal)
      : undefined;
  }

  /** Each patch gets a planner of its own when the first agent comes to it. */
  private plannerFor(name: FieldPlannerName | 'flocking', floor: PatchFloor): FlatPlanner {
    if (name === 'flocking') return this.flocking.plannerFor(floor);
    return fieldPlannerFor(name, floor, this.options.fields, this.surface.body.radius);
  }

  private sortByPatch(): void {
    const { agents, firstOn, nextOn } = this;
    firstOn.fill(NOBODY);
    for (let agent = agents.count - 1; agent >= 0; agent--) {
      const patch = isPresent(agents, agent) ? this.patches.labels[agents.face[agent]] : NO_PATCH;
      if (patch === NO_PATCH) this.bearings.forget(agent);
      else {
        nextOn[agent] = firstOn[patch];
        firstOn[patch] = agent;
      }
    }
  }

  private enlist(agent: number, floor: PatchFloor, step: number): void {
    const { agents, walkers, vector } = this;
    const { frame } = floor.patch;
    const walker = walkers.count++;
    walkers.agents[walker] = agent;
    writeInFrame(
      walkers.position,
      walker,
      frame,
      readVector(agents.position, agent, vector).sub(frame.origin),
    );
    writeInFrame(walkers.velocity, walker, frame, readVector(agents.velocity, agent, vector));
    writeInFrame(
      walkers.preferredVelocity,
      walker,
      frame,
      readVector(agents.preferredVelocity, agent, vector),
    );
    walkers.radius[walker] = agents.radius[agent];
    walkers.height[walker] = agents.height[agent];
    walkers.preferredSpeed[walker] = agents.preferredSpeed[agent];
    // Flocking follows the route itself, and is spared the search for its exit.
    const hasBearing = this.options.flatPlanner !== 'flocking' && Number.isFinite(agents.remaining[agent]);
    if (!hasBearing) this.bearings.forget(agent);
    walkers.targets[walker] = hasBearing ? this.bearings.targetOf(agent, floor, step) : undefined;
  }

  private accept(walker: number, frame: Frame): void {
    const { agents, vector } = this;
    const { isSteered, chosen, preferredVelocity } = this.walkers;
    const agent = this.walkers.agents[walker];
    if (!this.handOver.allows(agent) || !isSteered[walker]) return;
    if (faceNormal(this.surface, agents.face[agent], vector).dot(frame.normal) < LEVEL_COSINE) return;
    this.isSteered[agent] = 1;
    this.steeredCount++;
    writeVector(
      this.chosen,
      agent,
      vectorFromFrame(frame, chosen[2 * walker], chosen[2 * walker + 1], vector),
    );
    vectorFromFrame(frame, preferredVelocity[2 * walker], preferredVelocity[2 * walker + 1], vector);
    const agreement = readVector(agents.preferredVelocity, agent, this.routeVelocity).dot(vector);
    agents.isOffRoute[agent] =
      agreement < OFF_ROUTE_COSINE * agents.preferredSpeed[agent] * vector.length() ? 1 : 0;
    writeVector(agents.preferredVelocity, agent, vector);
  }
}

function writeInFrame(values: Float64Array, index: number, { xAxis, yAxis }: Frame, vector: Vector3): void {
  values[2 * index] = xAxis.dot(vector);
  values[2 * index + 1] = yAxis.dot(vector);
}
