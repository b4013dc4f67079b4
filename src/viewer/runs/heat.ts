import type { SurfaceCrowd } from '../../library/index.ts';
import { visitFaces } from '../../library/views/crowd-facts.ts';
import { STEP_SECONDS } from '../../library/views/terms.ts';
import { faceArea } from '../../surface/atlas.ts';
import { nextOf } from '../../surface/half-edges.ts';
import { roundTop } from '../../three/colors.ts';
import type { HEAT_NAMES } from '../settings.ts';

/** Steps between looks at the crowd. */
const PERIOD = 6;
/** Seconds over which density is averaged. */
const DENSITY_MEMORY = 8;
const SMOOTHING_PASSES = 2;
/** The least top of each scale, so that an empty map does not blow its noise up. */
const LEAST_TOP = { density: 0.2, stalls: 1 };
/** The share of the occupied vertices that lie within the scale. */
const WITHIN_SCALE = 0.99;

export interface HeatMap {
  /** Per vertex: agents per m² of late, or seconds of stalling per m² since the run began. */
  values: Float32Array;
  /** A round number for the top of the scale. */
  greatest: number;
}

/** Keeps count of where agents are and where they stall, by face. */
export class Heat {
  private readonly crowd: SurfaceCrowd;
  /** Later visits weigh more, which fades the earlier ones without a pass over the faces. */
  private readonly visits: Float64Array;
  private weight = 1;
  private totalWeight = 0;
  private readonly stalls: Float64Array;

  constructor(crowd: SurfaceCrowd) {
    this.crowd = crowd;
    this.visits = new Float64Array(crowd.surface.ground.faceCount);
    this.stalls = new Float64Array(crowd.surface.ground.faceCount);
    this.record();
  }

  /** Call after every step. */
  record(): void {
    if (Math.round(this.crowd.time / STEP_SECONDS) % PERIOD !== 0) return;
    if (this.weight > 1e30) this.rescale();
    this.weight *= Math.exp((PERIOD * STEP_SECONDS) / DENSITY_MEMORY);
    this.totalWeight += this.weight;
    visitFaces(this.crowd, (face, isStalled) => {
      this.visits[face] += this.weight;
      if (isStalled) this.stalls[face] += PERIOD * STEP_SECONDS;
    });
  }

  map(name: (typeof HEAT_NAMES)[number]): HeatMap {
    const surface = this.crowd.surface.ground;
    const [amounts, unit] = name === 'density' ? [this.visits, this.totalWeight] : [this.stalls, 1];
    const totals = this.spread((face) => amounts[face] / unit);
    const areas = this.spread((face) => faceArea(surface, face));
    const values = totals.map((total, vertex) => total / areas[vertex] || 0);
    const occupied = values.filter((value) => value > 0).sort();
    const high = occupied[Math.floor(WITHIN_SCALE * occupied.length)] ?? 0;
    return { values, greatest: roundTop(Math.max(LEAST_TOP[name], high)) };
  }

  /** Shares each face's amount among its corners, and blurs that along the edges. */
  private spread(amountOf: (face: number) => number): Float32Array {
    const { corners, positions } = this.crowd.surface.ground;
    let values = new Float32Array(positions.length / 3);
    corners.forEach((vertex, corner) => {
      values[vertex] += amountOf(Math.floor(corner / 3));
    });
    for (let pass = 0; pass < SMOOTHING_PASSES; pass++) {
      const next = new Float32Array(values.length);
      for (let corner = 0; corner < corners.length; corner++) {
        next[corners[corner]] += values[corners[corner]] + values[corners[nextOf(corner)]];
      }
      values = next;
    }
    return values;
  }

  private rescale(): void {
    for (let face = 0; face < this.visits.length; face++) this.visits[face] /= this.weight;
    this.totalWeight /= this.weight;
    this.weight = 1;
  }
}
