import { expect, test as plainTest } from '@playwright/test';
import { openSmallScene, test, ViewerPage } from './viewer-page.ts';

test('a browser without WebGL is told so', async ({ viewer, page }) => {
  await page.addInitScript(() => {
    HTMLCanvasElement.prototype.getContext = () => null;
  });
  await page.goto('./');
  await expect(viewer.problem).toContainText('needs WebGL 2');
});

test('a hidden tab holds the crowd until it is shown again', async ({ viewer, page }) => {
  const setHidden = (value) =>
    page.evaluate((isHidden) => {
      Object.defineProperty(document, 'hidden', { value: isHidden, configurable: true });
      document.dispatchEvent(new Event('visibilitychange'));
    }, value);
  await openSmallScene(viewer);
  await viewer.walkFor(0.5);
  await setHidden(true);
  const held = await viewer.stillPicture();
  const time = await viewer.time();
  // Only time passing can show that nothing happens.
  await page.waitForTimeout(1000);
  expect(await viewer.time()).toBeLessThan(time + 0.3);
  await setHidden(false);
  await viewer.walkFor(1);
  expect(await viewer.difference(held, await viewer.picture())).toBeGreaterThan(0.005);
});

// A crash does belong in the console, so this test goes without the check for errors.
plainTest('a crashed worker gets a message, keeps its recording and can be reset', async ({ page }) => {
  const viewer = new ViewerPage(page);
  await openSmallScene(viewer);
  await viewer.button('Record').click();
  await viewer.walkFor(1);
  await page
    .workers()
    .at(-1)
    .evaluate(() => reportError(new Error('out of luck')));
  await expect(viewer.problem).toContainText('out of luck');
  expect((await viewer.download()).rows.length).toBeGreaterThan(10);

  await viewer.button('Reset').click();
  await expect(viewer.problem).toBeHidden();
  await viewer.ready();
  await viewer.walkFor(0.5);
});
