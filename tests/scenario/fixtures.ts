/** A square floor facing up, 20 units wide, with its corner at (100, 3, 0). */
export const FLOOR_OBJ = 'o floor\nv 100 3 0\nv 100 3 20\nv 120 3 20\nv 120 3 0\nf 1 2 3 4\n';

/** The rows of a CSV text with numeric cells, keyed by its header. */
export function parseCsv(text: string): Record<string, number>[] {
  const [names, ...rows] = text
    .trimEnd()
    .split('\n')
    .map((line) => line.split(','));
  return rows.map((cells) => Object.fromEntries(names.map((name, column) => [name, Number(cells[column])])));
}
