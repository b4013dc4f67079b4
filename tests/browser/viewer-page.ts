import { readFile } from 'node:fs/promises';
import { type BrowserContext, test as base, expect, type Page } from '@playwright/test';
import { parseCsv } from './csv.ts';

/** Where the middle of a scene opens, in the tests' window. */
export const MIDDLE = { x: 218, y: 270 };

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
    return this.page.getByRole('heading', { level: 1 });
  }

  get facts() {
    return this.page.locator('#facts');
  }

  get problem() {
    return this.page.getByRole('alert');
  }

  get notice() {
    return this.page.locator('#notice');
  }

  async ready() {
    await expect(this.page.locator('#view')).toHaveAttribute('aria-busy', 'false');
  }

  /** Low quality is several times quicker to draw without a graphics card. */
  async open(query) {
    await this.page.goto(`./?quality=low&${query}`);
    await this.ready();
  }

  async unfold(title) {
    await this.button(title).click();
  }

  async type(label, value) {
    await this.field(label).fill(String(value));
    await this.field(label).press('Enter');
    await this.ready();
  }

  async choose(label, option) {
    await this.field(label).selectOption({ label: option });
    await this.ready();
  }

  /** The panel hides its check boxes behind a drawing of one. */
  async toggle(label) {
    await this.field(label).locator('..').click();
    await this.ready();
  }

  /** A shortcut, with no control in the way. */
  async press(key) {
    await this.page.evaluate(() => document.activeElement.blur());
    await this.page.keyboard.press(key);
  }

  /** From the middle of the view, by so many pixels. */
  async drag([fromX, fromY], [toX, toY]) {
    await this.page.mouse.move(MIDDLE.x + fromX, MIDDLE.y + fromY);
    await this.page.mouse.down();
    await this.page.mouse.move(MIDDLE.x + toX, MIDDLE.y + toY, { steps: 3 });
    await this.page.mouse.up();
  }

  async time() {
    return Number.parseFloat(await this.field('time').inputValue());
  }

  async walkFor(seconds) {
    const start = await this.time();
    await expect.poll(() => this.time(), { intervals: [100] }).toBeGreaterThan(start + seconds);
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

  /** The file that an action downloads. */
  async save(action) {
    const pending = this.page.waitForEvent('download');
    await action();
    const download = await pending;
    return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
  }

  async download() {
    const { name, bytes } = await this.save(() => this.button('Download CSV').click());
    return { name, rows: parseCsv(String(bytes)) };
  }

  /** The middle of the view, clear of the panel and the words. */
  picture() {
    return this.page.screenshot({ clip: { x: MIDDLE.x - 140, y: MIDDLE.y - 110, width: 280, height: 220 } });
  }

  /** Waits until the picture differs from an earlier one in this share of its channels. */
  async expectChange(earlier, share) {
    const change = async () => this.difference(earlier, await this.picture());
    await expect.poll(change, { intervals: [100] }).toBeGreaterThan(share);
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

  /** The share of colour channels that clearly differ between two pictures. */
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
      return a.filter((value, at) => Math.abs(value - b[at]) > 40).length / (0.75 * a.length);
    }, addresses);
  }
}

/** Each test gets a new tab of one window. A window each would start with cold caches, which costs seconds. */
export const plainTest = base.extend<object, { window: BrowserContext }>({
  window: [
    async ({ browser }, use, { project }) => {
      const { baseURL, viewport } = project.use;
      const window = await browser.newContext({ baseURL, viewport });
      // An empty tab keeps the window open between tests.
      await window.newPage();
      await use(window);
    },
    { scope: 'worker' },
  ],
  page: async ({ window }, use) => {
    const page = await window.newPage();
    await use(page);
    await page.close();
  },
});

/** Every test fails on a console error, an uncaught exception or a request that leaves the server. */
export const test = plainTest.extend<{ viewer: ViewerPage }>({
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
    places: { middle: { type: 'point', at: [7.5, 0, 7.5] } },
    groups: [{ body: 'person', count: 20, goals: ['middle', 'anywhere'] }],
  }),
  'floor.obj': floorObj(15),
};

/** The lightest of the built-in scenes. */
export const BALL = 'scene=soccer-ball&agents=20&scale=0.3';

export async function openSmallScene(viewer: ViewerPage, query = '') {
  await viewer.page.goto(`./?quality=low&${BALL}&${query}`);
  await viewer.button('Record').waitFor();
  await viewer.drop(SMALL_SCENE);
  await expect(viewer.title).toHaveText('A small square');
}
