/**
 * Numbers in place the vertices that `triangles` use, by first use, and returns their old numbers.
 * `scratch` holds a zero for every old vertex, and is left so.
 */
export function renumberVertices(triangles: Uint32Array, scratch: Uint32Array): number[] {
  const used: number[] = [];
  for (let corner = 0; corner < triangles.length; corner++) {
    const vertex = triangles[corner];
    scratch[vertex] ||= used.push(vertex);
    triangles[corner] = scratch[vertex] - 1;
  }
  for (const vertex of used) scratch[vertex] = 0;
  return used;
}

/** Copies out the given rows of a table that is `width` values wide. */
export function gather<Values extends Float64Array | Float32Array | Uint32Array | Int32Array | Uint8Array>(
  values: Values,
  rows: number[] | Uint32Array,
  width: number,
): Values {
  const result = new (values.constructor as new (length: number) => Values)(width * rows.length);
  rows.forEach((row, at) => {
    for (let column = 0; column < width; column++) result[width * at + column] = values[width * row + column];
  });
  return result;
}
