import { expect } from '@playwright/test';
import { test } from './viewer-page.ts';

test('a large crowd shares its steps where memory can be shared, and walks on where it cannot', async ({
  viewer,
  page,
}) => {
  const threads = () => page.workers().filter((worker) => /thread-/.test(worker.url())).length;
  const cores = await page.evaluate(() => navigator.hardwareConcurrency);
  await viewer.open('scene=globe&agents=4000');
  await viewer.walkFor(0.2);
  expect(threads()).toBe(Math.min(cores, 2) - 1);

  // As a plain static host serves it.
  await page.route(/\/\?quality/, async (route) => {
    await route.fulfill({ contentType: 'text/html', body: await (await route.fetch()).text() });
  });
  await viewer.open('scene=globe&agents=4000&seed=2');
  await viewer.walkFor(0.2);
  expect([await page.evaluate(() => crossOriginIsolated), threads()]).toEqual([false, 0]);
});
