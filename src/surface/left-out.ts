import type { TriangleMesh } from '../mesh/triangle-mesh.ts';

/** Why ground is not walked on, or gets no starts and goals. The keys are what `inspect --json` prints. */
export const LEFT_OUT_WORDS = {
  excluded: 'objects that were not picked: not walked',
  foliage: 'leaves and other cards: drawn, not walked',
  sky: 'a dome or box far round the model: drawn, not walked',
  backdrop: 'the far part of a plane that dwarfs the model: drawn, not walked',
  'no room': 'inside a solid, or too low or narrow for the body: not walked',
  'no floor': 'walls, ceilings, steep slopes and ground without room: not walked',
  back: 'the backs of one-sided faces: no starts or goals',
  void: 'under or outside the level: no starts or goals',
  roof: 'roofs and tops that no stair reaches: no starts or goals',
  sealed: 'sealed cavities: no starts or goals',
  scraps: 'parts too small or narrow for a crowd: no starts or goals',
} as const;

export type LeftOutReason = keyof typeof LEFT_OUT_WORDS;
export const LEFT_OUT_REASONS = Object.keys(LEFT_OUT_WORDS) as LeftOutReason[];

/** These are taken out of the model before it is fitted, so nobody can be put on them. */
export const SCENERY_REASONS = ['foliage', 'sky', 'backdrop'] as const;
/** These stay in the surface, for whoever is put there on purpose. */
export const START_REASONS = ['void', 'roof', 'sealed'] as const;
/** All that is a matter of judgement, which the user can overrule. */
export const OPTIONAL_REASONS = [...SCENERY_REASONS, ...START_REASONS] as const;
export type OptionalReason = (typeof OPTIONAL_REASONS)[number];

export interface LeftOut {
  reason: LeftOutReason;
  /** Square file units. */
  area: number;
}

/** Triangles that are drawn and not walked, in file units. */
export interface Scenery extends Pick<TriangleMesh, 'positions' | 'triangles'> {
  reason: (typeof SCENERY_REASONS)[number];
}

/** The mark of a face that gets starts and goals. */
export const USED = 0;

/** The mark of a face that gets none for this reason. */
export function markOf(reason: LeftOutReason): number {
  return LEFT_OUT_REASONS.indexOf(reason) + 1;
}

export function reasonOf(mark: number): LeftOutReason | undefined {
  return LEFT_OUT_REASONS[mark - 1];
}
