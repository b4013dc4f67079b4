import { Memory } from './memory.ts';

/** The memory of a crowd that outgrows its arrays. What is built over the next one goes on where this left off. */
export class GrowingMemory extends Memory {
  private readonly kept = new Map<string, unknown>();
  private inherited = new Map<string, unknown>();

  /** Arrays that are made in it start with the values of this one's. */
  successor(): GrowingMemory {
    const next = new GrowingMemory();
    next.inherited = new Map(this.kept);
    return next;
  }

  override share<Data>(name: string, make: () => Data): Data {
    const data = takeOver(make(), this.inherited.get(name));
    this.inherited.delete(name);
    return this.replace(name, data);
  }

  override replace<Data>(name: string, data: Data): Data {
    this.kept.set(name, data);
    return data;
  }
}

function takeOver<Data>(made: Data, old: unknown): Data {
  if (ArrayBuffer.isView(made) && ArrayBuffer.isView(old)) {
    if (old.byteLength >= made.byteLength) return old as Data;
    new Uint8Array(made.buffer).set(new Uint8Array(old.buffer));
  } else if (old?.constructor === Object) {
    for (const key in made) made[key] = takeOver(made[key], (old as Data)[key]);
  }
  return made;
}
