// A scene file's `layers` and `scenery`, and each group's `flocking`.

import * as z from 'zod';
import {
  BEHAVIOUR_NAMES,
  type BehaviourName,
  COMBINE_NAMES,
  DEFAULT_WEIGHTS,
  TEMPERAMENT_RANGES,
  type Temperament,
  WEIGHT_RANGE,
} from '../../steering/flocking/options.ts';
import { numberIn, oneOf, switchField } from '../fields.ts';
import { fieldsFor, objectOf, pointField, radiusField, textField } from './parts.ts';

const MAXIMUM_SCENERY = 10_000;
const STRENGTH_RULE = 'true, false or a number from 0 to 1';

const TEMPERAMENT: Record<keyof Temperament, string> = {
  perception: 'Metres from its axis within which it notices others. Default: 1.5 and three radii.',
  space: 'Metres that it likes to keep between itself and its own species. Default: its radius.',
  strangerSpace: 'Metres that it likes to keep between itself and all else. Default: space.',
  layerWeight: 'How many times harder it avoids legs, and whatever is on a layer above. Default: 2.',
  cellLimit: 'More objects than this make a cell overfull. Default: 16.',
  responseSeconds:
    'Seconds in which a force of 1 changes its velocity by its whole preferred speed. Default: 0.6 for each metre of radius, and at least 0.18.',
  maxForce: 'The greatest combined force. Default: 3.',
  updateEvery: 'Steps from one update of its behaviours to the next. Default: 2.',
};

const BEHAVIOURS: Record<BehaviourName, string> = {
  walls: 'Away from the nearest wall.',
  separation: 'Away from neighbours.',
  flee: 'Away from the nearest neighbour of a species that it flees.',
  shelter: 'Beneath its parent, or the nearest neighbour that it fits under.',
  spread: 'Out of an overfull cell.',
  pursuit: 'To where the nearest neighbour of a species that it pursues will be.',
  arrive: 'To the target, stopping there.',
  seek: 'To the target at full preferred speed.',
  path: 'Along the route to its goal.',
  alignment: 'The way that its species goes nearby.',
  cohesion: 'To the middle of its species nearby.',
  wander: 'Ahead, drifting at random.',
};

const layerField = z.string('the name of a layer').optional();
const speciesField = z.array(z.string('the name of a species'), 'a list of species').optional();

const presenceFields = {
  affectsBelow: z
    .union([z.boolean(), z.number(STRENGTH_RULE).min(0).max(1)], STRENGTH_RULE)
    .optional()
    .describe(
      'Whether those on lower layers who fit beneath it go round; or how hard they try, from 0 to 1. Default: true, unless it is on legs.',
    ),
  isBlocking: switchField.optional().describe("If false, it is in nobody's neighbourhood. Default: true."),
};

export const flockingSchema = objectOf(
  {
    layer: layerField.describe('The layer of its body. Default: "giants", "ground" or "air", by body.'),
    legLayer: layerField.describe('The layer of its legs. Default: "ground".'),
    species: textField
      .optional()
      .describe("Groups of one species flock together. Default: the group's name."),
    ...presenceFields,
    ...fieldsFor(TEMPERAMENT, (name) => numberIn(TEMPERAMENT_RANGES[name]).optional()),
    isActive: switchField.optional().describe('If false, it stands. Default: true.'),
    handsOver: switchField
      .optional()
      .describe(
        'Whether it takes the ordinary steering while it is held up. Default: true for small walkers.',
      ),
    behaviours: objectOf(
      fieldsFor(BEHAVIOURS, (name) =>
        numberIn(WEIGHT_RANGE)
          .meta({ default: DEFAULT_WEIGHTS[name] ?? 0 })
          .optional(),
      ),
      '{"cohesion": 0.5}',
    )
      .optional()
      .describe('The weight of each way to steer. Those left out keep their defaults.'),
    combine: oneOf(COMBINE_NAMES).optional().describe('How the forces become one. Default: "sum".'),
    priority: z
      .array(oneOf(BEHAVIOUR_NAMES), 'a list of behaviours')
      .optional()
      .describe('Behaviours that go first, in this order.'),
    flees: speciesField.describe('The species that it flees.'),
    pursues: speciesField.describe('The species that it pursues.'),
    parents: z
      .string('the name of a group')
      .optional()
      .describe('The name of a group. Each agent takes one of that group as its parent, in turn.'),
    target: z
      .string('the name of one of "places"')
      .optional()
      .describe('The name of the place to seek or arrive at. Default: its shared goal.'),
  },
  '{"behaviours": {"cohesion": 0.5}}',
);

export const layersSchema = z.record(
  z.string(),
  objectOf(
    { parent: layerField.describe('The name of the layer above it. Default: none.') },
    '{"parent": "giants"}',
  ),
  'an object such as {"burrows": {"parent": "ground"}}',
);

const obstacleSchema = objectOf(
  {
    at: pointField.describe('[x, y, z] on the ground, in file units.'),
    radius: radiusField.describe('In file units.'),
    underside: z
      .number('a number from 0 up, in file units')
      .min(0)
      .optional()
      .describe(
        'The head room beneath it, in file units. Default: none, or 2 metres if affectsBelow is under 1.',
      ),
    layer: layerField.describe('The name of its layer. Default: "giants".'),
    species: textField.optional().describe('A name by which groups can flee or pursue it.'),
    ...presenceFields,
  },
  '{"at": [0, 0, 0], "radius": 2}',
);

export const scenerySchema = z
  .array(obstacleSchema, `a list of at most ${MAXIMUM_SCENERY} obstacles`)
  .max(MAXIMUM_SCENERY);
