import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { expect, test } from '@playwright/test';

const FOLDER = import.meta.dirname;
const read = (path: string): Buffer => readFileSync(join(FOLDER, path));

/** Every file in a release's folder. Those directly in this one may be edited. */
const frozenPaths = readdirSync(FOLDER, { recursive: true, encoding: 'utf8' })
  .filter((path) => path.includes(sep) && statSync(join(FOLDER, path)).isFile())
  .map((path) => path.replaceAll(sep, '/'));

test('no frozen file is changed, removed or missing from checksums.txt', () => {
  const listed = String(read('checksums.txt')).trim().split('\n');
  const found = frozenPaths.map(
    (path) => `${createHash('sha256').update(read(path)).digest('hex')}  ${path}`,
  );
  expect(
    listed.filter((line) => !found.includes(line)),
    'Restore these files, and mend the code instead',
  ).toEqual([]);
  expect(
    found.filter((line) => !listed.includes(line)),
    'Append these lines to checksums.txt',
  ).toEqual([]);
});

test('frozen files import nothing from the repository but their own release and the driver', () => {
  for (const path of frozenPaths.filter((each) => each.endsWith('.ts'))) {
    const release = path.split('/')[0];
    const outside = [...String(read(path)).matchAll(/(?:from|import)[ (]'(\.[^']*)'/g)]
      .map(([, specifier]) => join(dirname(path), specifier))
      .filter((target) => !target.startsWith(release + sep) && target !== 'viewer-driver.ts');
    expect(outside, path).toEqual([]);
  }
});
