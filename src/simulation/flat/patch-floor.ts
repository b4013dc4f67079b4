import { Vector3 } from 'three';
import { magnitude } from '../../common/plane.ts';
import type { Floor, Stroke, Target } from '../../steering/flat-planner.ts';
import { pointInSpace } from '../../surface/atlas.ts';
import { type Patch, type Patches, pointFromFrame, pointInFrame } from '../../surface/patches/patch.ts';
import type { Surface } from '../../surface/surface.ts';
import type { GoalRegion } from '../navigation/goals.ts';
import { seedsOfArea, seedsOfPortal } from './seeds.ts';

/** A patch as planners see it, with its targets and its discomfort. It outlives any one planner. */
export class PatchFloor implements Floor {
  readonly patch: Patch;
  readonly width: number;
  readonly depth: number;
  readonly walls: Float64Array;
  readonly portals: readonly Float64Array[];
  strokes: readonly Stroke[] = [];
  /** One for each portal. */
  readonly exits: readonly Target[];
  private readonly surface: Surface;
  readonly holds: (face: number) => boolean;
  private readonly spacing: number;
  private readonly goals = new WeakMap<GoalRegion, Target & { version: number }>();
  /** Metres climbed per metre along each axis. */
  private readonly slopeX: number;
  private readonly slopeY: number;
  private readonly point = new Vector3();

  /** Seeds lie `spacing` metres apart. */
  constructor(surface: Surface, { list, labels }: Patches, index: number, spacing: number) {
    const patch = list[index];
    this.surface = surface;
    this.patch = patch;
    this.holds = (face) => labels[face] === index;
    this.width = patch.width;
    this.depth = patch.depth;
    this.walls = patch.walls;
    this.portals = patch.portals;
    this.spacing = spacing;
    this.slopeX = patch.frame.xAxis[surface.up];
    this.slopeY = patch.frame.yAxis[surface.up];
    this.exits = patch.portals.map((chain) => ({
      seeds: seedsOfPortal(chain, spacing, surface.body.radius),
    }));
  }

  heightAt(x: number, y: number): number {
    return this.slopeX * x + this.slopeY * y;
  }

  /** The same object for as long as the region lives, with seeds where the goal now lies. */
  targetOf(goal: GoalRegion): Target {
    const target = this.goals.get(goal) ?? { seeds: [], version: -1 };
    if (target.version === goal.version) return target;
    const { surface, patch } = this;
    const middle = pointInFrame(patch.frame, pointInSpace(surface, goal.place, this.point), { x: 0, y: 0 });
    const seeds = seedsOfArea(patch, goal.shape, middle, this.spacing, surface.body.radius);
    if (this.holds(goal.place.face)) seeds.push({ ...middle, cost: 0, onwardX: 0, onwardY: 0 });
    this.goals.set(goal, Object.assign(target, { seeds, version: goal.version }));
    return target;
  }

  leadsTo(target: Target | undefined, goal: GoalRegion): boolean {
    return target !== undefined && this.goals.get(goal) === target;
  }

  /** The portal that lies most nearly on the way between two points in space. */
  exitBetween(from: Vector3, to: Vector3): Target | undefined {
    let best: Target | undefined;
    let shortest = Number.POSITIVE_INFINITY;
    for (const exit of this.exits) {
      for (const { x, y } of exit.seeds) {
        const point = pointFromFrame(this.patch.frame, x, y, this.point);
        const length = point.distanceTo(from) + point.distanceTo(to);
        if (length < shortest) best = exit;
        shortest = Math.min(shortest, length);
      }
    }
    return best;
  }

  /** Strokes that no longer show are dropped, so that the list grows only with what is painted. */
  paint(centre: Vector3, radius: number, discomfort: number): void {
    const { x, y } = pointInFrame(this.patch.frame, centre, { x: 0, y: 0 });
    const distanceTo = (stroke: Stroke): number => magnitude(stroke.x - x, stroke.y - y);
    const kept = this.strokes.filter((stroke) => distanceTo(stroke) + stroke.radius > radius);
    const shows =
      discomfort > 0 ||
      kept.some((stroke) => stroke.discomfort > 0 && distanceTo(stroke) < radius + stroke.radius);
    this.strokes = shows ? [...kept, { x, y, radius, discomfort }] : kept;
  }
}
