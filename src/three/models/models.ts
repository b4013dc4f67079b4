import { BODIES, type Body, type BodyName, flies } from '../../common/body.ts';
import { antModel } from './ant.ts';
import { antelopeModel } from './antelope.ts';
import { birdModel } from './bird.ts';
import { calfModel, giantModel } from './giant.ts';
import type { AgentModel } from './parts.ts';
import { personModel } from './person.ts';

const MODELS: Record<BodyName, () => AgentModel> = {
  ant: antModel,
  person: personModel,
  giant: giantModel,
  calf: calfModel,
  antelope: antelopeModel,
  bird: birdModel,
};

export function modelOf(name: BodyName): AgentModel {
  return MODELS[name]();
}

/** How a body's model is stretched to another size, in multiples of its size, and the metres at which a flier is drawn. */
export function stretchOf(name: BodyName, body: Body): { width: number; height: number; altitude: number } {
  const width = body.radius / BODIES[name].radius;
  return flies(body)
    ? { width, height: width, altitude: body.underside }
    : { width, height: body.height / BODIES[name].height, altitude: 0 };
}
