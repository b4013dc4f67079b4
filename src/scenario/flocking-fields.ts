import * as z from 'zod';
import { SCENERY_SIZE } from '../crowd/flocking/settings.ts';
import {
  BEHAVIOUR_NAMES,
  COMBINE_NAMES,
  TEMPERAMENT_RANGES,
  type Temperament,
  WEIGHT_RANGE,
} from '../steering/flocking/options.ts';
import { numberIn, oneOf, pointField, switchField } from './fields.ts';

// A scene file's `layers` and `scenery`, and each group's `flocking`. Each error completes "... must be".

const MAXIMUM_SCENERY = 10_000;
const STRENGTH_RULE = 'true, false or a number from 0 to 1';

const layerField = z.string('the name of a layer').optional();
const speciesField = z.array(z.string('the name of a species'), 'a list of species').optional();

const presenceFields = {
  layer: layerField,
  species: z.string('text').optional(),
  affectsBelow: z.union([z.boolean(), z.number(STRENGTH_RULE).min(0).max(1)], STRENGTH_RULE).optional(),
  isBlocking: switchField.optional(),
};

function optionalNumbers<Name extends string>(
  ranges: [Name, Parameters<typeof numberIn>[0]][],
): Record<Name, z.ZodOptional<z.ZodNumber>> {
  const fields = ranges.map(([name, range]) => [name, numberIn(range).optional()]);
  return Object.fromEntries(fields);
}

export const flockingSchema = z.strictObject(
  {
    ...presenceFields,
    ...optionalNumbers(
      Object.entries(TEMPERAMENT_RANGES).map(([name, range]) => [name as keyof Temperament, range]),
    ),
    legLayer: layerField,
    isActive: switchField.optional(),
    handsOver: switchField.optional(),
    behaviours: z
      .strictObject(
        optionalNumbers(BEHAVIOUR_NAMES.map((name) => [name, WEIGHT_RANGE])),
        'an object such as {"cohesion": 0.5}',
      )
      .optional(),
    combine: oneOf(COMBINE_NAMES).optional(),
    priority: z.array(oneOf(BEHAVIOUR_NAMES), 'a list of behaviours').optional(),
    flees: speciesField,
    pursues: speciesField,
    parents: z.string('the name of a group').optional(),
    target: z.string('the name of one of "places"').optional(),
  },
  'an object such as {"behaviours": {"cohesion": 0.5}}',
);

export const layersSchema = z.record(
  z.string(),
  z.strictObject({ parent: layerField }, 'an object such as {"parent": "giants"}'),
  'an object such as {"burrows": {"parent": "ground"}}',
);

export const scenerySchema = z
  .array(
    z.strictObject(
      {
        at: pointField,
        radius: z.number('a number above 0').positive(),
        underside: z.number(`a number from ${SCENERY_SIZE.least} up`).min(SCENERY_SIZE.least).optional(),
        ...presenceFields,
      },
      'an object such as {"at": [0, 0, 0], "radius": 2}',
    ),
    `a list of at most ${MAXIMUM_SCENERY} obstacles`,
  )
  .max(MAXIMUM_SCENERY);
