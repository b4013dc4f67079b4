import type { FigureName } from '../../perception/figures.ts';
import { antModel } from './ant.ts';
import { antelopeModel } from './antelope.ts';
import { birdModel } from './bird.ts';
import { calfModel, giantModel } from './giant.ts';
import type { AgentModel } from './parts.ts';
import { personModel } from './person.ts';

const MODELS: Record<FigureName, () => AgentModel> = {
  ant: antModel,
  person: personModel,
  giant: giantModel,
  calf: calfModel,
  antelope: antelopeModel,
  bird: birdModel,
};

export function modelOf(name: FigureName): AgentModel {
  return MODELS[name]();
}
