import { STLExporter } from 'three/addons/exporters/STLExporter.js';
import { describe, expect, test } from 'vitest';
import { readMesh } from '../../src/mesh/read-mesh.ts';
import { BOX, box, edited } from './box.ts';
import { checkDamagedCopies, cornersOf, expectRefusal } from './checks.ts';

describe('STL', () => {
  const read = (content, name = 'model.stl') => readMesh(Buffer.from(content), name);
  const text = new STLExporter().parse(box);
  const binary = Buffer.from(new STLExporter().parse(box, { binary: true }).buffer);
  const solid = edited(binary, (bytes) => bytes.write('solid box'.padEnd(80)));
  const bigEndian = edited(binary, (bytes) => {
    bytes.subarray(80, 84).swap32();
    for (let at = 84; at < bytes.length; at += 50) bytes.subarray(at, at + 48).swap32();
  });

  test.each(
    Object.entries({
      text,
      'upper case and CRLF': text.toUpperCase().replaceAll('\n', '\r\n'),
      'UTF-16': Buffer.from(`\ufeff${text}`, 'utf16le'),
      'decimal commas': text.replaceAll('.', ','),
      'normals that are not numbers': text.replace(/normal.*/g, 'normal nan -1.#IND nan'),
      'no normals': text.replace(/ normal.*/g, ''),
      'a facet on one line': text.replace(/\n\s+(?!\s|facet)/g, ' '),
      'a name that ends in a backslash': text.replace('exported', 'C:\\parts\\'),
      binary,
      'binary that opens with "solid"': solid,
      'binary with no count': edited(binary, (bytes) => bytes.writeUInt32LE(0, 80)),
      'binary with a final line end': Buffer.concat([solid, Buffer.from('\r\n')]),
      'big-endian': bigEndian,
    }),
  )('%s', async (_, content) => {
    const mesh = await read(content, 'BOX.STL');
    expect([cornersOf(mesh), mesh.warnings]).toEqual([BOX, undefined]);
  });

  test('content counts before the extension', async () => {
    for (const content of [text, binary]) expect(cornersOf(await read(content, 'box.obj'))).toEqual(BOX);
    expect((await read('v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n')).triangles).toHaveLength(3);
  });

  test('each solid is an object', async () => {
    const { objects } = await read(text + text.replace('exported', 'lid #2'));
    expect(objects.map(Object.values)).toEqual([
      ['exported', 0, 12],
      ['lid #2', 12, 12],
    ]);
  });

  test('a doubtful end is a warning', async () => {
    expect((await read(text.replace(/endsolid.*/, ''))).warnings[0]).toContain('may have been cut short');
    expect((await read(Buffer.concat([binary, binary]))).warnings[0]).toContain("after the header's 12");
  });

  test.each([
    ['', 'model.stl: the file is empty'],
    ['solid nothing\nendsolid nothing\n', 'model.stl: the file has no triangles'],
    [Buffer.alloc(84), 'model.stl: the file has no triangles'],
    [binary.subarray(0, 40), 'ends within its STL header'],
    [solid.subarray(0, 300), 'promises 12 triangles, but the file has room for 4'],
    [edited(binary, (bytes) => bytes.writeUInt32LE(4e9, 80)), 'promises 4000000000 triangles'],
    [edited(binary, (bytes) => bytes.writeFloatLE(Number.NaN, 150)), 'in triangle 2, the coordinate NaN'],
    [text.slice(0, text.indexOf('endloop') + 4), 'line 7: the file ends in the middle of a facet'],
    [text.replace(/vertex.*/, 'vertex 0 nan 0'), 'line 4: "nan" is not a finite number'],
    [text.replace(/vertex.*/, ''), 'line 7: a facet needs 3 vertices, and this one has 2'],
    ['Dear reader,\nthis is a letter.\n', 'line 1: expected an STL keyword'],
  ])('refusal %#', (content, message) => expectRefusal(read(content), message));

  test.each(Object.entries({ text, solid }))('damaged %s is read or refused (seed 3)', (_, sample) =>
    checkDamagedCopies(sample, read, { seed: 3, numRuns: 500 }),
  );
});
