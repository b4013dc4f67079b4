import { BoxGeometry, BufferAttribute, Mesh } from 'three';
import { PLYExporter } from 'three/addons/exporters/PLYExporter.js';
import { STLExporter } from 'three/addons/exporters/STLExporter.js';
import { describe, expect, test } from 'vitest';
import { readMesh } from '../../src/mesh/read-mesh.ts';
import { checkDamagedCopies, cornersOf, expectRefusal } from './checks.ts';

const geometry = new BoxGeometry(1.5, 2, 3).translate(0.25, 0, -8);
geometry.setAttribute(
  'color',
  new BufferAttribute(
    new Float32Array(72).map((_, at) => Number(at % 5 === 0)),
    3,
  ),
);
const box = new Mesh(geometry);
const BOX = cornersOf({ positions: geometry.attributes.position.array, triangles: geometry.index.array });

function edited(bytes, edit) {
  const copy = Buffer.from(bytes);
  edit(copy);
  return copy;
}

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

describe('PLY', () => {
  const read = (content) => readMesh(Buffer.from(content), 'model.ply');
  const exported = (options) => Buffer.from(new PLYExporter().parse(box, undefined, options));
  const [text, little, big] = [{}, { binary: true, littleEndian: true }, { binary: true }].map(exported);
  const withLineEnds = (lineEnd) => {
    const end = little.indexOf('end_header\n') + 11;
    const header = little.subarray(0, end).toString().replaceAll('\n', lineEnd);
    return Buffer.concat([Buffer.from(header), little.subarray(end)]);
  };
  const dart = [
    'ply\nformat ascii 1.0\ncomment from C:\\scans\\',
    'element vertex 4\nproperty double z\nproperty list uchar int tags\nproperty float x\nproperty float y',
    'element face 1\nproperty uchar flags\nproperty list uint8 int32 vertex_index',
    'element edge 1\nproperty int from\nproperty int to\nend_header',
    '0 2 nan 9 0 0\n0 0 2 1\n0 0 4 0\n0 0 2 3\n7 4 0 1 2 3\n0 1\n',
  ].join('\n');

  test.each(
    Object.entries({
      text,
      'UTF-16': Buffer.from(`\ufeff${text}`, 'utf16le'),
      'little-endian': little,
      'big-endian': big,
      'binary with CRLF': withLineEnds('\r\n'),
      'binary with CR': withLineEnds('\r'),
    }),
  )('%s', async (_, content) => {
    const mesh = await readMesh(content, 'box');
    expect([cornersOf(mesh), mesh.warnings]).toEqual([BOX, undefined]);
    const misses = mesh.colors.map((value, at) => Math.abs(value - geometry.attributes.color.array[at]));
    expect(Math.max(...misses)).toBeLessThan(1.5 / 255);
  });

  test('a concave polygon is split within itself, whatever else the file holds', async () => {
    const mesh = await read(dart);
    expect([...mesh.positions]).toEqual([0, 0, 0, 2, 1, 0, 4, 0, 0, 2, 3, 0]);
    expect([...mesh.triangles]).toEqual([0, 1, 3, 1, 2, 3]);
  });

  test('strips keep one winding, and start again after -1', async () => {
    const mesh = await read(dart.replace('face', 'tristrips').replace('4 0 1 2 3', '8 0 1 3 2 -1 0 1 2'));
    expect([...mesh.triangles]).toEqual([0, 1, 3, 3, 1, 2, 0, 1, 2]);
  });

  test('faces beyond the count are a warning', async () => {
    expect((await read(`${dart}3 0 1 2\n`)).warnings).toEqual([expect.stringContaining('left out')]);
  });

  test.each([
    [dart.replace('face 1', 'face 0'), 'model.ply: the file has vertices but no faces: it is a point cloud'],
    [
      dart.replace('face 1', 'face 4000000000'),
      'at least 4,000,000,000 triangles, and the limit is 5,000,000',
    ],
    [dart.replace('vertex 4', 'vertex 99999999'), 'at least 99,999,999 vertices'],
    [dart.replace('vertex 4', 'vertex -4'), 'line 4: the element needs a count'],
    [dart.replace('edge 1', 'edge 99999999999'), 'ends after 1 of the 99999999999 "edge" records'],
    [dart.replace('float x', 'quad x'), 'line 7: "quad" is not a PLY number type'],
    [dart.replace('float x', 'float w'), 'no "vertex" element with x, y and z'],
    [dart.replace('ascii', 'zipped'), 'line 2: the format "zipped"'],
    [dart.slice(0, dart.indexOf('end_header')), 'no "end_header"'],
    [dart.replace('0 0 4 0', '0 0 4 nan'), 'line 18: "nan" is not a finite number'],
    [dart.replace('0 0 4 0', '0 0 4'), 'line 18: the line has too few values'],
    [dart.replace('0 0 4 0', '0 0 4 0 1'), 'line 18: the line has more values'],
    [dart.replace('0 1 2 3', '0 1 2 4'), 'line 20: the face uses vertex 4, but the file has 4'],
    [dart.replace('7 4 0', '7 20000 0'), 'line 20: the face has 20000 corners'],
    [little.subarray(0, -20), 'ends after 10 of the 12 "face" records'],
    [
      edited(little, (bytes) => bytes.writeInt32LE(99, bytes.length - 4)),
      'in "face" 11, the face uses vertex 99',
    ],
    [
      edited(little, (bytes) => bytes.writeFloatLE(Infinity, bytes.indexOf('end_header') + 11)),
      'in "vertex" 0, the coordinate Infinity is not a finite number',
    ],
  ])('refusal %#', (content, message) => expectRefusal(read(content), message));

  test.each(Object.entries({ dart, big }))('damaged %s is read or refused (seed 4)', (_, sample) =>
    checkDamagedCopies(sample, read, { seed: 4, numRuns: 700 }),
  );
});
