import type { BodyName } from './body.ts';

export const SIDES = ['front', 'back', 'both'] as const;
export type Side = (typeof SIDES)[number];

export const WALKABLE_NAMES = ['all', 'floors'] as const;
export type WalkableName = (typeof WALKABLE_NAMES)[number];

export const UP_AXES = ['y', 'z'] as const;
export type UpAxis = (typeof UP_AXES)[number];

export interface SurfaceOptions {
  body: BodyName;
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
  /** Hears what the build is about to do, in words for a progress line. */
  onStage?: (stage: string) => void;
}
