// A scene file's `obstacles`.

import * as z from 'zod';
import { REPEAT_NAMES } from '../../simulation/obstacle-path.ts';
import { numberIn, oneOf } from '../fields.ts';
import { objectOf, pointField, radiusField } from './parts.ts';

export const MAXIMUM_OBSTACLES = 2000;
const MAXIMUM_PATH_POINTS = 10_000;
const part = z.number('a number');

const obstacleSchema = objectOf(
  {
    at: pointField.describe('Its centre: [x, y, z] in file units.'),
    radius: radiusField.optional().describe('For a ball, in file units.'),
    size: z
      .tuple([radiusField, radiusField, radiusField], 'three numbers above 0')
      .optional()
      .describe('For a box: its sides, in file units.'),
    orientation: z
      .tuple([part, part, part, part], 'four numbers, [x, y, z, w]')
      .optional()
      .describe('Turns a box: a quaternion. Default: along the axes.'),
    path: z
      .array(pointField, `a list of 1 to ${MAXIMUM_PATH_POINTS} points`)
      .min(1)
      .max(MAXIMUM_PATH_POINTS)
      .optional()
      .describe('Points that its centre moves on to, in straight lines. Without it, it stands.'),
    speed: numberIn({ least: 0.001, most: 30 })
      .optional()
      .describe('Along the path, in metres per second. Default: 1.3.'),
    repeat: oneOf(REPEAT_NAMES).optional().describe('What follows the end of the path. Default: "bounce".'),
  },
  '{"at": [0, 0, 0], "radius": 1}',
).refine(({ radius, size }) => !radius !== !size, 'a ball with a radius, or a box with a size');

export const obstaclesSchema = z
  .array(obstacleSchema, `a list of at most ${MAXIMUM_OBSTACLES} obstacles`)
  .max(MAXIMUM_OBSTACLES);
