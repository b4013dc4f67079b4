import * as z from 'zod';
import { ANYWHERE, ARRIVAL_NAMES } from '../crowd/cast/groups.ts';
import { DEFAULT_CROWD_OPTIONS, MAXIMUM_AGENTS } from '../crowd/options.ts';
import { FIGURE_NAMES, SIZE_LIMITS } from '../perception/figures.ts';
import { agentCountField, oneOf, pointField, wholeNumber } from './fields.ts';
import { flockingSchema } from './flocking-fields.ts';

// The `places` and `groups` of a scene file. Each error completes "... must be".

const MAXIMUM_GROUPS = 256;
const MAXIMUM_PLACES = 1024;
const MAXIMUM_TRAIL_POINTS = 256;

const radiusField = z.number('a number above 0').positive();

const shapeSchema = z.discriminatedUnion(
  'type',
  [
    z.strictObject({ type: z.literal('point'), at: pointField }),
    z.strictObject({ type: z.literal('sphere'), centre: pointField, radius: radiusField }),
    z.strictObject({
      type: z.literal('trail'),
      points: z
        .array(pointField, `a list of 2 to ${MAXIMUM_TRAIL_POINTS} points`)
        .min(2)
        .max(MAXIMUM_TRAIL_POINTS),
      radius: radiusField,
    }),
    z
      .strictObject({ type: z.literal('box'), min: pointField, max: pointField })
      .refine(
        ({ min, max }) => min.every((low, axis) => low <= max[axis]),
        'a box with no min above its max',
      ),
  ],
  {
    error: ({ code }) =>
      code === 'invalid_union'
        ? 'one of point, sphere, box, trail'
        : 'an object such as {"type": "point", "at": [0, 0, 0]}',
  },
);

export const placesSchema = z
  .record(z.string(), shapeSchema, 'an object such as {"exit": {"type": "point", "at": [0, 0, 0]}}')
  .refine((places) => Object.keys(places).length <= MAXIMUM_PLACES, `at most ${MAXIMUM_PLACES} places`)
  .refine((places) => !(ANYWHERE in places), `named otherwise than "${ANYWHERE}"`);

const PLACE_RULE = `the name of one of "places", or "${ANYWHERE}"`;
const LEG_RULE = `${PLACE_RULE}, or a list of names`;

function sizeField([least, most]: readonly [number, number]): z.ZodOptional<z.ZodNumber> {
  return z.number(`a number from ${least} to ${most}, in metres`).min(least).max(most).optional();
}

const groupSchema = z.strictObject(
  {
    name: z.string('text').optional(),
    colour: z
      .string('a colour such as "#e4572e"')
      .regex(/^#[\da-f]{6}$/i)
      .optional(),
    body: oneOf(FIGURE_NAMES).optional(),
    radius: sizeField(SIZE_LIMITS.radius),
    height: sizeField(SIZE_LIMITS.height),
    count: agentCountField.default(DEFAULT_CROWD_OPTIONS.agents),
    speed: z.number('a number above 0, in metres per second').positive().optional(),
    start: z.string(PLACE_RULE).optional(),
    rate: z
      .number(`a number above 0 and at most ${MAXIMUM_AGENTS}, in agents per second`)
      .positive()
      .max(MAXIMUM_AGENTS)
      .optional(),
    total: wholeNumber(1, 1_000_000_000).optional(),
    goals: z
      .array(
        z.union([z.string(), z.array(z.string(), LEG_RULE).min(1)], LEG_RULE),
        'a list of one or more goals',
      )
      .min(1)
      .optional(),
    onArrival: oneOf(ARRIVAL_NAMES).optional(),
    flocking: flockingSchema.optional(),
  },
  'an object such as {"body": "ant", "count": 1000}',
);

export const groupsSchema = z
  .array(groupSchema, `a list of 1 to ${MAXIMUM_GROUPS} groups`)
  .min(1)
  .max(MAXIMUM_GROUPS);

interface Cast {
  places: z.output<typeof placesSchema>;
  groups: z.output<typeof groupsSchema>;
}

/** Checks what no field shows alone: that groups name places that exist. */
export function checkCast({ places, groups }: Cast, context: z.RefinementCtx): void {
  groups.forEach(({ start, goals = [], flocking }, index) => {
    const refuse = (field: PropertyKey[], input: unknown, message: string): void =>
      context.addIssue({ code: 'custom', path: ['groups', index, ...field], input, message });
    const isKnown = (name: string): boolean => Object.hasOwn(places, name);
    if (start !== undefined && start !== ANYWHERE && !isKnown(start)) refuse(['start'], start, PLACE_RULE);
    if (flocking?.target !== undefined && !isKnown(flocking.target))
      refuse(['flocking', 'target'], flocking.target, 'the name of one of "places"');
    goals.forEach((leg, at) => {
      if (typeof leg !== 'string') {
        const unknown = leg.findIndex((name) => !isKnown(name));
        if (unknown >= 0) refuse(['goals', at, unknown], leg[unknown], 'the name of one of "places"');
      } else if (leg !== ANYWHERE && !isKnown(leg)) refuse(['goals', at], leg, PLACE_RULE);
    });
  });
}
