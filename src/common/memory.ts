type Values = Float64Array | Float32Array | Int32Array | Uint32Array | Uint8Array;

/**
 * The state that threads have in common, by name. Every thread builds the same stages over it: the first
 * makes each entry, and the others find it made. With one thread it keeps nothing.
 */
export class Memory {
  /** Can be posted to a worker. */
  readonly entries: Record<string, unknown> | undefined;
  /** Rises whenever `entries` changes. */
  version = 0;

  constructor(entries?: Record<string, unknown>) {
    this.entries = entries;
  }

  /** `make` gives typed arrays, or plain objects that hold them. */
  share<Data>(name: string, make: () => Data): Data {
    return this.entries && name in this.entries ? (this.entries[name] as Data) : this.replace(name, make());
  }

  replace<Data>(name: string, data: Data): Data {
    if (!this.entries) return data;
    this.version++;
    this.entries[name] = copyToShared(data);
    return this.entries[name] as Data;
  }
}

/** Two names for one array still share it afterwards. */
function copyToShared(data: unknown, copies = new Map<unknown, Values>()): unknown {
  if (copies.has(data)) return copies.get(data);
  if (ArrayBuffer.isView(data)) {
    const Kind = data.constructor as new (buffer: SharedArrayBuffer) => Values;
    const copy = new Kind(new SharedArrayBuffer(data.byteLength));
    copy.set(data as Values);
    copies.set(data, copy);
    return copy;
  }
  if (data?.constructor !== Object) return data;
  return Object.fromEntries(Object.entries(data).map(([key, value]) => [key, copyToShared(value, copies)]));
}
