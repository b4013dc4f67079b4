import type { BodyName } from './body.ts';

const ANT_AREA = 10_000;
const AREA_PER_ANT = 10;
/** A model for people that is more units across than these is taken as centimetres, or millimetres. */
const CENTIMETRE_DIAGONAL = 1_000;
const MILLIMETRE_DIAGONAL = 10_000;

/** Metres per file unit, from the model's walkable area and its diagonal in file units. */
export function automaticScale(body: BodyName, area: number, diagonal: number, agents: number): number {
  if (body === 'ant') return Math.sqrt(Math.max(ANT_AREA, AREA_PER_ANT * agents) / area);
  if (diagonal > MILLIMETRE_DIAGONAL) return 0.001;
  return diagonal > CENTIMETRE_DIAGONAL ? 0.01 : 1;
}
