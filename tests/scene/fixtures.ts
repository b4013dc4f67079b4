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

/** A named box as OBJ text, which can be joined to any other. It faces out, unless `isInward`. */
export function boxObj(name: string, min: number[], max: number[], isInward = false): string {
  const corners = [0, 1, 2, 3, 4, 5, 6, 7].map(
    (corner) => `v ${[0, 1, 2].map((axis) => ((corner >> axis) & 1 ? max : min)[axis]).join(' ')}\n`,
  );
  const faces = ['0462', '1375', '0154', '2673', '0231', '4576'].map((digits) => {
    const numbers = [...digits].map((digit) => Number(digit) - 8);
    return `f ${(isInward ? numbers.reverse() : numbers).join(' ')}\n`;
  });
  return `o ${name}\n${corners.join('')}${faces.join('')}`;
}

/** A trunk of 88 square units, and two slanting leaf cards of 100 each that stand clear of it. */
export const TREE_FILES = {
  'tree.obj': `mtllib tree.mtl\n${boxObj('trunk', [-1, 0, -1], [1, 10, 1])}o leaves\nusemtl leaf
v 3 10 -4\nv 3 4 4\nv 13 4 4\nv 13 10 -4\nf -4 -3 -2 -1
v -13 10 -4\nv -13 4 4\nv -3 4 4\nv -3 10 -4\nf -4 -3 -2 -1\n`,
  'tree.mtl': 'newmtl leaf\nKd 0 0.6 0\nd 0.9\n',
};
