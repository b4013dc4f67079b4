import { Vector3 } from 'three';
import { isPresent } from '../../crowd/agents.ts';
import type { Crowd } from '../../crowd/crowd.ts';
import { type Explanation, explainAgent } from '../../crowd/explain.ts';
import { type LayersPicture, pictureLayers } from '../../crowd/flocking/picture.ts';
import type { FlatPlannerName } from '../../crowd/options.ts';
import { faceNormal, type Place, pointInSpace } from '../../surface/atlas.ts';
import { distinctColor } from '../../three/colors.ts';
import type { Dab, GoalMark } from '../../three/overlays/marks.ts';
import type { Point } from '../../three/poses.ts';
import { type FieldMap, mapFields } from '../../three/surface/field-view.ts';
import { pictureSurface, type SurfacePicture } from '../../three/surface/surface-view.ts';
import type { ViewSettings } from '../settings.ts';
import { Heat, type HeatMap } from './heat.ts';
import { type Hit, Probe, type Sight } from './probe.ts';
import { Simulation, type Snapshot } from './simulation.ts';

/** Milliseconds between overlays at least, and the share of the worker's time that they may take. */
const OVERLAY_PERIOD_MS = 200;
const OVERLAY_SHARE = 0.15;
/** The brush's radius in body radii, and its discomfort: a metre through it counts as this many more. */
const BRUSH = { radius: 10, discomfort: 10 };
const MOST_DABS = 2000;
/** A longer journey is a trail, whose pins would only hide the crowd. */
const MOST_PINNED_LEGS = 6;

/** What the page wants to be told besides the poses. */
export interface Watch extends Pick<ViewSettings, 'overlay' | 'goal'> {
  agent: number | undefined;
}

/** What a user can do to a crowd as it runs. */
export type Action =
  | { kind: 'send' | 'paint'; sight: Sight }
  | { kind: 'resume' }
  | { kind: 'wipe' }
  | { kind: 'flat-planner'; name: FlatPlannerName }
  | { kind: 'move-goal'; goal: number; sight: Sight };

/** Something that was done to a run after the step with this number. */
export interface Change {
  frame: number;
  text: string;
}

export interface Overlay {
  name: Watch['overlay'];
  heat?: HeatMap;
  field?: FieldMap;
  layers?: LayersPicture;
}

export interface Frame extends Snapshot {
  goals: GoalMark[];
  /** Whether the crowd has been sent somewhere, away from its own goals. */
  isSent: boolean;
  /** Percent of the agents in the latest step, by what steered them. */
  steeredBy: Record<string, number>;
  /** What the user should know about the planners. */
  notes: string[];
  changes: Change[];
  /** All the painted discomfort, only when it has changed. */
  dabs?: Dab[];
  explanation?: Explanation;
  /** Only now and then. */
  overlay?: Overlay;
}

/** One run as its worker has it: the crowd on its clock, and all that the page may ask of it. */
export class Session {
  readonly simulation: Simulation;
  private readonly crowd: Crowd;
  private readonly origin: Point;
  private readonly heat: Heat;
  private probe: Probe | undefined;
  private watched: Watch = { agent: undefined, overlay: 'none', goal: '' };
  private nextOverlayAt = 0;
  private changes: Change[] = [];
  private dabs: Dab[] = [];
  private sentDabs = this.dabs;
  /** The id of the goal that everyone has been sent to. */
  private meetingPoint: number | undefined;

  constructor(crowd: Crowd, origin: Point) {
    this.crowd = crowd;
    this.origin = origin;
    this.heat = new Heat(crowd);
    this.simulation = new Simulation(crowd, origin, () => this.heat.record());
  }

  watch(watched: Watch): void {
    this.watched = watched;
    this.refresh();
  }

  /** Has a frame sent with a fresh overlay, even if the crowd is paused. */
  refresh(): void {
    this.nextOverlayAt = 0;
    this.simulation.announce();
  }

  cast(sight: Sight): Hit | undefined {
    this.probe ??= new Probe(this.crowd.surface, this.origin);
    return this.probe.cast(sight);
  }

  /** An action that misses the surface does nothing. */
  act(action: Action): void {
    const text = this.carryOut(action);
    if (text === undefined) return;
    this.changes.push({ frame: this.crowd.stepCount, text });
    this.refresh();
  }

  pictureSurface(): SurfacePicture {
    return pictureSurface(this.crowd.surface, this.origin);
  }

