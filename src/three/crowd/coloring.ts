import { Color } from 'three';
import { POSE } from '../../library/poses.ts';
import { STALL_SECONDS } from '../../simulation/options.ts';
import { RAMPS, type Ramp, rampColor } from '../colors.ts';

export const COLORING_NAMES = ['natural', 'group', 'speed', 'stalling'] as const;
export type ColoringName = (typeof COLORING_NAMES)[number];

const SHADES = 32;

/** Colours agents by one field of their poses, from 0 up to `greatest`. */
class PoseScale {
  readonly ramp: Ramp;
  readonly greatest: number;
  private readonly field: number;
  private readonly shades: number[];

  constructor(field: number, ramp: Ramp, greatest: number) {
    this.field = field;
    this.ramp = ramp;
    this.greatest = greatest;
    this.shades = Array.from({ length: SHADES + 1 }, (_, shade) =>
      rampColor(ramp, shade / SHADES, new Color()).getHex(),
    );
  }

  colorOf(poses: Float32Array, agent: number): number {
    const share = poses[agent * POSE.stride + this.field] / this.greatest;
    return this.shades[Math.min(SHADES, Math.round(SHADES * share))];
  }
}

/** Speed is in metres per second, and stalling in seconds. */
export const POSE_SCALES: Partial<Record<ColoringName, PoseScale>> = {
  speed: new PoseScale(POSE.speed, RAMPS.speed, 1.6),
  stalling: new PoseScale(POSE.still, RAMPS.stalling, STALL_SECONDS),
};
