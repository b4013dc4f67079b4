// Typed arrays that several threads may hold at once.

export type Values = Float64Array | Float32Array | Int32Array | Uint32Array | Uint8Array;

export interface ValuesType<Kind extends Values> {
  new (buffer: ArrayBufferLike): Kind;
  readonly BYTES_PER_ELEMENT: number;
}

/** Plain data that holds arrays, and can be posted to other threads. */
export interface Shareable {
  readonly isShared: boolean;
  /** Rises whenever the data has to be posted again, as when one of its arrays is replaced. */
  revision: number;
}

/** A zeroed array for the owner to keep. */
export function allocate<Kind extends Values>(
  owner: Shareable,
  Type: ValuesType<Kind>,
  length: number,
): Kind {
  owner.revision++;
  return new Type(new (owner.isShared ? SharedArrayBuffer : ArrayBuffer)(length * Type.BYTES_PER_ELEMENT));
}

/** A copy of plain objects, with their typed arrays in shared memory. */
export function copyToShared<Data>(data: Data): Data {
  if (ArrayBuffer.isView(data)) {
    const values = data as unknown as Values;
    const copy = allocate(
      { isShared: true, revision: 0 },
      values.constructor as ValuesType<Values>,
      values.length,
    );
    copy.set(values);
    return copy as Data;
  }
  if (data?.constructor !== Object) return data;
  return Object.fromEntries(Object.entries(data).map(([key, value]) => [key, copyToShared(value)])) as Data;
}