  takeFrame(): Frame {
    const { crowd, changes } = this;
    const { agent } = this.watched;
    const isExplained = agent !== undefined && isPresent(crowd.agents, agent);
    const dabs = this.dabs === this.sentDabs ? undefined : this.dabs;
    this.sentDabs = this.dabs;
    this.changes = [];
    return {
      ...this.simulation.takeSnapshot(),
      goals: this.markGoals(),
      isSent: this.meetingPoint !== undefined,
      steeredBy: crowd.measures.steeredNow(),
      notes: crowd.notes,
      changes,
      dabs,
      explanation: isExplained ? explainAgent(crowd, agent, this.origin) : undefined,
      overlay: this.overlayIfDue(),
    };
  }

  /** Says what was done. */
  private carryOut(action: Action): string | undefined {
    const { crowd } = this;
    if (action.kind === 'resume') {
      crowd.resume();
      this.meetingPoint = undefined;
      return 'the crowd went back to its own goals';
    }
    if (action.kind === 'wipe') {
      crowd.flat.clearDiscomfort();
      this.dabs = [];
      return 'the painted discomfort was wiped';
    }
    if (action.kind === 'flat-planner') {
      crowd.setFlatPlanner(action.name);
      return `flatPlanner was set to ${action.name}`;
    }
    const place = this.cast(action.sight)?.place;
    if (!place) return undefined;
    if (action.kind === 'move-goal') {
      crowd.moveGoal(action.goal, place);
      return `goal ${crowd.goals[action.goal].name} was moved to ${this.describe(place)}`;
    }
    if (action.kind === 'paint') return this.paint(place);
    this.meetingPoint = crowd.sendTo(place);
    return `the crowd was sent to ${this.describe(place)}`;
  }

  private paint(place: Place): string | undefined {
    const dab = { ...this.locate(place), radius: BRUSH.radius * this.crowd.surface.body.radius };
    const centre = new Vector3(...dab.point);
    const isCovered = this.dabs.some(
      ({ point }) => centre.distanceTo(new Vector3(...point)) < dab.radius / 4,
    );
    if (isCovered || this.dabs.length === MOST_DABS) return undefined;
    if (!this.crowd.flat.paint(place, dab.radius, BRUSH.discomfort)) return undefined;
    this.dabs = [...this.dabs, dab];
    return `discomfort ${BRUSH.discomfort} was painted within ${dab.radius} m of ${this.describe(place)}`;
  }

  private locate(place: Place): Pick<GoalMark, 'point' | 'normal'> {
    const { surface } = this.crowd;
    const point = pointInSpace(surface, place, new Vector3()).sub(new Vector3(...this.origin));
    return { point: point.toArray(), normal: faceNormal(surface, place.face, new Vector3()).toArray() };
  }

  private describe(place: Place): string {
    const point = pointInSpace(this.crowd.surface, place, new Vector3()).toArray();
    return `(${point.map((coordinate) => coordinate.toFixed(2)).join(' ')}) m`;
  }

  /** The goals that someone may be bound for, each in the colour of the first group that is. */
  private markGoals(): GoalMark[] {
    const { goals, groups } = this.crowd;
    return goals.flatMap(({ name, place }, id) => {
      const group = groups.findIndex(
        ({ legs }) => legs.length <= MOST_PINNED_LEGS && legs.some((leg) => leg.includes(id)),
      );
      if (this.meetingPoint === undefined ? group < 0 : id !== this.meetingPoint) return [];
      const color = colorOf(groups[group]?.colour) ?? distinctColor(Math.max(0, group));
      return [{ id, name, color, ...this.locate(place) }];
    });
  }

  private overlayIfDue(): Overlay | undefined {
    const { overlay: name } = this.watched;
    const startedAt = performance.now();
    if (name === 'none' || startedAt < this.nextOverlayAt) return undefined;
    const overlay = this.takeOverlay(name);
    this.nextOverlayAt =
      startedAt + Math.max(OVERLAY_PERIOD_MS, (performance.now() - startedAt) / OVERLAY_SHARE);
    return overlay;
  }

  private takeOverlay(name: Exclude<Overlay['name'], 'none'>): Overlay {
    if (name === 'layers') return { name, layers: pictureLayers(this.crowd, this.origin) };
    if (name === 'density' || name === 'stalls') return { name, heat: this.heat.map(name) };
    return { name, field: this.mapField(name) };
  }

  private mapField(name: FieldMap['name']): FieldMap {
    const { crowd } = this;
    const goal = crowd.goals.findIndex((shared) => shared.name === this.watched.goal);
    // Finding the patches takes a while, and is not worth it without a planner.
    const patches = crowd.options.flatPlanner === 'none' ? [] : crowd.flat.patches.list;
    const pictures = patches.flatMap(
      (_, patch) => crowd.flat.picture(patch, goal < 0 ? undefined : goal) ?? [],
    );
    return mapFields(pictures, name, this.origin);
  }
}

/** From #rrggbb. */
export function colorOf(text: string | undefined): number | undefined {
  return text === undefined ? undefined : Number.parseInt(text.slice(1), 16);
}
