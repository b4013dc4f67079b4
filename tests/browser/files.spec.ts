import { expect } from '@playwright/test';
import { floorObj, openSmallScene, test } from './viewer-page.ts';

test('an OBJ loads by picker, for ants or people, and takes a render mesh', async ({ viewer }) => {
  await openSmallScene(viewer);
  await viewer.type('agents', 30);
  await viewer.pick('Open OBJ…', 'yard.obj', floorObj(20));
  await expect(viewer.title).toHaveText('yard.obj');
  await expect(viewer.facts).toHaveText('30 ants · 10,000 m² · scale 5 m/unit');
  await viewer.field('body').selectOption('person');
  await expect(viewer.facts).toHaveText('30 people · 400 m² · scale 1 m/unit');

  const plain = await viewer.picture();
  await viewer.pick('Render mesh…', 'paint.obj', floorObj(20, '0 0 1'));
  await expect(viewer.facts).toContainText('drawn as paint.obj');
  expect(await viewer.difference(plain, await viewer.picture())).toBeGreaterThan(0.3);
  await viewer.walkFor(0.5);
});

test('meshes and scene files load by dropping, and their words stay text', async ({ viewer, page }) => {
  await openSmallScene(viewer);
  await expect(page.locator('#credit')).toHaveText('<b>Plain</b> text');
  await viewer.type('agents', 30);
  await viewer.drop({ '<i>one.obj': floorObj(20) });
  await expect(viewer.title).toHaveText('<i>one.obj');
  await viewer.drop({ 'render.obj': floorObj(10, '0 1 0'), 'two.obj': floorObj(10) });
  await expect(viewer.title).toHaveText('two.obj');
  await expect(viewer.facts).toContainText('scale 10 m/unit · drawn as render.obj');
  await viewer.walkFor(0.5);
});

test('bad input gets a message, and the run, its recording and the panel carry on', async ({ viewer }) => {
  await openSmallScene(viewer);
  await viewer.button('Record').click();
  await viewer.drop({ 'broken.obj': 'v 0 0 0\nf 1 2 3\n' });
  await expect(viewer.problem).toContainText('broken.obj');
  await viewer.type('agents', 5000);
  await expect(viewer.problem).toContainText(/5,?000/);

  await expect(viewer.title).toHaveText('A small square');
  await expect(viewer.field('agents')).toHaveValue('20');
  await expect(viewer.field('scene')).toHaveValue('scene.json');
  await viewer.walkFor(0.5);
  await expect(viewer.button('Stop recording')).toBeVisible();
  await viewer.button('Dismiss').click();
  await expect(viewer.problem).toBeHidden();
});

test('a bad file does not cancel the scene that is still loading', async ({ viewer, page }) => {
  await page.route('**/*.obj', async (route) => {
    await viewer.problem.waitFor();
    await route.continue();
  });
  await page.goto('./');
  await viewer.drop({ 'empty.obj': '' });
  await expect(viewer.problem).toContainText('empty.obj');
  await expect(viewer.title).toHaveText('Ants on a tree');
});
