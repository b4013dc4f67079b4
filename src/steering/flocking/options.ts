import type { Body } from '../../common/body.ts';
import type { Range } from '../../common/checks.ts';

/** In their usual order of priority. */
export const BEHAVIOUR_NAMES = [
  'walls',
  'separation',
  'flee',
  'shelter',
  'spread',
  'pursuit',
  'arrive',
  'seek',
  'path',
  'alignment',
  'cohesion',
  'wander',
] as const;
export type BehaviourName = (typeof BEHAVIOUR_NAMES)[number];

export const COMBINE_NAMES = ['sum', 'priority', 'random'] as const;
export type CombineName = (typeof COMBINE_NAMES)[number];

/** A behaviour that is not listed has none. These take a crowd to its goals. */
export const DEFAULT_WEIGHTS: Readonly<Partial<Record<BehaviourName, number>>> = {
  walls: 1,
  separation: 1,
  path: 1,
  alignment: 0.1,
  cohesion: 0.05,
};
export const WEIGHT_RANGE: Range = { least: 0, most: 100 };

export interface Temperament {
  /** Metres from its axis within which it notices the edge of another. */
  perception: number;
  /** Metres that it likes to keep between itself and its own species, and between itself and all else. */
  space: number;
  strangerSpace: number;
  /** How many times harder it avoids legs, and whatever is on a layer above. */
  layerWeight: number;
  /** More objects than this make a cell overfull. */
  cellLimit: number;
  /** A force of 1 changes its velocity by its whole preferred speed in this many seconds. */
  responseSeconds: number;
  maxForce: number;
  /** Steps from one behaviour update to the next. */
  updateEvery: number;
}

export const TEMPERAMENT_RANGES: Record<keyof Temperament, Range> = {
  perception: { least: 0.1, most: 100, metres: 1 },
  space: { least: 0.01, most: 100, metres: 1 },
  strangerSpace: { least: 0.01, most: 100, metres: 1 },
  layerWeight: { least: 0, most: 100 },
  cellLimit: { least: 1, most: 10_000, whole: true },
  responseSeconds: { least: 0.05, most: 60 },
  maxForce: { least: 0.01, most: 100 },
  updateEvery: { least: 1, most: 30, whole: true },
};

/** Large bodies look further, and respond more slowly. */
export function defaultTemperament({ radius }: Body): Temperament {
  return {
    perception: 1.5 + 3 * radius,
    space: radius,
    strangerSpace: radius,
    layerWeight: 2,
    cellLimit: 16,
    responseSeconds: Math.max(0.18, 0.6 * radius),
    maxForce: 3,
    updateEvery: 2,
  };
}

/** What agents and scenery share. Layers and species are numbers. */
export interface Presence {
  layer: number;
  species: number;
  /** From 0 to 1: how hard it is avoided from lower layers, by those who fit beneath it. */
  affectsBelow: number;
  /** Without it, it is in nobody's neighbourhood. */
  isBlocking: boolean;
}

/** How one group flocks. */
export interface Kind extends Presence, Temperament {
  body: Body;
  legLayer: number;
  /** Without it, it stands. */
  isActive: boolean;
  /** Whether it takes the ordinary steering when it is held up on its route. */
  handsOver: boolean;
  combine: CombineName;
  /** Those with a weight, in order of priority. */
  behaviours: readonly { name: BehaviourName; weight: number }[];
  /** Species. */
  flees: readonly number[];
  pursues: readonly number[];
}

/** An obstacle that stays where it is. Metres. */
export interface Scenery extends Presence {
  x: number;
  y: number;
  radius: number;
  underside: number;
}

export const NO_LAYER = -1;
export const NO_SPECIES = -1;
