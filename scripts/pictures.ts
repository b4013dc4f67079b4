// Makes the README's animation and gallery from the built viewer: npm run pictures [-- animation | gallery]
// ImageMagick's `convert` and `montage` put the frames together.

import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium, expect, type Page } from '@playwright/test';
import { preview } from 'vite';
import { chromiumOptions } from '../tests/browser/chromium.ts';
import { ViewerPage } from '../tests/browser/viewer-page.ts';

interface Shot {
  query: string;
  /** Simulated seconds before the picture. */
  seconds?: number;
  /** Scrolls in by so much, towards a point given in shares of the window. */
  zoom?: [x: number, y: number, scroll: number];
  /** A shortcut to press last. */
  key?: string;
}

const ANIMATION = { width: 800, height: 450, frames: 40, stepsPerFrame: 2 };
const OPENING: Shot = { query: 'scene=tree', seconds: 4, zoom: [0.49, 0.66, 2400] };
const TILE = { width: 520, height: 390 };
const GALLERY: Shot[] = [
  { query: 'scene=tree', seconds: 4 },
  { query: 'scene=mobius' },
  { query: 'scene=bunny' },
  { query: 'scene=savannah', seconds: 14, zoom: [0.5, 0.5, 1400] },
  { query: 'scene=crossing&flatPlanner=cigc&overlay=potential', seconds: 10, zoom: [0.5, 0.5, 700] },
  { query: 'scene=building', seconds: 8, key: 'f' },
];
const PATIENCE_MS = 600_000;
const ONLY_THE_VIEW =
  '#panel { display: none !important } main { visibility: hidden } #free-area { inset: 8px }';

/** Steps by key, so that one seed gives one picture on any machine. */
async function step(page: Page, steps: number): Promise<void> {
  const viewer = new ViewerPage(page);
  const until = (await viewer.time()) + steps / 30 - 0.1;
  await page.evaluate((count) => {
    for (let step = 0; step < count; step++) window.dispatchEvent(new KeyboardEvent('keydown', { key: '.' }));
  }, steps);
  await expect.poll(() => viewer.time(), { timeout: PATIENCE_MS }).toBeGreaterThanOrEqual(until);
}

/** Waits until the page has gone some frames without drawing. */
function settle(page: Page): Promise<void> {
  return page.evaluate(async () => {
    const { prototype } = WebGL2RenderingContext;
    const { clear } = prototype;
    let quietFrames = 0;
    prototype.clear = function (mask) {
      quietFrames = 0;
      clear.call(this, mask);
    };
    while (quietFrames++ < 20) await new Promise(requestAnimationFrame);
    prototype.clear = clear;
  });
}

async function compose(page: Page, address: string, { query, seconds = 2, zoom, key }: Shot): Promise<void> {
  const { width, height } = page.viewportSize() ?? TILE;
  // Software draws slowly, so the crowd gets under way in a tiny window.
  await page.setViewportSize({ width: 60, height: 60 });
  await page.goto(`${address}?${query}&paused=true&quality=high`);
  await page.addStyleTag({ content: ONLY_THE_VIEW });
  await page.locator('#view[aria-busy=false]').waitFor();
  await step(page, 30 * seconds);
  await settle(page);
  await page.setViewportSize({ width, height });
  await settle(page);
  if (zoom) {
    await page.mouse.move(zoom[0] * width, zoom[1] * height);
    await page.mouse.wheel(0, -zoom[2]);
  }
  if (key) await page.keyboard.press(key);
  await settle(page);
}

async function makeAnimation(page: Page, address: string, folder: string): Promise<void> {
  const { width, height, frames, stepsPerFrame } = ANIMATION;
  await page.setViewportSize({ width, height });
  await compose(page, address, OPENING);
  const paths = Array.from({ length: frames }, (_, frame) => join(folder, `frame-${frame}.png`));
  for (const path of paths) {
    await step(page, stepsPerFrame);
    await settle(page);
    await page.screenshot({ path });
  }
  const timing = ['-delay', String(Math.round((100 * stepsPerFrame) / 30)), '-loop', '0'];
  execFileSync('convert', [...timing, ...paths, '-quality', '62', 'assets/ants.webp']);
}

async function makeGallery(page: Page, address: string, folder: string): Promise<void> {
  const paths = GALLERY.map((_, tile) => join(folder, `tile-${tile}.png`));
  await page.setViewportSize(TILE);
  for (const [tile, shot] of GALLERY.entries()) {
    await compose(page, address, shot);
    await page.screenshot({ path: paths[tile] });
  }
  execFileSync('montage', [
    ...paths,
    '-tile',
    '3x',
    '-geometry',
    '+3+3',
    '-quality',
    '82',
    'assets/gallery.webp',
  ]);
}

const wanted = process.argv[2];
const folder = mkdtempSync(join(tmpdir(), 'surface-crowd-'));
const server = await preview({ preview: { host: '127.0.0.1', port: 0 } });
const browser = await chromium.launch(chromiumOptions());
try {
  const page = await browser.newPage();
  const address = server.resolvedUrls?.local[0] ?? '';
  page.setDefaultTimeout(PATIENCE_MS);
  if (wanted !== 'animation') await makeGallery(page, address, folder);
  if (wanted !== 'gallery') await makeAnimation(page, address, folder);
} finally {
  await browser.close();
  await server.close();
  rmSync(folder, { recursive: true });
}
