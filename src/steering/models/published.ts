import type { Avoidance } from '../avoidance.ts';
import { createAnticipation, PUBLISHED_ANTICIPATION } from './anticipation.ts';
import type { AvoidanceName } from './names.ts';
import { createOrca, PUBLISHED_ORCA } from './orca.ts';
import { createSocialForces, PUBLISHED_SOCIAL_FORCES } from './social-forces.ts';

/** Ricks and Egbert name these three, and give parameters for none, so each has those of its own authors. */
export const PUBLISHED_MODELS: Readonly<Record<AvoidanceName, Avoidance>> = {
  rvo: createOrca(PUBLISHED_ORCA),
  'social-forces': createSocialForces(PUBLISHED_SOCIAL_FORCES),
  anticipation: createAnticipation(PUBLISHED_ANTICIPATION),
};
