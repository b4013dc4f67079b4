import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseSceneFile } from '../../src/scene/scene-file.ts';
import { DEFAULT_FIELD_OPTIONS, FIELD_OPTION_RANGES } from '../../src/steering/fields/options.ts';

const pageOf = (name) => readFileSync(new URL(`../../docs/${name}`, import.meta.url), 'utf8');

test.each(['flat-planners.md', 'flocking.md'])('the sample in %s opens as a scene', (name) => {
  const sample = JSON.parse(/```json\n(.*?)```/s.exec(pageOf(name))[1]);
  const scene = { version: 1, surface: { file: 'plain.obj' }, ...sample };
  expect(parseSceneFile(Buffer.from(JSON.stringify(scene)), name).planners).toMatchObject(sample.planners);
});

test("flat-planners.md gives each parameter's default and range", () => {
  const page = pageOf('flat-planners.md').replace(/ +/g, ' ');
  for (const [name, { least, most }] of Object.entries(FIELD_OPTION_RANGES)) {
    expect(page).toContain(
      `| \`${name}\` | ${DEFAULT_FIELD_OPTIONS[name]} | ${least} to ${most.toLocaleString('en-US')} |`,
    );
  }
});
