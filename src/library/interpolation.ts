import type { Vector3 } from 'three';
import type { OpenCrowd } from '../simulation/open/open-crowd.ts';

const STRIDES = { position: 3, up: 3, heading: 3, walked: 1 } as const;
type Field = keyof typeof STRIDES;
const FIELDS = Object.keys(STRIDES) as Field[];

/** Shows agents part of the way from the last step but one to the last, in the simulation's space. */
export class Interpolation {
  /** From 0 to 1. */
  share = 1;
  private readonly crowd: OpenCrowd;
  private readonly before: Record<Field, Float64Array> = {
    position: new Float64Array(0),
    up: new Float64Array(0),
    heading: new Float64Array(0),
    walked: new Float64Array(0),
  };

  constructor(crowd: OpenCrowd) {
    this.crowd = crowd;
  }

  /** Call before each step. */
  remember(): void {
    for (const field of FIELDS)
      this.before[field].set(this.crowd.agents[field].subarray(0, this.before[field].length));
  }

  /** For an agent that has not walked to where it now is. */
  settle(slot: number): void {
    const { before } = this;
    for (const field of FIELDS) {
      const [values, stride] = [this.crowd.agents[field], STRIDES[field]];
      if (before[field].length < values.length) {
        const longer = new Float64Array(values.length);
        longer.set(before[field]);
        before[field] = longer;
      }
      before[field].set(values.subarray(stride * slot, stride * (slot + 1)), stride * slot);
    }
  }

  /** Directions are not made unit again. */
  read(field: Exclude<Field, 'walked'>, slot: number, result: Vector3): Vector3 {
    const [from, to] = [this.before[field], this.crowd.agents[field]];
    const at = 3 * slot;
    result.set(this.blend(from, to, at), this.blend(from, to, at + 1), this.blend(from, to, at + 2));
    // Over a knife's edge a direction can turn right round in a step, and then has no middle.
    return field === 'position' || result.lengthSq() > 0.01
      ? result
      : result.set(to[at], to[at + 1], to[at + 2]);
  }

  walked(slot: number): number {
    return this.blend(this.before.walked, this.crowd.agents.walked, slot);
  }

  private blend(from: Float64Array, to: Float64Array, at: number): number {
    return from[at] + this.share * (to[at] - from[at]);
  }
}
