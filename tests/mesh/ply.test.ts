import { PLYExporter } from 'three/addons/exporters/PLYExporter.js';
import { describe, expect, test } from 'vitest';
import { readMesh } from '../../src/mesh/read-mesh.ts';
import { BOX, box, edited, geometry } from './box.ts';
import { checkDamagedCopies, cornersOf, expectRefusal } from './checks.ts';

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
