// The avoidance models with the parameters that `flowing` gives them. Bodies are solid there and social rules keep
// them apart, so each model needs less room than was published.

import type { Avoidance } from '../avoidance.ts';
import { createAnticipation, PUBLISHED_ANTICIPATION } from './anticipation.ts';
import type { AvoidanceName } from './names.ts';
import { createOrca } from './orca.ts';
import { createSocialForces, PUBLISHED_SOCIAL_FORCES } from './social-forces.ts';

/** Each model is asked for the velocity that it would reach in this many seconds, and inertia follows that. */
export const TARGET_SECONDS = 0.05;

export const FLOWING_MODELS: Readonly<Record<AvoidanceName, Avoidance>> = {
  rvo: createOrca({ wallHorizon: 0.15, partingSeconds: 0.5 }),
  'social-forces': createSocialForces({
    ...PUBLISHED_SOCIAL_FORCES,
    relaxationSeconds: TARGET_SECONDS,
    neighbourPotential: 0.8,
    neighbourRange: 0.2,
    wallPotential: 0.4,
    wallRange: 0.1,
    strideSeconds: 1,
    isStrideRelative: true,
    nominalRadius: 0,
  }),
  anticipation: createAnticipation({
    ...PUBLISHED_ANTICIPATION,
    thresholdScale: 0.2,
    brakingSeconds: 0.1,
    turnSeconds: TARGET_SECONDS,
    speedSeconds: TARGET_SECONDS,
    topTurnRate: 60,
  }),
};
