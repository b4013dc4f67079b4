// A scene file's `planners`. Each field is the crowd option of the same name.

import {
  AVOIDANCE_NAMES,
  CROWD_BEHAVIOURS,
  DEFAULT_CROWD_OPTIONS as DEFAULTS,
  FLAT_PLANNER_NAMES,
  SEARCH_NAMES,
} from '../../simulation/options.ts';
import { FIELD_OPTION_RANGES, type FieldOptions } from '../../steering/fields/options.ts';
import { describeBehaviours } from '../behaviour-text.ts';
import { numberIn, oneOf, switchField } from '../fields.ts';
import { fieldsFor, objectOf } from './parts.ts';

const FIELD_PARAMETERS: Record<keyof FieldOptions, string> = {
  cellSize: "Metres across a cell of the grid, and the quadtree's smallest.",
  lengthWeight: "What a path's length counts for.",
  timeWeight: "What a path's time counts for.",
  discomfortWeight: 'What the discomfort along a path counts for.',
  freeDensity: 'Walkers per square metre up to which one walks freely.',
  jamDensity: 'Walkers per square metre from which one goes with the flow. It must be above freeDensity.',
  lookAhead: 'Seconds ahead at which walkers cast their predictive discomfort; 0 for none.',
  slopeDrag: 'The share of its preferred speed that a walker loses per metre climbed in a metre walked.',
  refreshSteps: 'Steps for which a field is kept at least.',
  maximumFields: 'Fields on one flat patch at most.',
  occupancy: 'For cigc: a cell with more walkers than this is split.',
  minimumLevel: 'For cigc: the times that the root cell is split at least.',
  densityExponent: "For continuum: how steeply a walker's density falls off.",
};

export const plannersSchema = objectOf(
  {
    behaviour: oneOf(CROWD_BEHAVIOURS)
      .default(DEFAULTS.behaviour)
      .describe(`The rules that agents walk by: ${describeBehaviours()}.`),
    avoidance: oneOf(AVOIDANCE_NAMES)
      .default(DEFAULTS.avoidance)
      .describe('How agents steer round each other.'),
    search: oneOf(SEARCH_NAMES).default(DEFAULTS.search).describe('How routes are found.'),
    lineOfSight: switchField
      .default(DEFAULTS.lineOfSight)
      .describe('Head for the furthest waypoint in sight.'),
    awayFromEdges: switchField
      .default(DEFAULTS.awayFromEdges)
      .describe("Push waypoints away from the surface's edges."),
    corridors: switchField
      .default(DEFAULTS.corridors)
      .describe('Lead routes through gates at corners, keeping right.'),
    vision: switchField.default(DEFAULTS.vision).describe('Ignore neighbours that the surface hides.'),
    flatPlanner: oneOf(FLAT_PLANNER_NAMES)
      .default(DEFAULTS.flatPlanner)
      .describe('What steers on flat patches, in place of the avoidance.'),
    fields: objectOf(
      fieldsFor(FIELD_PARAMETERS, (name) =>
        numberIn(FIELD_OPTION_RANGES[name]).default(DEFAULTS.fields[name]),
      ),
      '{"cellSize": 1}',
    )
      .prefault({})
      .describe('The parameters of the field planners, cigc and continuum.'),
  },
  '{"avoidance": "social-forces"}',
);
