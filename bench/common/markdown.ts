export type Cell = string | number;

/** Whole from 100 up; below that three significant digits, so that a rare event never reads as none. */
export function formatNumber(value: number): string {
  return value.toLocaleString(
    'en-US',
    value >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 },
  );
}

/** Columns that start with a number are aligned right. */
export function table(headings: string[], rows: Cell[][]): string {
  const rule = rows[0].map((cell) => (typeof cell === 'number' ? '--:' : '---'));
  return [headings, rule, ...rows]
    .map(
      (cells) =>
        `| ${cells.map((cell) => (typeof cell === 'number' ? formatNumber(cell) : cell)).join(' | ')} |`,
    )
    .join('\n');
}
