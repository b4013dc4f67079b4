import type { Vector2D } from '../common/plane.ts';
import type { Surroundings } from '../perception/surroundings.ts';

/** Flat ground that spans x from 0 to `width` and y from 0 to `depth`, in metres. */
export interface Floor {
  width: number;
  depth: number;
  /** Segments with the floor on their left. With the portals they enclose it. */
  walls: Float64Array;
  /** Chains of such segments, which a walker may cross to leave the floor. */
  portals: readonly Float64Array[];
  /** Metres above any fixed level. */
  heightAt(x: number, y: number): number;
  /** Discomfort that the user has laid on it. The list is replaced when it changes. */
  strokes: readonly Stroke[];
}

/** Sets the discomfort within a disc, over whatever earlier strokes left there. */
export interface Stroke extends Vector2D {
  radius: number;
  discomfort: number;
}

/** A point of a target: what it costs to end there, in metres, and the unit direction to walk on in. */
export interface Seed extends Vector2D {
  cost: number;
  onwardX: number;
  onwardY: number;
}

/** A portal or a goal area, which walkers can share. */
export interface Target {
  /** Points all over it, about a cell apart. The list is replaced when the target moves. */
  seeds: readonly Seed[];
}

/** Everyone on one floor. Vectors are x, y per walker, in metres and seconds. */
export class Walkers {
  count = 0;
  /** Each walker's slot in the agent store. */
  readonly agents: Int32Array;
  readonly position: Float64Array;
  readonly velocity: Float64Array;
  /** The velocity with which it would follow its route if it were alone. A planner may write its own. */
  readonly preferredVelocity: Float64Array;
  readonly radius: Float64Array;
  readonly height: Float64Array;
  readonly preferredSpeed: Float64Array;
  /** Where it is bound on this floor, unless it stands, has a goal of its own or is almost there. */
  readonly targets: (Target | undefined)[];
  /** The planner's answer: 1 for each walker that it steers, and that walker's velocity. */
  readonly isSteered: Uint8Array;
  readonly chosen: Float64Array;

  constructor(capacity: number) {
    this.agents = new Int32Array(capacity);
    this.position = new Float64Array(2 * capacity);
    this.velocity = new Float64Array(2 * capacity);
    this.preferredVelocity = new Float64Array(2 * capacity);
    this.radius = new Float64Array(capacity);
    this.height = new Float64Array(capacity);
    this.preferredSpeed = new Float64Array(capacity);
    this.targets = new Array(capacity).fill(undefined);
    this.isSteered = new Uint8Array(capacity);
    this.chosen = new Float64Array(2 * capacity);
  }
}

/** Steers the walkers on one floor all at once. Those that it leaves out get the ordinary steering. */
export interface FlatPlanner {
  /** Fills in `isSteered` and `chosen` for the next `seconds`. It is not called while the floor is empty. */
  steer(walkers: Walkers, seconds: number): void;
  /** Corrects a chosen velocity for the walls and bodies round the walker, on this floor or off it. */
  enforce(surroundings: Surroundings, velocity: Vector2D): void;
}
