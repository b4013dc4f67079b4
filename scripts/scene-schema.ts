// Writes scene.schema.json from the rules that scene files are read with.
import { writeFileSync } from 'node:fs';
import { sceneJsonSchema } from '../src/scene/format/scene.ts';
import { formatJson } from '../src/scene/scene-text.ts';

writeFileSync(new URL('../scene.schema.json', import.meta.url), formatJson(sceneJsonSchema()));
