/** The union of two fields, rounded off where they differ by less than `blend`: the quadratic smooth minimum. */
export function smoothMinimum(a: number, b: number, blend: number): number {
  const overlap = Math.max(blend - Math.abs(a - b), 0);
  return Math.min(a, b) - (overlap * overlap) / (4 * blend);
}

/** The intersection of two fields, rounded off likewise. */
export function smoothMaximum(a: number, b: number, blend: number): number {
  return -smoothMinimum(-a, -b, blend);
}
