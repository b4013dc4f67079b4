import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readMesh } from '../../src/mesh/read-mesh.ts';
import { checkDamagedCopies, expectRefusal } from './checks.ts';

const read = (content, name = 'model.obj') => readMesh(Buffer.from(content), name);

const VERTICES = 'v 0 0 0\nv 1.5 0 0\nv 1.5 0 -2.25\nv 0 0 -2.25\n';
const PLAIN = `o Fläche\n${VERTICES}f 1 2 3\nf 1 3 4\n`;
const EXPECTED = {
  positions: new Float64Array([0, 0, 0, 1.5, 0, 0, 1.5, 0, -2.25, 0, 0, -2.25]),
  triangles: new Uint32Array([0, 1, 2, 0, 2, 3]),
  objects: [{ name: 'Fläche', firstTriangle: 0, triangleCount: 2 }],
};

describe('one rectangle, as people save it', () => {
  test.each(
    Object.entries({
      plain: PLAIN,
      CRLF: PLAIN.replaceAll('\n', '\r\n'),
      CR: PLAIN.replaceAll('\n', '\r'),
      'no final newline': PLAIN.trimEnd(),
      'tabs and indents': PLAIN.replaceAll(' ', '\t ').replaceAll('\n', ' \n\n  '),
      'no-break spaces': PLAIN.replaceAll(' ', '\u00a0'),
      'trailing comments': PLAIN.replaceAll('\n', ' # f 9 9 9\n'),
      'a comment against a value': PLAIN.replace('f 1 2 3', 'f 1 2 3#first'),
      'a comment that ends in a backslash': `# from C:\\models\\\n${PLAIN}`,
      'continued lines': PLAIN.replace('f 1 2 3', 'f 1 \\\r\n2\\ \n 3').replace('v 1.5 0 0', 'v 1.5 \\\n0 0'),
      'decimal commas': PLAIN.replaceAll('.', ','),
      'exponents and signs': PLAIN.replaceAll('1.5', '+.15E+1').replaceAll('-2.25', '-225e-2'),
      'upper-case keywords': PLAIN.replace(/^[ovf]/gm, (keyword) => keyword.toUpperCase()),
      weights: PLAIN.replace(/^v .*/gm, '$& 1.0'),
      'negative indices': PLAIN.replace('f 1 3 4', 'f -4 3 -1'),
      'texture and normal indices': PLAIN.replace('f 1 2 3', 'vt 0 0\nvn 0 1 0\nf 1/1 2//1 3/1/1'),
      'faces before their vertices': `o Fläche\nf 1 2 3\nf 1 3 4\n${VERTICES}`,
      'a quad': `o Fläche\n${VERTICES}f 1 2 3 4\n`,
      'materials, lines and points': `mtllib gone.mtl\nusemtl red\ns off\n${PLAIN}l 1 2 \\\n3\np 1\nf 1 2\n`,
      'padding at the end': `${PLAIN}\x1a\0\0`,
      'UTF-8 with a mark': `\ufeff${PLAIN}`,
      'a mark in mid-file': PLAIN.replace('v 1.5', '\ufeffv 1.5'),
      'UTF-16 LE': Buffer.from(`\ufeff${PLAIN}`, 'utf16le'),
      'UTF-16 BE': Buffer.from(`\ufeff${PLAIN}`, 'utf16le').swap16(),
      'UTF-16 LE with no mark': Buffer.from(PLAIN, 'utf16le'),
      'UTF-16 BE with no mark': Buffer.from(PLAIN, 'utf16le').swap16(),
      'Windows-1252': Buffer.from(PLAIN, 'latin1'),
    }),
  )('%s', async (_, content) => {
    expect(await read(content, 'MODEL.OBJ')).toEqual(EXPECTED);
  });
});

test('negative indices count back from the vertices read so far', async () => {
  const mesh = await read(`${VERTICES}f -3 -2 -1\n${VERTICES}f -3 -2 -1\n`);
  expect([...mesh.triangles]).toEqual([1, 2, 3, 5, 6, 7]);
});

test('objects cover every triangle, by "o" names or else by "g" names', async () => {
  const text = `${VERTICES}f 1 2 3\no unused\no Box#1 top\ng lid\nf 1 2 3 4\ng rim\nf 1 3 4\n`;
  const runs = async (content) => (await read(content)).objects.map(Object.values);
  expect(await runs(text)).toEqual([
    ['', 0, 1],
    ['Box#1 top', 1, 3],
  ]);
  expect(await runs(text.replace(/^o .*/gm, ''))).toEqual([
    ['', 0, 1],
    ['lid', 1, 2],
    ['rim', 3, 1],
  ]);
});

