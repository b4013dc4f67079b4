import type { FittedBodyName } from '../common/body.ts';
import { type OptionalReason, START_REASONS } from './left-out.ts';

export const SIDES = ['front', 'back', 'both'] as const;
export type Side = (typeof SIDES)[number];

export const WALKABLE_NAMES = ['all', 'floors'] as const;
export type WalkableName = (typeof WALKABLE_NAMES)[number];

export const UP_AXES = ['y', 'z'] as const;
export type UpAxis = (typeof UP_AXES)[number];

export const FIT_NAMES = ['auto', 'exact', 'wrap'] as const;
export type FitName = (typeof FIT_NAMES)[number];

export interface SurfaceOptions {
  body: FittedBodyName;
  /** Metres, in place of the body's own. */
  height?: number;
  /** Metres per file unit. */
  scale: number | 'auto';
  side: Side;
  /** The crowd's size, which an automatic scale makes room for. */
  agents: number;
  /** Every face (the default), or only where the body can stand against gravity. */
  walkable?: WalkableName;
  /** The file's axis that points up. It decides what a floor is, and no coordinate changes. */
  up?: UpAxis | 'auto';
  /** Join parts that cut through or rest on each other, and drop what lies inside them. On by default. */
  fuse?: boolean;
  /** Walk on the model's own faces, or on a wrap round them. By default clutter is wrapped. Floors need neither. */
  fit?: FitName;
  /** What may be left out, or get no starts. By default, only what leaves every face there to be stood on. */
  leaveOutFor?: readonly OptionalReason[];
  /** Hears what the build is about to do, in words for a progress line. */
  onStage?: (stage: string) => void;
}

/** A skybox would make the level too large to find its floors, so there it goes by default too. */
export function leavesOut({ leaveOutFor, walkable }: SurfaceOptions, reason: OptionalReason): boolean {
  const reasons: readonly OptionalReason[] = leaveOutFor ?? START_REASONS;
  return reasons.includes(reason) || (!leaveOutFor && reason === 'sky' && walkable === 'floors');
}
