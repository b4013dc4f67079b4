// Levels of detail under a budget. Agents are counted into classes by their size on screen, and the
// largest classes get the finest models that the budget still allows, so nothing needs sorting.

/** Triangles for the whole crowd. It holds as long as everyone can have the coarsest model. */
export const TRIANGLE_BUDGET = 2_700_000;
/** The least size, in pixels, that earns the near model, and the middle one. */
const LEVEL_PIXELS = [44, 8];
const FAR_LEVEL = LEVEL_PIXELS.length;
export const SIZE_CLASSES = 80;

const float = new Float32Array(1);
const floatBits = new Uint32Array(float.buffer);

/** Eight classes to each doubling. A float's exponent and first three bits give that quicker than a logarithm. */
export function sizeClassOf(pixels: number): number {
  float[0] = pixels;
  return Math.max(0, Math.min(SIZE_CLASSES - 1, (floatBits[0] >>> 20) - 8 * 127));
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
