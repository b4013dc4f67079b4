/** Rows by column name, with numbers as numbers. */
export function parseCsv(text) {
  const [header, ...lines] = text
    .trimEnd()
    .split('\n')
    .map((line) => line.split(','));
  const typed = (cell) => (cell === '' || Number.isNaN(Number(cell)) ? cell : Number(cell));
  return lines.map((cells) => Object.fromEntries(header.map((name, at) => [name, typed(cells[at])])));
}
