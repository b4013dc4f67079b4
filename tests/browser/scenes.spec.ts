import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { openSmallScene, test } from './viewer-page.ts';

const SCENES = readdirSync('meshes').filter((name) => existsSync(`meshes/${name}/scene.json`));

test('it opens on 1,000 ants walking over a tree, and the camera orbits', async ({ viewer, page }) => {
  await page.goto('./');
  // Paused, the page draws nothing, which keeps it quick without a graphics card.
  await viewer.button('Pause').click();
  await expect(viewer.title).toHaveText('Ants on a tree');
  await expect(viewer.facts).toContainText('1,000 ants');
  const opening = await viewer.picture();
  await viewer.button('Resume').press('Enter');
  await viewer.walkFor(2);
  await page.keyboard.press('Enter');
  const walked = await viewer.stillPicture();
  expect(await viewer.difference(opening, walked)).toBeGreaterThan(0.005);

  await page.mouse.move(200, 340);
  await page.mouse.down();
  await page.mouse.move(350, 360);
  await page.mouse.up();
  expect(await viewer.difference(walked, await viewer.stillPicture())).toBeGreaterThan(0.1);
});

test('every scene opens with its title, its credit and its agents in sight', async ({ viewer, page }) => {
  await openSmallScene(viewer);
  await viewer.button('Pause').click();
  for (const [index, name] of SCENES.entries()) {
    const { title, credit = '' } = JSON.parse(readFileSync(`meshes/${name}/scene.json`, 'utf8'));
    await viewer.field('scene').selectOption(name);
    await expect(viewer.title).toHaveText(title);
    await expect(page.locator('#credit')).toHaveText(credit);
    // Another seed moves the agents and nothing else.
    const first = await viewer.picture();
    await viewer.type('seed', index + 2);
    expect(await viewer.difference(first, await viewer.picture()), name).toBeGreaterThan(0.005);
  }
});

test('pause holds the crowd; reset starts the same run again under the same camera', async ({
  viewer,
  page,
}) => {
  await openSmallScene(viewer);
  await viewer.button('Pause').click();
  await page.mouse.move(300, 340);
  await page.mouse.wheel(0, -600);
  await viewer.button('Reset').click();
  await expect(viewer.field('time')).toHaveValue('0.0 s');
  await viewer.ready();
  const start = await viewer.stillPicture();

  await viewer.button('Resume').click();
  await viewer.walkFor(1);
  await viewer.button('Pause').click();
  expect(await viewer.difference(start, await viewer.stillPicture())).toBeGreaterThan(0.005);

  await viewer.field('avoidance').selectOption('social-forces');
  await expect(viewer.field('time')).toHaveValue('0.0 s');
  expect(await viewer.difference(start, await viewer.stillPicture())).toBe(0);
});

test('Record and Download CSV are in view in small windows', async ({ viewer, page }) => {
  await openSmallScene(viewer);
  for (const [width, height] of [
    [1280, 720],
    [640, 320],
    [320, 480],
  ]) {
    await page.setViewportSize({ width, height });
    await expect(viewer.button('Record')).toBeInViewport({ ratio: 1 });
    await expect(viewer.button('Download CSV')).toBeInViewport({ ratio: 1 });
  }
});
