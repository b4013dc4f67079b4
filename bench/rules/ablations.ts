// Each rule of `flowing`, the constants that switch it off, and where that shows most.

import { RULES } from '../../src/common/rules.ts';
import type { Changes } from './trial.ts';

export const MEASURES = {
  arrivals: 'Arrivals',
  stalledPercent: 'Stalled (%)',
  acceleration: 'Acceleration, 99.9th percentile (m/s²)',
  reversalsPerMinute: 'Reversals a minute',
};
type Measure = keyof typeof MEASURES;

export interface Ablation {
  rule: string;
  without: Changes;
  /** A name in `SITUATIONS` or `LARGE_SITUATIONS`. */
  situation: string;
  measure: Measure;
}

const NEVER = 1e9;

function ablation(rule: string, without: Changes, situation: string, measure: Measure): Ablation {
  return { rule, without, situation, measure };
}

export const ABLATIONS: readonly Ablation[] = [
  ablation('Inertia', { acceleration: NEVER }, 'dense ring', 'acceleration'),
  ablation('Walking forwards', { sidestep: NEVER, backstep: NEVER }, 'queue', 'reversalsPerMinute'),
  ablation('Shorter horizon in a crush', { crush: 0 }, 'counterflow', 'arrivals'),
  ablation('Headway', { creep: NEVER, pressingCreep: NEVER }, 'queue', 'arrivals'),
  ablation('Pressing on', { pressingCreep: RULES.creep }, 'dense-bunny', 'arrivals'),
  ablation('Taking turns', { takingTurns: 0 }, 'arena-ramps', 'stalledPercent'),
  ablation('Elbow room', { elbowPush: 0 }, 'queue', 'arrivals'),
  ablation('Deference', { deference: 0 }, 'queue', 'arrivals'),
  ablation('Calm', { calm: 0 }, 'queue', 'reversalsPerMinute'),
  ablation('Keeping off walls', { wallPush: 0 }, 'squeeze', 'stalledPercent'),
  ablation('Swerving', { swerve: 0, blockedSwerve: 0, blockedSwerveByWall: 0 }, 'two-way door', 'arrivals'),
  ablation('Own side', { ownSide: 0, rightBias: 1 }, 'dense ring', 'arrivals'),
  ablation('Keeping right at gates', { oncomingMemory: 0 }, 'hairpin', 'arrivals'),
  ablation('Going round idlers', { passingGap: -NEVER }, 'idlers', 'arrivals'),
  ablation('Rounding posts', { roundingFrom: NEVER }, 'queue', 'arrivals'),
  ablation('Give', { give: 0 }, 'squeeze', 'stalledPercent'),
  ablation('Right of way', { blocked: NEVER, blockedForGood: NEVER }, 'single file', 'arrivals'),
  ablation('Recovery', { stuckAfter: NEVER }, 'heap', 'stalledPercent'),
  ablation('Detours', { patience: NEVER }, 'two doors', 'arrivals'),
  ablation('Doubt', { doubtAfter: NEVER }, 'two doors', 'arrivals'),
  ablation('Flow cost', { flowCost: 0 }, 'dense ring', 'arrivals'),
  ablation('Jam cost', { jamCost: 0 }, 'dense-bunny', 'arrivals'),
  ablation('Short sight in crowds', { sightCost: 0 }, 'dense-bunny', 'arrivals'),
];
