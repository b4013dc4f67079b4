import type { Range } from '../../common/checks.ts';

/** The parameters of the two field planners, with their papers' symbols. */
export interface FieldOptions {
  /** Metres across a cell of the grid, and the quadtree's smallest. */
  cellSize: number;
  /** What a path's length (α), its time (β) and the discomfort along it (γ) count for. */
  lengthWeight: number;
  timeWeight: number;
  discomfortWeight: number;
  /** Walkers per m² up to which one walks freely (ρ min), and from which only with the flow (ρ max). */
  freeDensity: number;
  jamDensity: number;
  /** Seconds ahead at which walkers cast their predictive discomfort; 0 for none. */
  lookAhead: number;
  /** The share of its preferred speed that a walker loses per metre climbed in a metre walked. */
  slopeDrag: number;
  /** Steps for which a field is kept at least. */
  refreshSteps: number;
  /** Fields on one floor at most. The targets with the most walkers get them. */
  maximumFields: number;
  /** CIG-C: a cell with more walkers than this is split. */
  occupancy: number;
  /** CIG-C: the times that the root is split at least. */
  minimumLevel: number;
  /** Continuum Crowds: how steeply a walker's density falls off (λ). */
  densityExponent: number;
}

export const DEFAULT_FIELD_OPTIONS: Readonly<FieldOptions> = {
  cellSize: 0.5,
  lengthWeight: 1,
  timeWeight: 1,
  discomfortWeight: 1,
  freeDensity: 1,
  jamDensity: 5,
  lookAhead: 0.8,
  slopeDrag: 0.8,
  refreshSteps: 6,
  maximumFields: 16,
  occupancy: 2,
  minimumLevel: 4,
  densityExponent: 1,
};

export const FIELD_OPTION_RANGES: Record<keyof FieldOptions, Range> = {
  cellSize: { least: 0.1, most: 10, metres: 1 },
  lengthWeight: { least: 0, most: 100 },
  timeWeight: { least: 0.01, most: 100 },
  discomfortWeight: { least: 0, most: 100 },
  freeDensity: { least: 0, most: 20, metres: -2 },
  jamDensity: { least: 0.1, most: 20, metres: -2 },
  lookAhead: { least: 0, most: 5 },
  slopeDrag: { least: 0, most: 10 },
  refreshSteps: { least: 1, most: 300, whole: true },
  maximumFields: { least: 1, most: 256, whole: true },
  occupancy: { least: 1, most: 1000, whole: true },
  minimumLevel: { least: 0, most: 8, whole: true },
  densityExponent: { least: 0.1, most: 10 },
};
