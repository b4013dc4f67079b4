// Rewrites the files of the scenes named on the command line, or of all scenes.
import { mkdirSync, writeFileSync } from 'node:fs';
import { SCENE_GENERATORS } from './catalogue.ts';
import { sceneFiles } from './scene-files.ts';

function writeScene(name: string): void {
  const scene = SCENE_GENERATORS[name]();
  const folder = new URL(`../${name}/`, import.meta.url);
  mkdirSync(folder, { recursive: true });
  let bytes = 0;
  for (const [fileName, text] of Object.entries(sceneFiles(scene))) {
    writeFileSync(new URL(fileName, folder), text);
    bytes += Buffer.byteLength(text);
  }
  console.log(`${name}: ${scene.surface.faces.length} surface triangles, ${(bytes / 1e6).toFixed(2)} MB`);
}

const known = Object.keys(SCENE_GENERATORS);
const requested = process.argv.slice(2);
const unknown = requested.find((name) => !known.includes(name));
if (unknown === undefined) {
  for (const name of requested.length > 0 ? requested : known) writeScene(name);
} else {
  console.error(`There is no scene "${unknown}". The scenes are ${known.join(', ')}.`);
  process.exitCode = 1;
}
