// Takes the README's picture from the built viewer: npx vite build && npx tsx scripts/screenshot.ts

import { chromium, expect } from '@playwright/test';
import { preview } from 'vite';
import { chromiumOptions } from '../tests/browser/chromium.ts';
import { ViewerPage } from '../tests/browser/viewer-page.ts';

const PICTURE = 'assets/tree.jpg';
/** Stalling takes five seconds to show. */
const WALK_SECONDS = 5;
const PATIENCE_MS = 300_000;

const server = await preview({ preview: { host: '127.0.0.1', port: 0 } });
const browser = await chromium.launch(chromiumOptions());
try {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, deviceScaleFactor: 1.5 });
  page.setDefaultTimeout(PATIENCE_MS);
  await page.goto(server.resolvedUrls?.local[0] ?? '');
  const viewer = new ViewerPage(page);
  await page.locator('#view[aria-busy=false]').waitFor();
  // Towards the trunk, until the ants' legs show.
  await page.mouse.move(490, 330);
  await page.mouse.wheel(0, -700);
  await expect.poll(() => viewer.time(), { timeout: PATIENCE_MS }).toBeGreaterThan(WALK_SECONDS);
  await viewer.button('Pause').press('Enter');
  await viewer.stillPicture();
  await page.screenshot({ path: PICTURE, quality: 86 });
  console.log(`Wrote ${PICTURE}`);
} finally {
  await browser.close();
  await server.close();
}