test.each([
  ['0 to 1', '1 0.2 0'],
  ['0 to 255, with opacity', '255 51 0 255'],
])('colours from %s are kept, and other vertices are white', async (_, color) => {
  const mesh = await read(`v 0 0 0\nv 1 0 0 ${color}\nv 0 1 0\nf 1 2 3\n`);
  expect(mesh.colors).toEqual(new Float32Array([1, 1, 1, 1, 0.2, 0, 1, 1, 1]));
});

test('numbers come out exactly as Number reads them (seed 1)', async () => {
  const spelling = fc.oneof(
    fc.stringMatching(/^[-+]?\d{1,9}\.\d{0,12}$/),
    fc.double({ min: -1e20, max: 1e20, noNaN: true }).map(String),
  );
  await fc.assert(
    fc.asyncProperty(spelling, async (text) => {
      expect((await read(`v ${text} 0 0\n${VERTICES}f 1 2 3\n`)).positions[0]).toBe(Number(text));
    }),
    { seed: 1, numRuns: 2000 },
  );
});

describe('bad input names the file, the line and the cause', () => {
  test.each([
    ['', 'model.obj: the file is empty'],
    ['\ufeff \r\n', 'model.obj: the file is empty'],
    [[137, 80, 78, 71, 13, 10, 26, 10, 0, 0, 0, 13], 'model.obj: this is a picture'],
    [[1, 2, 3, 0, 5, 0, 0, 8], 'model.obj: the file is binary'],
    ['Kaydara FBX Binary  \0', 'model.obj: this is an FBX model; export it as GLB'],
    [[255, 254, 0, 0, 118, 0, 0, 0], 'model.obj: the file is in UTF-32'],
    ['Dear reader,\nthis is a letter.\n', 'model.obj: this is not an OBJ mesh'],
    ['PK\x03\x04', 'model.obj: this is an archive'],
    ['\n<!DOCTYPE html>', 'model.obj: this is a web page'],
    [VERTICES, 'point cloud'],
    [`${VERTICES}cstype bspline\nsurf 0 1 0 1 1 2 3 4\n`, 'NURBS'],
    [`${VERTICES}f 1 2 5\nf 1 2 3\n`, 'model.obj, line 5: the face uses vertex 5, but the file has only 4'],
    [`${VERTICES}f 1 2 4294967297\n`, 'line 5: the face uses vertex 4294967297'],
    [`${VERTICES}f 0 1 2\n`, 'line 5: the face uses vertex 0'],
    [`${VERTICES}f -5 1 2\n`, 'line 5: the face uses vertex -5, but only 4 come before it'],
    [`${VERTICES}f 1 2 3.5\n`, 'line 5: "3.5" is not a vertex number'],
    [`${VERTICES}f 1 2 3\n4\n`, 'line 6: expected an OBJ keyword'],
    [`v1 2 3\n${PLAIN}`, 'line 1: expected an OBJ keyword'],
    [`${PLAIN}f 1 2`, 'line 8: the file ends in the middle of a face'],
    [`${VERTICES}f ${'1 '.repeat(10_001)}\n`, 'line 5: the face has more corners than the limit of 10000'],
    [`${VERTICES}f 1 2 1 2 1\n`, 'none of the faces has any area'],
    ['# a\r\n\r\nv 0 \\\r\nNaN 0', 'line 4: "NaN" is not a finite number'],
    ['# a\r\rv 0 1e999 0', 'line 3: "1e999" is not a finite number'],
    ['v 0 0 -1.#IND00', 'line 1: "-1.#IND00" is not a finite number'],
    ['v 0 0 0x10', 'line 1: "0x10" is not a finite number'],
    ['v 1,234.5 0 0', 'line 1: "1,234.5" is not a finite number'],
    ['v 1e200 0 0', 'line 1: the coordinate 1e+200 is beyond the limit'],
    ['v 1 2\nv 1 2 3', 'line 1: a vertex needs 3 coordinates, and this one has 2'],
  ])('case %#', async (content, message) => {
    await expectRefusal(read(content), message);
  });
});

test('a damaged file gives a sound mesh or a one-line InputError (seed 2)', async () => {
  const sample = `${PLAIN}g roof\nv 1 1 -1 1 0 0\nv 0,5 2e0 -1\nf 1/1 2/1 \\\n-2 3 -1 4 # six\nf 1 2 5 6\n`;
  await checkDamagedCopies(sample, (bytes) => read(bytes), { seed: 2, numRuns: 2000 });
});
