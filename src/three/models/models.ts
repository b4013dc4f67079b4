import { FIGURES, type FigureName } from '../../perception/figures.ts';
import { antModel } from './ant.ts';
import { type AgentModel, ellipsoid, rigidPart } from './parts.ts';
import { personModel } from './person.ts';

const OWN_MODELS: Partial<Record<FigureName, () => AgentModel>> = { ant: antModel, person: personModel };

/** A figure without a model of its own is drawn as a plain egg of its size. */
export function modelOf(name: FigureName): AgentModel {
  const { radius, height, underside } = FIGURES[name];
  const half = (height - underside) / 2;
  const egg = (sides: number, rings: number): AgentModel['levels'][number] =>
    rigidPart(ellipsoid([0, underside + half, 0], [radius, half, radius], [sides, rings]), 0);
  return (
    OWN_MODELS[name]?.() ?? {
      levels: [egg(16, 12), egg(8, 6), egg(4, 3)],
      palettes: [[0x8d7a66]],
      stride: 4 * radius,
      bob: 0,
      variety: [0, 0],
      footprint: [radius, radius],
      roughness: 0.8,
    }
  );
}
