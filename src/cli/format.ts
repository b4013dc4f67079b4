import { printable } from './log.ts';

/** A label and its lines. A row without lines is left out. */
export type Row = [label: string, ...lines: string[]];

export function formatNumber(value: number, decimals = 0): string {
  return value.toLocaleString('en-US', { maximumFractionDigits: decimals });
}

/** For values of any magnitude. */
export function formatDigits(value: number, digits = 4): string {
  return String(Number(value.toPrecision(digits)));
}

export function formatCount(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function formatTable(heading: string, rows: Row[]): string {
  const lines = rows.flatMap(([label, ...values]) =>
    values.map((value, index) => `  ${(index === 0 ? label : '').padEnd(15)}${value}`),
  );
  return [heading, ...lines].map(printable).join('\n');
}

/** Aligns the first column to the left, and the others, which hold numbers, to the right. */
export function formatColumns(rows: string[][]): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const pad = (cell: string, column: number): string =>
    column > 0 ? cell.padStart(widths[column]) : cell.padEnd(widths[0]);
  return rows.map((row) => `  ${row.map(pad).join('  ')}`).join('\n');
}

export function formatFixed(value: number, decimals: number): string {
  return value.toLocaleString('en-US', { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}

/** Rounded up, and no finer than an estimate deserves. */
export function formatDuration(seconds: number): string {
  if (seconds < 100) return `${Math.ceil(seconds)} s`;
  const minutes = Math.ceil(seconds / 60);
  return minutes < 100 ? `${minutes} min` : `${formatFixed(minutes / 60, 1)} h`;
}

export function formatBytes(bytes: number): string {
  const power = Math.min(3, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  return `${formatDigits(bytes / 1000 ** power, 3)} ${['bytes', 'kB', 'MB', 'GB'][power]}`;
}

/** Rounded down, so that nearly all never reads as 100%. */
export function formatShare(percent: number): string {
  return `${Math.floor(10 * percent + 1e-6) / 10}%`;
}
