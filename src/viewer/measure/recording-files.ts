// A recording as a file to download.

import { DEFAULT_CROWD_OPTIONS } from '../../library/views/terms.ts';
import { fileStem } from '../files/file-stem.ts';
import { COLUMNS, type Recording } from './recordings.ts';

/** Without an extension. */
export function fileNameOf({ number, facts }: Recording): string {
  const { scene, agents, behaviour, avoidance, seed } = facts;
  const method = behaviour === DEFAULT_CROWD_OPTIONS.behaviour ? avoidance : `${behaviour}-${avoidance}`;
  return `${fileStem(scene)}-${agents}-${method}-seed-${seed}-recording-${number}`;
}

/**
 * The command line's columns, then the settings, then the changes made just after that step. Every row has
 * the settings, so that several recordings can be stacked into one table.
 */
export function toCsv({ facts, rows, changes }: Recording): string {
  const settings = Object.values(facts).map(cell).join(',');
  const firstFrame = Number.parseInt(rows[0], 10);
  const notes = new Map<number, string[]>();
  for (const { frame, text } of changes) {
    const row = Math.max(frame, firstFrame);
    notes.set(row, [...(notes.get(row) ?? []), frame < row ? `after frame ${frame}: ${text}` : text]);
  }
  const lines = rows.map((row) => {
    const note = notes.get(Number.parseInt(row, 10))?.join('; ') ?? '';
    return `${row.trimEnd()},${settings},${cell(note)}\n`;
  });
  return `${[...COLUMNS, ...Object.keys(facts), 'changes'].join(',')}\n${lines.join('')}`;
}

export function toJson({ facts, changes, summary, rows }: Recording): string {
  const cells = rows.map((row) => row.split(',').map(Number));
  const steps = Object.fromEntries(COLUMNS.map((name, column) => [name, cells.map((row) => row[column])]));
  return `${JSON.stringify({ settings: facts, changes, summary, steps })}\n`;
}

/** A spreadsheet would run text that starts like a formula, and file names are anyone's text. */
function cell(value: unknown): string {
  if (typeof value !== 'string') return String(value);
  const text = /^[=+\-@\t\r]/.test(value) ? `'${value}` : value;
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
