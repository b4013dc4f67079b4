import { InputError } from '../common/input-error.ts';
import type { SurfaceOptions } from './options.ts';
import { type BoundedMesh, guessUnits, METRES_PER_UNIT, type Units } from './units.ts';

const ANT_AREA = 10_000;
const AREA_PER_ANT = 10;
/** Metres. Beyond this, a body is lost in the rounding of a mesh's coordinates. */
const MAXIMUM_DIAGONAL = 100_000;

/** The bulk of a model is all but this share of its corners at each end of each axis. */
const FRINGE = 0.1;
const FRINGE_SAMPLES = 3000;
/** A model that is this many times as large as its bulk has strays, or a skybox. */
const STRAY_FACTOR = 20;

/** Diagonals in file units: of everything, and of what tells the model's units. They differ only if it has strays. */
export interface Extent {
  whole: number;
  bulk: number;
  /** The file's, if it is a model for people. */
  units: Units;
}

export function measureExtent(mesh: BoundedMesh, isMetric = false): Extent {
  const { positions, triangles, bounds } = mesh;
  const whole = bounds.min.distanceTo(bounds.max);
  const count = Math.min(FRINGE_SAMPLES, triangles.length);
  const spans = [0, 1, 2].map((axis) => {
    const sample = new Float64Array(count)
      .map((_, index) => positions[3 * triangles[Math.floor((index * triangles.length) / count)] + axis])
      .sort();
    const fringe = Math.floor(FRINGE * count);
    return sample[count - 1 - fringe] - sample[fringe];
  });
  const inner = Math.sqrt(spans.reduce((sum, span) => sum + span * span, 0));
  const bulk = inner > 0 && STRAY_FACTOR * inner < whole ? inner : whole;
  return { whole, bulk, units: guessUnits(mesh, bulk, isMetric) };
}

/** Metres per file unit, from the model's walkable area and its extent in file units. */
export function chooseScale(options: SurfaceOptions, area: number, extent: Extent): number {
  const scale = options.scale === 'auto' ? automaticScale(options, area, extent) : options.scale;
  if (scale > 0 && scale * extent.whole <= MAXIMUM_DIAGONAL) return scale;
  throw new ScaleError('too large', scale, extent, `it must be above 0 and at most ${MAXIMUM_DIAGONAL} m.`);
}

/** The mesh does not suit the body at this scale. The facts are for callers who speak in other units. */
export class ScaleError extends InputError {
  readonly kind: 'too large' | 'no room' | 'no floor';
  readonly scale: number;
  readonly extent: Extent;

  constructor(kind: ScaleError['kind'], scale: number, extent: Extent, trouble: string) {
    super(`${describeSize(scale, extent)}, and ${trouble}`);
    this.kind = kind;
    this.scale = scale;
    this.extent = extent;
  }
}

function describeSize(scale: number, { whole, bulk }: Extent): string {
  const metres = (diagonal: number): string => `${Number((scale * diagonal).toPrecision(3))} m`;
  const strays = bulk < whole ? ` (most of it ${metres(bulk)}: look for stray triangles or a skybox)` : '';
  return `At scale ${Number(scale.toPrecision(4))} the mesh is ${metres(whole)} across${strays}`;
}

/** Square metres that give a crowd of this size, or of the usual one, room to flow. */
export function roomFor(agents: number): number {
  return Math.max(ANT_AREA, AREA_PER_ANT * agents);
}

function automaticScale({ body, agents }: SurfaceOptions, area: number, { units }: Extent): number {
  if (body === 'ant') return Math.sqrt(roomFor(agents) / area);
  return METRES_PER_UNIT[units];
}
