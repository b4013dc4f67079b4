// What the scene format is built of. Each error completes "... must be", and each description is for editors.

import * as z from 'zod';

const coordinate = z.number('a number');

export const textField = z.string('text');
export const pointField = z.tuple([coordinate, coordinate, coordinate], 'three numbers, [x, y, z]');
export const radiusField = z.number('a number above 0, in file units').positive();

/** An object that refuses unknown keys. Its error for those is the known ones, with spaces between. */
export function objectOf<Shape extends z.ZodRawShape>(
  shape: Shape,
  example: string,
): z.ZodObject<Shape, z.core.$strict> {
  return z.strictObject(shape, {
    error: ({ code }) =>
      code === 'unrecognized_keys' ? Object.keys(shape).join(' ') : `an object such as ${example}`,
  });
}

/** A field for each name that is described. */
export function fieldsFor<Name extends string, Field extends z.ZodType>(
  descriptions: Record<Name, string>,
  fieldOf: (name: Name) => Field,
): Record<Name, Field> {
  const names = Object.keys(descriptions) as Name[];
  const fields = names.map((name) => [name, fieldOf(name).describe(descriptions[name])]);
  return Object.fromEntries(fields);
}
