import { readdirSync, readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import { expect, test } from 'vitest';
import { sceneJsonSchema } from '../../src/scene/format/scene.ts';
import { parseSceneFile } from '../../src/scene/scene-file.ts';

const ROOT = new URL('../../', import.meta.url);
const read = (path) => JSON.parse(readFileSync(new URL(path, ROOT), 'utf8'));
const jsonFilesIn = (folder) =>
  readdirSync(new URL(folder, ROOT), { recursive: true })
    .filter((name) => name.endsWith('.json'))
    .map((name) => read(folder + name));

const SCHEMA = read('scene.schema.json');
const FULL = read('tests/scene/version-1/every-field.json');
const isValid = new Ajv({ strict: true }).compile(SCHEMA);

/** What our parser has against the file, if anything. */
function faultOf(json) {
  try {
    parseSceneFile(Buffer.from(JSON.stringify(json)), 'scene.json');
    return undefined;
  } catch (error) {
    return error.message;
  }
}

/** Every field that the schema declares, with those of `values` that fill it. */
function* fieldsOf(schema, values, path = '') {
  for (const [name, field] of Object.entries(schema.properties ?? {})) {
    const filled = values.flatMap((value) => (value?.[name] === undefined ? [] : [value[name]]));
    yield { path: `${path}.${name}`, field, filled };
    yield* fieldsOf(field, filled, `${path}.${name}`);
  }
  for (const choice of schema.oneOf ?? []) yield* fieldsOf(choice, values, path);
  const entry = schema.items ?? schema.additionalProperties;
  if (entry) yield* fieldsOf(entry, values.flatMap(Object.values), `${path}[]`);
}

/** Copies of a JSON value that each differ from it in one place. */
function* variantsOf(value) {
  yield* [undefined, null, 0, 0.5, 1e10, ' ', 'a\tb', '#ABCDEF', []];
  if (typeof value !== 'object') return;
  const isList = Array.isArray(value);
  yield isList ? [...value, value[0]] : { ...value, anywhere: Object.values(value)[0] };
  if (isList) yield value.slice(0, 1);
  for (const [key, entry] of Object.entries(value)) {
    for (const variant of variantsOf(entry)) yield Object.assign(isList ? [] : {}, value, { [key]: variant });
  }
}

test('scene.schema.json is as `npm run schema` writes it', () => {
  expect(SCHEMA).toEqual(JSON.parse(JSON.stringify(sceneJsonSchema())));
});

test('every field is described, and is used by a version 1 file', () => {
  const fields = [...fieldsOf(SCHEMA, jsonFilesIn('tests/scene/version-1/'))];
  expect(fields.map(({ path }) => path)).toContain('.places[].centre');
  const lacking = fields.filter(({ field, filled }) => !field.description || filled.length === 0);
  expect(lacking.map(({ path }) => path)).toEqual([]);
});

test('Ajv accepts every built-in scene and every version 1 file', () => {
  const files = [...jsonFilesIn('meshes/'), ...jsonFilesIn('tests/scene/version-1/')];
  expect(files.length).toBeGreaterThan(10);
  for (const file of files) expect(isValid(file) || isValid.errors).toBe(true);
});

test('Ajv and our parser agree on any one change, but for rules that relate two fields', () => {
  const relational =
    /must be (the name of one of "places"|a box with no min|from 1 to \d+ agents in all|one of "|at least two radii|another goal|given if|"stay" or|above freeDensity)/;
  const verdicts = { true: 0, false: 0 };
  for (const variant of variantsOf(FULL)) {
    const json = JSON.parse(JSON.stringify(variant ?? null));
    const [isAccepted, fault] = [isValid(json), faultOf(json)];
    verdicts[isAccepted]++;
    if (isAccepted && relational.test(fault)) continue;
    if (isAccepted !== (fault === undefined)) expect.fail(fault ?? JSON.stringify(isValid.errors));
  }
  expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(300);
});
