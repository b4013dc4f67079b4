import { anticipation } from './anticipation.ts';
import type { Avoidance } from './avoidance.ts';
import { orca } from './orca.ts';
import { socialForces } from './social-forces.ts';

export const AVOIDANCE_NAMES = ['rvo', 'social-forces', 'anticipation'] as const;
export type AvoidanceName = (typeof AVOIDANCE_NAMES)[number];

export const AVOIDANCE_MODELS: Record<AvoidanceName, Avoidance> = {
  rvo: orca,
  'social-forces': socialForces,
  anticipation,
};
