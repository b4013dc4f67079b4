import { expect } from '@playwright/test';
import { BALL, floorObj, plainTest, test, ViewerPage } from './viewer-page.ts';

test('a browser without WebGL is told so, and can still record', async ({ viewer, page }) => {
  await page.addInitScript(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (type) {
      return type === '2d' ? getContext.call(this, type) : null;
    };
  });
  await viewer.open(BALL);
  await expect(viewer.problem).toContainText('needs WebGL 2');
  await viewer.button('Record').click();
  await viewer.walkFor(0.7);
  expect((await viewer.download()).rows.length).toBeGreaterThan(10);
});

test('a hidden tab holds the crowd until it is shown again', async ({ viewer, page }) => {
  const setHidden = (value) =>
    page.evaluate((isHidden) => {
      Object.defineProperty(document, 'hidden', { value: isHidden, configurable: true });
      document.dispatchEvent(new Event('visibilitychange'));
    }, value);
  await viewer.open(BALL);
  await setHidden(true);
  await viewer.stillPicture();
  const time = await viewer.time();
  // Only time passing can show that nothing happens.
  await page.waitForTimeout(1000);
  expect(await viewer.time()).toBeLessThan(time + 0.4);
  await setHidden(false);
  await viewer.walkFor(0.5);
});

// A crash does belong in the console, so this test goes without the check for errors.
plainTest('recordings outlast a crashed worker and a lost WebGL context', async ({ page }) => {
  const viewer = new ViewerPage(page);
  await viewer.open(BALL);
  await viewer.button('Record').click();
  await viewer.walkFor(0.7);
  await page.workers()[0].evaluate(() => reportError(new Error('out of luck')));
  await expect(viewer.problem).toContainText('out of luck');
  const { rows } = await viewer.download();
  expect(rows.at(-1).changes).toBe('ended by a crash');
  await viewer.button('Start again').click();
  await viewer.ready();
  await viewer.walkFor(0.3);

  await page.evaluate(() =>
    document.querySelector('#view').getContext('webgl2').getExtension('WEBGL_lose_context').loseContext(),
  );
  await expect(viewer.problem).toContainText('took WebGL away');
  await Promise.all([page.waitForEvent('load'), viewer.button('Reload').click()]);
  await viewer.ready();
  expect((await viewer.download()).rows).toEqual(rows);
});

test('changing scenes leaves no worker or WebGL object behind', async ({ viewer, page }) => {
  await page.addInitScript(() => {
    const { prototype } = WebGL2RenderingContext;
    window.alive = new Set();
    for (const kind of ['Buffer', 'Texture', 'Program', 'VertexArray', 'Framebuffer']) {
      const [create, remove] = [prototype[`create${kind}`], prototype[`delete${kind}`]];
      prototype[`create${kind}`] = function () {
        const object = create.call(this);
        alive.add(object);
        return object;
      };
      prototype[`delete${kind}`] = function (object) {
        alive.delete(object);
        remove.call(this, object);
      };
    }
  });
  await viewer.open(`${BALL}&paused=true&overlay=density`);
  const counts = [];
  for (let round = 0; round < 2; round++) {
    await viewer.drop({ 'floor.obj': floorObj(20) });
    await viewer.choose('scene', 'soccer-ball');
    await viewer.stillPicture();
    counts.push(await page.evaluate(() => alive.size));
  }
  expect(counts[1]).toBe(counts[0]);
  await expect.poll(() => page.workers().length).toBe(1);
});

test('the built site works from a sub-path, and in small windows', async ({ viewer, page, baseURL }) => {
  await page.route('**/*', async (route) => {
    const [, path] = route.request().url().split('/some/folder/');
    if (path === undefined) await route.abort();
    else await route.fulfill({ response: await route.fetch({ url: baseURL + path }) });
  });
  await page.goto(`./some/folder/?quality=low&paused=true&${BALL}`);
  await expect(viewer.facts).toContainText('20 ants');
  await viewer.button('Plot').click();
  await expect(page.locator('#plot')).toContainText('this run');
  for (const [width, height] of [
    [640, 320],
    [320, 480],
  ]) {
    await page.setViewportSize({ width, height });
    for (const name of ['Record', 'Download CSV', 'Resume', 'Help']) {
      await expect(viewer.button(name)).toBeInViewport({ ratio: 1 });
    }
  }
});
