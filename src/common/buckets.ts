/** Lists packed end to end: list `key` is `items[starts[key]]` up to `items[starts[key + 1]]`. */
export interface Buckets {
  starts: Int32Array;
  items: Int32Array;
}

/** Groups the indices of `keys` by their key, keeping their order. Negative keys are left out. */
export function groupByKey(keys: ArrayLike<number>, keyCount: number): Buckets {
  const starts = new Int32Array(keyCount + 1);
  for (let index = 0; index < keys.length; index++) if (keys[index] >= 0) starts[keys[index] + 1]++;
  for (let key = 0; key < keyCount; key++) starts[key + 1] += starts[key];
  const items = new Int32Array(starts[keyCount]);
  const free = starts.slice();
  for (let index = 0; index < keys.length; index++) if (keys[index] >= 0) items[free[keys[index]]++] = index;
  return { starts, items };
}
