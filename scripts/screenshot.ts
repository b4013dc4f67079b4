// Takes the README's picture from the built viewer: npx vite build && npx tsx scripts/screenshot.ts

import { chromium, expect } from '@playwright/test';
import { preview } from 'vite';
import { chromiumOptions } from '../tests/browser/chromium.ts';
import { ViewerPage } from '../tests/browser/viewer-page.ts';

const PICTURE = 'assets/tree.jpg';
/** Long enough for the live measures to mean something. */
const WALK_SECONDS = 20;
const PATIENCE_MS = 300_000;

const server = await preview({ preview: { host: '127.0.0.1', port: 0 } });
const browser = await chromium.launch(chromiumOptions());
try {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, deviceScaleFactor: 1.5 });
  page.setDefaultTimeout(PATIENCE_MS);
  await page.goto(server.resolvedUrls?.local[0] ?? '');
  const viewer = new ViewerPage(page);
  await expect.poll(() => viewer.time(), { timeout: PATIENCE_MS }).toBeGreaterThan(WALK_SECONDS);
  await page.screenshot({ path: PICTURE, quality: 86 });
  console.log(`Wrote ${PICTURE}`);
} finally {
  await browser.close();
  await server.close();
}
