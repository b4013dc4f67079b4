// A benchmark rewrites only what lies between its markers on a page of the docs.
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { InputError } from '../../src/common/input-error.ts';

export const DOCS = fileURLToPath(new URL('../../docs', import.meta.url));

/** For before the runs, so that a page without the markers fails at once. */
export function requireSection(path: string, name: string): void {
  textAround(path, name);
}

/** The page is read afresh, since its prose may be edited while runs are under way. */
export function writeSection(path: string, name: string, blocks: string[]): void {
  const [before, after] = textAround(path, name);
  writeFileSync(path, [before, ...blocks, after].join('\n\n'));
}

function textAround(path: string, name: string): [string, string] {
  const text = readFileSync(path, 'utf8');
  const [opening, closing] = [`<!-- begin ${name} -->`, `<!-- end ${name} -->`];
  const [start, end] = [text.indexOf(opening), text.indexOf(closing)];
  if (start < 0 || end < start) throw new InputError(`${path} needs ${opening} and then ${closing}`);
  return [text.slice(0, start + opening.length), text.slice(end)];
}
