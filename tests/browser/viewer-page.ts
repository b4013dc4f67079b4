import { readFile } from 'node:fs/promises';
import { test as base, expect, type Page } from '@playwright/test';

/** The viewer as a user meets it. */
export class ViewerPage {
  readonly page: Page;

  constructor(page: Page) {
    this.page = page;
  }

  button(name) {
    return this.page.getByRole('button', { name, exact: true });
  }

  field(label) {
    return this.page.getByLabel(label, { exact: true });
  }

  get title() {
    return this.page.getByRole('heading');
  }

  get facts() {
    return this.page.locator('#facts');
  }

  get problem() {
    return this.page.getByRole('alert');
  }

  async ready() {
    await expect(this.page.locator('#view')).toHaveAttribute('aria-busy', 'false');
  }

  async type(label, value) {
    await this.field(label).fill(String(value));
    await this.field(label).press('Enter');
    await this.ready();
  }

  async time() {
    return Number.parseFloat(await this.field('time').inputValue());
  }

  async walkFor(seconds) {
    const start = await this.time();
    await expect.poll(() => this.time()).toBeGreaterThan(start + seconds);
  }

  async drop(files) {
    const dataTransfer = await this.page.evaluateHandle((entries) => {
      const transfer = new DataTransfer();
      for (const [name, text] of entries) transfer.items.add(new File([text], name));
      return transfer;
    }, Object.entries(files));
    await this.page.dispatchEvent('#view', 'drop', { dataTransfer });
    await this.ready();
  }

  async pick(buttonName, name, text) {
    const chooser = this.page.waitForEvent('filechooser');
    await this.button(buttonName).click();
    await (await chooser).setFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });
    await this.ready();
  }

  /** The CSV's name, and its rows as numbers by column name. */
  async download() {
    const pending = this.page.waitForEvent('download');
    await this.button('Download CSV').click();
    const download = await pending;
    const text = await readFile(await download.path(), 'utf8');
    const [header, ...lines] = text
      .trimEnd()
      .split('\n')
      .map((line) => line.split(','));
    const rows = lines.map((cells) =>
      Object.fromEntries(header.map((name, at) => [name, Number(cells[at])])),
    );
    return { name: download.suggestedFilename(), rows };
  }

  /** The middle of the view, clear of the panel and the words. */
  picture() {
    return this.page.screenshot({ clip: { x: 110, y: 140, width: 400, height: 400 } });
  }

  async stillPicture() {
    let previous = await this.picture();
    while (true) {
      await this.page.evaluate(() => new Promise(requestAnimationFrame));
      const next = await this.picture();
      if (next.equals(previous)) return next;
      previous = next;
    }
  }

  /** The share of pixels that clearly differ between two pictures. */
  difference(first, second) {
    const addresses = [first, second].map((png) => `data:image/png;base64,${png.toString('base64')}`);
    return this.page.evaluate(async (sources) => {
      const [a, b] = await Promise.all(
        sources.map(async (src) => {
          const image = Object.assign(new Image(), { src });
          await image.decode();
          const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
          context.drawImage(image, 0, 0);
          return context.getImageData(0, 0, image.width, image.height).data;
        }),
      );
      return a.filter((value, at) => at % 4 === 1 && Math.abs(value - b[at]) > 40).length / (a.length / 4);
    }, addresses);
  }
}

/** Every test fails on a console error, an uncaught exception or a request that leaves the server. */
export const test = base.extend<{ viewer: ViewerPage }>({
  viewer: async ({ page, baseURL }, use) => {
    const faults = [];
    page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('request', (request) => {
      const url = request.url();
      if (!url.startsWith(baseURL) && !/^(blob|data):/.test(url)) faults.push(`request to ${url}`);
    });
    await use(new ViewerPage(page));
    expect(faults).toEqual([]);
  },
});

/** A square floor as OBJ text, with an optional colour such as '1 0 0'. */
export function floorObj(side, color = '') {
  const corners = [`0 0 0`, `0 0 ${side}`, `${side} 0 ${side}`, `${side} 0 0`];
  return `${corners.map((corner) => `v ${corner} ${color}\n`).join('')}f 1 2 3 4\n`;
}

/** Twenty people on a floor, which is quick to draw without a graphics card. */
export const SMALL_SCENE = {
  'scene.json': JSON.stringify({
    version: 1,
    title: 'A small square',
    credit: '<b>Plain</b> text',
    surface: { file: 'floor.obj', scale: 1 },
    groups: [{ body: 'person', count: 20 }],
  }),
  'floor.obj': floorObj(15),
};

export async function openSmallScene(viewer: ViewerPage) {
  await viewer.page.goto('./');
  await viewer.drop(SMALL_SCENE);
  await expect(viewer.title).toHaveText('A small square');
}
