// The speed and the unit cost of Treuille, Cooper and Popović's "Continuum Crowds", which CIG-C shares
// (Deeb's Eq. 4 and 5). Ours: predictive discomfort has a direction, so nobody dodges their own.

import { roomFor } from '../../common/growth.ts';
import type { FieldOptions } from './options.ts';

/**
 * Offsets in `Conditions.values`. `density` is walkers per m², and `flow` the sum of their velocities, in
 * preferred speeds, per m². `expected` and `expectedFlow` are the same for where walkers are about to be.
 */
export const CELL = {
  density: 0,
  flowX: 1,
  flowY: 2,
  expected: 3,
  expectedFlowX: 4,
  expectedFlowY: 5,
  discomfort: 6,
  height: 7,
  stride: 8,
} as const;

// Speeds are in multiples of a walker's preferred speed.
/** Even against a packed stream, a walker presses on at this speed. */
const LEAST_SPEED = 0.4;
const STEEPEST_CLIMB = 0.5;
const STEEPEST_DESCENT = 1.15;
/** The discomfort of meeting one walker per m² head on. */
const ONCOMING_DISCOMFORT = 3;

/** What is going on in each cell, and what that means for a walker who enters it. */
export class Conditions {
  values = new Float32Array(0);
  private readonly options: FieldOptions;

  constructor(options: FieldOptions) {
    this.options = options;
  }

  /** The cost of a metre of level, empty ground. */
  get freeCost(): number {
    return this.options.lengthWeight + this.options.timeWeight;
  }

  /** Makes room for the cells, and empties them. */
  reset(cellCount: number): void {
    const length = CELL.stride * cellCount;
    if (length > this.values.length) this.values = new Float32Array(roomFor(length, this.values.length));
    else this.values.fill(0, 0, length);
  }

  /** Adds walkers per m², with their velocity in preferred speeds, to a cell's `density` or `expected`. */
  add(cell: number, quantity: number, density: number, velocityX: number, velocityY: number): void {
    const at = CELL.stride * cell + quantity;
    this.values[at] += density;
    this.values[at + 1] += density * velocityX;
    this.values[at + 2] += density * velocityY;
  }

  /** Metres climbed from one cell to another. */
  rise(from: number, to: number): number {
    return this.values[CELL.stride * to + CELL.height] - this.values[CELL.stride * from + CELL.height];
  }

  /** The speed into a cell along a unit direction: topographic if it is empty, the flow's if it is full. */
  speed(cell: number, x: number, y: number, slope: number): number {
    const { values } = this;
    const { freeDensity, jamDensity, slopeDrag } = this.options;
    const at = CELL.stride * cell;
    const topographic = Math.min(STEEPEST_DESCENT, Math.max(STEEPEST_CLIMB, 1 - slopeDrag * slope));
    const density = values[at + CELL.density];
    if (density <= freeDensity) return topographic;
    const crowding = Math.min(1, (density - freeDensity) / (jamDensity - freeDensity));
    const flow = (values[at + CELL.flowX] * x + values[at + CELL.flowY] * y) / density;
    return Math.max(LEAST_SPEED, topographic + crowding * (Math.min(topographic, flow) - topographic));
  }

  /** The cost of a metre into a cell along a unit direction: (αf + β + γg) / f. */
  unitCost(cell: number, x: number, y: number, slope: number): number {
    const { values } = this;
    const { lengthWeight, timeWeight, discomfortWeight } = this.options;
    const at = CELL.stride * cell;
    const alongside = values[at + CELL.expectedFlowX] * x + values[at + CELL.expectedFlowY] * y;
    const oncoming = Math.max(0, values[at + CELL.expected] - alongside) / 2;
    const discomfort = values[at + CELL.discomfort] + ONCOMING_DISCOMFORT * oncoming;
    return lengthWeight + (timeWeight + discomfortWeight * discomfort) / this.speed(cell, x, y, slope);
  }
}
