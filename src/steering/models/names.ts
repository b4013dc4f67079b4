export const AVOIDANCE_NAMES = ['rvo', 'social-forces', 'anticipation'] as const;
export type AvoidanceName = (typeof AVOIDANCE_NAMES)[number];
