import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { dracoModel } from '../mesh/gltf-models.ts';
import { BALL, floorObj, openSmallScene, plainTest, test, ViewerPage } from './viewer-page.ts';

test('an OBJ loads by picker, for ants or people, and takes a render mesh', async ({ viewer, page }) => {
  await viewer.open(`${BALL}&paused=true`);
  await viewer.pick('Open your own model…', 'yard.obj', floorObj(20));
  await expect(viewer.title).toHaveText('yard.obj');
  await expect(viewer.facts).toHaveText('20 ants · 10,000 m² · scale 5 m/unit');
  await expect(page.locator('#report')).toContainText(
    /2 triangles, 400 square units.*5 m per unit.*one part/,
  );
  await viewer.choose('body', 'person');
  await expect(viewer.facts).toHaveText('20 people · 400 m² · scale 1 m/unit');

  const plain = await viewer.picture();
  await viewer.pick('Render mesh…', 'paint.obj', floorObj(20, '0 0 1'));
  await expect(viewer.facts).toHaveText('20 people · 400 m² · scale 1 m/unit · drawn as paint.obj');
  await viewer.expectChange(plain, 0.2);

  // Draco's decoder is WebAssembly, which the built worker must find.
  await viewer.drop({ '<i>one.gltf': Buffer.from((await dracoModel()).model.gltf()).toString() });
  await expect(viewer.title).toHaveText('<i>one.gltf');
});

test('parts are reported and coloured, and one can be picked by name', async ({ viewer, page }) => {
  await viewer.open(`${BALL}&paused=true`);
  const far = 'v 30 0 0\nv 30 0 10\nv 40 0 10\nv 40 0 0\nf 5 6 7 8\n';
  await viewer.drop({ 'isles.obj': `o near\n${floorObj(20)}o far\n${far}` });
  await expect(viewer.notice).toContainText(
    '2 parts, which agents cannot cross between; the largest is 80.0%',
  );
  const plain = await viewer.picture();
  await viewer.button('Colour parts').click();
  await viewer.expectChange(plain, 0.1);
  await viewer.choose('object', 'far');
  await expect(viewer.facts).toContainText('scale 10 m/unit');
  await expect(page.locator('#report')).toContainText('all in one part');
});

test('a Z-up floor far from zero looks like a Y-up one at zero', async ({ viewer }) => {
  await viewer.open('scene=soccer-ball&agents=1&scale=0.3&paused=true');
  await viewer.drop({ 'level.obj': floorObj(20) });
  const level = await viewer.picture();
  const corners = ['0 0', '20 0', '20 20', '0 20'].map(
    (xy) => `${xy.replace(/\d+/g, (at) => 9e6 + Number(at))} 0`,
  );
  const header = ['vertex 4', 'double x', 'double y', 'double z', 'face 1', 'list uchar int vertex_indices']
    .map((line) => `${/^(vertex|face)/.test(line) ? 'element' : 'property'} ${line}\n`)
    .join('');
  await viewer.drop({
    'survey.ply': `ply\nformat ascii 1.0\n${header}end_header\n${corners.join('\n')}\n4 0 1 2 3\n`,
  });
  await viewer.choose('up axis', 'y');
  await viewer.expectChange(level, 0.01);
  const standing = await viewer.difference(level, await viewer.picture());
  await viewer.choose('up axis', 'z');
  expect(await viewer.difference(level, await viewer.stillPicture())).toBeLessThan(standing / 5);
});

test('bad input gets a message, and the run, its recording and the panel carry on', async ({
  viewer,
  page,
}) => {
  await openSmallScene(viewer);
  await expect(page.locator('#credit')).toHaveText('<b>Plain</b> text');
  await viewer.button('Record').click();
  await viewer.drop({ 'broken.obj': 'v 0 0 0\nf 1 2 3\n' });
  await expect(viewer.problem).toContainText('broken.obj');
  await viewer.type('agents', 5000);
  await expect(viewer.problem).toContainText(/5,?000/);
  await viewer.type('scale (m/unit)', 'big');
  await expect(viewer.problem).toContainText('scale must be');

  await expect(viewer.title).toHaveText('A small square');
  await expect(viewer.field('agents')).toHaveValue('20');
  await expect(viewer.field('scale (m/unit)')).toHaveValue('1');
  await expect(viewer.field('scene')).toHaveValue('scene.json');
  await viewer.walkFor(0.3);
  await expect(viewer.button('Stop recording')).toBeVisible();
  await viewer.button('Dismiss').click();
  await expect(viewer.problem).toBeHidden();
});

test('a refused model can be tried again with another setting', async ({ viewer }) => {
  await viewer.open(`${BALL}&paused=true`);
  const scene = {
    version: 1,
    title: 'Tiny',
    surface: { file: 'a.obj', scale: 0.01 },
    groups: [{ count: 9 }],
  };
  await viewer.drop({ 'tiny.json': JSON.stringify(scene), 'a.obj': floorObj(10) });
  await expect(viewer.problem).toContainText('Change a setting in the panel');
  await viewer.type('scale (m/unit)', 2);
  await expect(viewer.facts).toHaveText('9 ants · 400 m² · scale 2 m/unit');
});

test('a scene that is being prepared survives a bad file, and can be cancelled', async ({ viewer, page }) => {
  await viewer.open(`${BALL}&paused=true`);
  await page.route('**/*.obj', () => {});
  await viewer.field('scene').selectOption('torus');
  await page.locator('#surface-file').setInputFiles({ name: 'empty.obj', mimeType: '', buffer: Buffer.of() });
  await expect(viewer.problem).toContainText('empty.obj');
  await expect(page.locator('#progress')).toContainText('torus: reading…');
  await viewer.button('Cancel').click();
  await viewer.ready();
  await expect(viewer.field('scene')).toHaveValue('soccer-ball');
  await expect.poll(() => page.workers().length).toBe(1);
});

plainTest('surface-crowd view opens a model with its materials', async ({ page }, { outputDir }) => {
  mkdirSync(outputDir, { recursive: true });
  writeFileSync(`${outputDir}/yard.obj`, `mtllib yard.mtl\nusemtl red\n${floorObj(20)}`);
  writeFileSync(`${outputDir}/yard.mtl`, 'newmtl red\nKd 1 0 0\n');
  const words = ['--import', 'tsx', 'src/cli/main.ts', 'view', `${outputDir}/yard.obj`, '--port', '0'];
  const server = spawn(process.execPath, words);
  try {
    const [address] = await once(server.stdout, 'data');
    await page.goto(`${String(address).trim()}?quality=low&agents=5&paused=true`);
    const viewer = new ViewerPage(page);
    await expect(viewer.title).toHaveText('yard.obj');
    await expect(page.locator('#report')).not.toContainText('Warnings');
    const red = await viewer.picture();
    await viewer.press('m');
    await viewer.expectChange(red, 0.2);
  } finally {
    server.kill();
  }
});
