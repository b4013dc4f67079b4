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

/** Rounded down, so that nearly all never reads as 100%. */
export function formatShare(percent: number): string {
  return `${Math.floor(10 * percent + 1e-6) / 10}%`;
}
