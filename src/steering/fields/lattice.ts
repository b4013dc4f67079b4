import type { Floor, Target, Walkers } from '../flat-planner.ts';
import { Outline } from '../outline.ts';
import { CELL, Conditions } from './conditions.ts';
import type { FieldOptions } from './options.ts';

// Lengths are in body radii.
/** Ground is uncomfortable within this distance of a wall, and this much so at the wall. */
const WALL_REACH = 2;
const WALL_DISCOMFORT = 2;

export interface Square {
  /** Of its centre. */
  x: number;
  y: number;
  size: number;
}

/** A settled cell has its final potential. Only the few that are asked about go on to get their flow. */
export const STAGE = { open: 0, settled: 1, flowing: 2 } as const;

/** What a lattice reads and writes of the field that spreads over it. */
export interface FieldValues {
  potential: Float32Array;
  /** x, y per cell, in preferred speeds. */
  flow: Float32Array;
  /** The cell from which each one got its potential. */
  next: Int32Array;
  /** One of `STAGE` per cell. */
  stages: Uint8Array;
  /** Proposes a potential for a cell that is not settled, by way of `next`. Says whether it is the best yet. */
  offer(cell: number, potential: number, next: number): boolean;
}

/** The cells that a floor is cut into, and the way that a potential spreads over them. */
export abstract class Lattice {
  /** Cells are numbered from 0. Each survey may number them anew. */
  count = 0;
  readonly conditions: Conditions;
  /** The result of the last `gather`. */
  near = new Int32Array(16);
  weights = new Float64Array(16);
  protected readonly floor: Floor;
  protected readonly outline: Outline;
  protected readonly options: FieldOptions;
  /** Metres: the radius of a typical body. */
  protected readonly radius: number;

  constructor(floor: Floor, options: FieldOptions, radius: number) {
    this.floor = floor;
    this.outline = new Outline(floor);
    this.options = options;
    this.radius = radius;
    this.conditions = new Conditions(options);
  }

  /** Takes in where everyone is, and prices every move. Fields must then start afresh. */
  abstract survey(walkers: Walkers, targets: Iterable<Target>): void;

  /** Lists the cells round a point that no wall parts from it, with weights that add up to 1. Returns how many. */
  abstract gather(x: number, y: number): number;

  /** The cell's potential is final: offers its neighbours a way through it. */
  abstract settle(field: FieldValues, cell: number): void;

  /** Writes the flow of a settled cell that is not the end of the way. */
  abstract fixFlow(field: FieldValues, cell: number): void;

  /** Undefined if the cell is not on the floor. */
  abstract squareOf(cell: number): Square | undefined;

  /** Square metres that a walker in the cell is spread over. */
  protected abstract areaOf(cell: number): number;

  protected wallDiscomfortAt(x: number, y: number): number {
    const reach = WALL_REACH * this.radius;
    return WALL_DISCOMFORT * (1 - this.outline.clearance(x, y, reach) / reach);
  }

  /** Adds each walker to the cells where it is about to be. */
  protected castDiscomfort({ count, position, velocity, preferredSpeed }: Walkers): void {
    const { lookAhead } = this.options;
    if (lookAhead === 0) return;
    for (let walker = 0; walker < count; walker++) {
      const x = position[2 * walker];
      const y = position[2 * walker + 1];
      const velocityX = velocity[2 * walker];
      const velocityY = velocity[2 * walker + 1];
      const aheadX = x + lookAhead * velocityX;
      const aheadY = y + lookAhead * velocityY;
      if (this.outline.blocks(x, y, aheadX, aheadY)) continue;
      for (let index = this.gather(aheadX, aheadY) - 1; index >= 0; index--) {
        const cell = this.near[index];
        const density = this.weights[index] / this.areaOf(cell);
        this.conditions.add(
          cell,
          CELL.expected,
          density,
          velocityX / preferredSpeed[walker],
          velocityY / preferredSpeed[walker],
        );
      }
    }
  }

  /** Scales the first `count` weights to add up to 1, and returns the count. */
  protected normalise(count: number, total: number): number {
    const scale = 1 / total;
    for (let index = 0; index < count; index++) this.weights[index] *= scale;
    return count;
  }
}
