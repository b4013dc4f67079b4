import type { Behaviour } from '../../../src/simulation/options.ts';
import type { Case } from '../section.ts';

/** `paper` comes first, since it is the one to set beside the paper's figures. */
export const COMPARED_BEHAVIOURS: Behaviour[] = ['paper', 'flowing'];

export type BehaviourCase<Base extends Case> = Base & { behaviour: Behaviour };

/** All the cases under one behaviour, and then under the other. */
export function underBothBehaviours<Base extends Case>(cases: Base[]): BehaviourCase<Base>[] {
  return COMPARED_BEHAVIOURS.flatMap((behaviour) =>
    cases.map((which) => ({ ...which, behaviour, options: { ...which.options, behaviour } })),
  );
}
