import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../src/mesh/input-error.ts';
import { parseSceneFile, sceneForMesh } from '../../src/scenario/scene-file.ts';

const parse = (content) => parseSceneFile(Buffer.from(content), 'scene.json');

const FULL = {
  version: 1,
  title: 'Café',
  credit: 'Public domain',
  surface: { file: 'surface.obj', scale: 0.01, side: 'both' },
  render: { file: 'render.obj', opacity: { walls: 0.25 } },
  groups: [{ body: 'person', count: 40 }],
};
const TEXT = JSON.stringify(FULL, null, 2);

test.each([
  ['UTF-8', TEXT],
  ['a byte-order mark and CRLF', `\ufeff${TEXT.replaceAll('\n', '\r\n')}`],
  ['UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
])('every field is kept, from %s', (_, content) => {
  expect(parse(content)).toEqual(FULL);
});

test('the shortest scene file gets the same defaults as a bare mesh', () => {
  const expected = {
    version: 1,
    title: 'a.obj',
    surface: { file: 'a.obj', scale: 'auto', side: 'front' },
    render: { opacity: {} },
    groups: [{ body: 'ant', count: 1000 }],
  };
  expect(parse('{"version": 1, "surface": {"file": "a.obj"}}')).toEqual(expected);
  expect(sceneForMesh('a.obj', 'b.obj').render.file).toBe('b.obj');
  expect(sceneForMesh('a.obj')).toEqual(expected);
});

test('a path written on Windows opens anywhere', () => {
  const scene = parse(JSON.stringify({ version: 1, surface: { file: 'models\\a.obj' } }));
  expect(scene.surface.file).toBe('models/a.obj');
});

test.each([
  [{ version: undefined }, 'version is missing'],
  [{ version: '1' }, 'version must be the number 1, not "1"'],
  [{ version: 2, planners: [] }, 'this is a version 2 scene file, and this release reads version 1'],
  [{ titel: 'x' }, 'titel is not a known field'],
  [{ surface: 'a.obj' }, 'surface must be an object'],
  [{ surface: {} }, 'surface.file is missing'],
  [{ surface: { file: '' } }, 'surface.file must be the name of an OBJ file'],
  [{ surface: { file: 'a.obj', scale: 0 } }, 'surface.scale must be "auto" or a number above 0'],
  [{ surface: { file: 'a.obj', side: 'top' } }, 'surface.side must be one of front, back, both, not "top"'],
  [{ render: { opacity: { walls: 25 } } }, 'render.opacity.walls must be a number from 0 to 1, not 25'],
  [{ groups: [] }, 'groups must be a list of exactly one group'],
  [{ groups: [{}, {}] }, 'groups must be a list of exactly one group'],
  [{ groups: [{ count: 2.5 }] }, 'groups[0].count must be a whole number from 1 to'],
  [{ groups: [{ count: 0 }] }, 'groups[0].count must be a whole number from 1 to'],
  [{ groups: [{ speed: 2 }] }, 'groups[0].speed is not a known field'],
])('%j is refused by name', (change, message) => {
  expect(() => parse(JSON.stringify({ ...FULL, ...change }))).toThrow(`scene.json: ${message}`);
});

test('a syntax error gives its line', () => {
  expect(() => parse(TEXT.replace('"both"', '"both",'))).toThrow('scene.json, line 9: not valid JSON');
});

test('any value in any field gives a scene or a one-line InputError (seed 5)', () => {
  const fields = fc.constantFrom(
    'version',
    'title',
    'surface',
    'file',
    'scale',
    'opacity',
    'groups',
    'count',
  );
  fc.assert(
    fc.property(
      fields,
      fc.jsonValue(),
      fc.oneof(fc.constant(undefined), fc.nat(150)),
      (field, value, cut) => {
        const text = JSON.stringify(FULL, (key, old) => (key === field && old !== value ? value : old));
        let scene: ReturnType<typeof parseSceneFile>;
        try {
          scene = parse(text.slice(0, cut));
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
          expect(error.message).toMatch(/^scene\.json[^\n]+$/);
          return;
        }
        expect(parse(JSON.stringify(scene))).toEqual(scene);
      },
    ),
    { seed: 5, numRuns: 1000 },
  );
});
