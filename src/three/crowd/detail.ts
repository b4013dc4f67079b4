// Levels of detail under a budget. Agents are counted into classes by their size on screen, and the
// largest classes get the finest models that the budget still allows, so nothing needs sorting.

/** Triangles for the whole crowd. It holds as long as everyone can have the coarsest model. */
export const TRIANGLE_BUDGET = 2_700_000;
/** The least size, in pixels, that earns the near model, and the middle one. */
const LEVEL_PIXELS = [44, 8];
const FAR_LEVEL = LEVEL_PIXELS.length;
const CLASSES_PER_DOUBLING = 8;
export const SIZE_CLASSES = 80;

export function sizeClassOf(pixels: number): number {
  return Math.max(0, Math.min(SIZE_CLASSES - 1, Math.floor(CLASSES_PER_DOUBLING * Math.log2(pixels))));
}

/** Writes each class's level, from how many agents it has and the triangles of an agent at each level. */
export function chooseLevels(counts: Uint32Array, triangles: readonly number[], levels: Uint8Array): void {
  const agents = counts.reduce((sum, count) => sum + count, 0);
  let spare = TRIANGLE_BUDGET - agents * triangles[FAR_LEVEL];
  let level = 0;
  for (let sizeClass = SIZE_CLASSES - 1; sizeClass >= 0; sizeClass--) {
    const extra = (): number => counts[sizeClass] * (triangles[level] - triangles[FAR_LEVEL]);
    while (level < FAR_LEVEL && (sizeClass < sizeClassOf(LEVEL_PIXELS[level]) || extra() > spare)) level++;
    spare -= extra();
    levels[sizeClass] = level;
  }
}
