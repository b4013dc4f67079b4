// For typed arrays whose final length is not known.

/** A longer array that starts with the same values. */
export function grown<Values extends Float64Array | Float32Array | Int32Array | Uint8Array>(
  values: Values,
  length: number,
): Values {
  const longer = new (values.constructor as new (length: number) => Values)(length);
  longer.set(values);
  return longer;
}

/** The length for an array that has become too short. One that has grown before gets some to spare. */
export function roomFor(needed: number, present: number): number {
  return present === 0 ? needed : Math.ceil(1.25 * needed);
}
