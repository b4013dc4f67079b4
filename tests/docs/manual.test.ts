import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { PAGES, programOf } from './samples.ts';

const ROOT = fileURLToPath(new URL('../../', import.meta.url));
const MODULES = {
  'surface-crowd': join(ROOT, 'src/library/index.ts'),
  'surface-crowd/three': join(ROOT, 'src/three/index.ts'),
  'surface-crowd/wasm': join(ROOT, 'src/library/wasm.ts'),
  three: join(dirname(createRequire(import.meta.url).resolve('three')), 'three.module.js'),
};

test.each(PAGES)('the samples of %s put a walking crowd on the mesh', async (page) => {
  const folder = mkdtempSync(join(tmpdir(), 'surface-crowd-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = join(folder, 'samples.mts');
  writeFileSync(
    file,
    programOf(page).replace(/from '(.+)'/g, (_, name) => `from '${pathToFileURL(MODULES[name])}'`),
  );
  const { crowd, scene } = await import(pathToFileURL(file).href);
  crowd.update(0.3);
  expect(crowd.agents.filter(({ velocity }) => velocity.length() > 0.05).length).toBeGreaterThan(150);
  for (const { position } of crowd.agents) expect(position.length()).toBeCloseTo(1, 1);
  expect(scene.children[0].getObjectsByProperty('isMesh', true).some(({ visible }) => visible)).toBe(true);
});

test('each function on the way from a goal to a moved foot is where the manual says', () => {
  const page = readFileSync(join(ROOT, 'docs/how-it-works.md'), 'utf8');
  const stops = [...page.matchAll(/`(\w+)\.(\w+)` in `([\w/.-]+)`/g)];
  expect(stops.length).toBeGreaterThan(10);
  for (const [, owner, method, file] of stops)
    expect(readFileSync(join(ROOT, 'src', file), 'utf8')).toMatch(
      new RegExp(`class ${owner} [^]*\\n  ${method}\\(`),
    );
});

const pages = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)].filter((name) =>
  name.endsWith('.md'),
);
const anchorsOf = (file) =>
  [...readFileSync(file, 'utf8').matchAll(/^#+ (.+)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d -]/gu, '')
      .replaceAll(' ', '-'),
  );

test.each(pages)('every link in %s leads somewhere', (page) => {
  const file = join(ROOT, page);
  const links = [...readFileSync(file, 'utf8').matchAll(/\]\((?!http)([^)#]*)#?([^)]*)\)/g)];
  const broken = links.filter(([, path, anchor]) => {
    const target = path ? join(dirname(file), path) : file;
    return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
