import { InputError } from '../mesh/input-error.ts';
import type { SurfaceOptions } from './options.ts';

const ANT_AREA = 10_000;
const AREA_PER_ANT = 10;
/** A model for people that is more units across than these is taken as centimetres, or millimetres. */
const CENTIMETRE_DIAGONAL = 1_000;
const MILLIMETRE_DIAGONAL = 10_000;
/** Metres. Beyond this, a body is lost in the rounding of a mesh's coordinates. */
const MAXIMUM_DIAGONAL = 100_000;

/** Metres per file unit, from the model's walkable area and its diagonal in file units. */
export function chooseScale(options: SurfaceOptions, area: number, diagonal: number): number {
  const scale = options.scale === 'auto' ? automaticScale(options, area, diagonal) : options.scale;
  if (scale > 0 && scale * diagonal <= MAXIMUM_DIAGONAL) return scale;
  throw new InputError(
    `${describeSize(scale, diagonal)}; it must be above 0 and at most ${MAXIMUM_DIAGONAL} m.`,
  );
}

/** The opening of a message about a size that will not do. */
export function describeSize(scale: number, diagonal: number): string {
  return `At scale ${Number(scale.toPrecision(4))} the mesh is ${Number((scale * diagonal).toPrecision(3))} m across`;
}

function automaticScale({ body, agents }: SurfaceOptions, area: number, diagonal: number): number {
  if (body === 'ant') return Math.sqrt(Math.max(ANT_AREA, AREA_PER_ANT * agents) / area);
  if (diagonal > MILLIMETRE_DIAGONAL) return 0.001;
  return diagonal > CENTIMETRE_DIAGONAL ? 0.01 : 1;
}
