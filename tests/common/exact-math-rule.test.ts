import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { beforeAll, expect, test } from 'vitest';

const ROOT = fileURLToPath(new URL('../../', import.meta.url));
const BIOME = createRequire(import.meta.url).resolve('@biomejs/biome/bin/biome');
const LAYERS = readdirSync(join(ROOT, 'src'));

/** Those that ECMAScript calls implementation-approximated, but for the square root. */
const APPROXIMATED =
  'acos acosh asin asinh atan atan2 atanh cbrt cos cosh exp expm1 hypot log log10 log1p log2 pow sin sinh tan tanh';

const BANNED = [
  ...APPROXIMATED.split(' ').map((name) => `Math.${name}(value);`),
  'values.map(Math.sin);',
  'const { sin } = Math;',
  'const alias = Math;',
  'alias = Math;',
  "Math['sin'](value);",
  'value ** 2;',
  '2 ** value;',
  '2 ** 0.5;',
  'value **= 2;',
  'first.angleTo(second);',
  'turn.slerp(other, share);',
  'turn.setFromAxisAngle(axis, angle);',
  'point.applyEuler(angles);',
  'matrix.makeRotationX(angle);',
  'name.localeCompare(other);',
];

const ALLOWED = [
  'Math.sqrt(value);',
  'Math.sign(value);',
  'const half = Math.PI / 2;',
  'const most = 2 ** 32;',
  'value *= 2;',
  'sin(value);',
  'turn.setFromUnitVectors(from, to);',
];

let report: string;
const refuses = (path, line) => report.includes(`src/${path}:${line}:`);

// The project's own configuration lints a scratch tree, so that its choice of folders is tested too.
beforeAll(() => {
  const folder = mkdtempSync(join(tmpdir(), 'surface-crowd-'));
  for (const name of ['biome.json', '.gitignore', 'scripts'])
    cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  const files = [
    ['steering/banned.ts', BANNED],
    ['steering/allowed.ts', ALLOWED],
    ...LAYERS.map((layer) => [`${layer}/deep/sine.ts`, ['Math.sin(value);']]),
  ];
  for (const [path, lines] of files) {
    const file = join(folder, 'src', path);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, lines.join('\n'));
  }
  const words = [BIOME, 'lint', 'src', '--reporter=concise', '--max-diagnostics=none', '--colors=off'];
  const { stdout, stderr } = spawnSync(process.execPath, words, { cwd: folder, encoding: 'utf8' });
  rmSync(folder, { recursive: true });
  report = `${stdout}${stderr}`
    .replaceAll('\\', '/')
    .split('\n')
    .filter((line) => line.includes('depends on the JavaScript engine'))
    .join('\n');
}, 60_000);

test('the linter refuses whatever an engine may round in its own way', () => {
  expect(BANNED.filter((_, index) => !refuses('steering/banned.ts', index + 1))).toEqual([]);
});

test('it allows what is exact', () => {
  expect(ALLOWED.filter((_, index) => refuses('steering/allowed.ts', index + 1))).toEqual([]);
});

test('only the layers that show a run are exempt', () => {
  expect(LAYERS.filter((layer) => !refuses(`${layer}/deep/sine.ts`, 1))).toEqual(['cli', 'three', 'viewer']);
});
