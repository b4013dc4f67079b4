// All that the frozen tests know of the page. Edit it when the page changes, and keep each method's meaning.
import { readFile } from 'node:fs/promises';
import { expect, type Locator, type Page } from '@playwright/test';

const MODEL_REMARK = /^The surface is in \d+ parts/;

export class ViewerDriver {
  private readonly page: Page;

  constructor(page: Page) {
    this.page = page;
  }

  /** Resolves once the run has started or has been refused. */
  async open(address: string): Promise<void> {
    await this.page.goto(address);
    await this.ready();
  }

  /** As a user opens a scene file together with its meshes. Its title must differ from the one on show. */
  async openFiles(paths: string[]): Promise<void> {
    const chooser = this.page.waitForEvent('filechooser');
    await this.button('Open your own model…').click();
    const before = await this.title();
    await (await chooser).setFiles(paths);
    const problem = this.page.getByRole('alert');
    await expect.poll(async () => (await this.title()) !== before || problem.isVisible()).toBe(true);
    await this.ready();
  }

  /** The parameters that the address holds now. */
  parameters(): Record<string, string> {
    return Object.fromEntries(new URL(this.page.url()).searchParams);
  }

  /** The text of the warnings and errors on show, or an empty one. Remarks on a model's shape do not count. */
  async warnings(): Promise<string> {
    const texts = await this.page.locator('#notice, #problem:not([hidden])').allTextContents();
    return texts
      .filter((text) => !MODEL_REMARK.test(text))
      .join(' ')
      .trim();
  }

  title(): Promise<string> {
    return this.page.getByRole('heading', { level: 1 }).innerText();
  }

  /** The built-in scenes on offer, by their names in the address. */
  sceneNames(): Promise<string[]> {
    return this.field('scene').locator('option').allTextContents();
  }

  async startRecording(): Promise<void> {
    await this.button('Record').click();
  }

  /** Lets a paused run go on until at least so many simulated seconds are recorded, and pauses it again. */
  async recordUntil(seconds: number): Promise<void> {
    await this.button('Resume').click();
    const recorded = async (): Promise<number> =>
      Number.parseFloat(await this.page.locator('#recording-status').innerText());
    await expect.poll(recorded, { intervals: [100] }).toBeGreaterThan(seconds);
    await this.button('Pause').click();
  }

  async chooseFlatPlanner(name: string): Promise<void> {
    await this.field('flat planner').selectOption(name, { force: true });
  }

  /** The text of the downloaded file. */
  async download(what: 'csv' | 'json' | 'scene'): Promise<string> {
    const name = { csv: 'Download CSV', json: 'Download JSON', scene: 'Save scene' }[what];
    const pending = this.page.waitForEvent('download');
    // An event reaches a button in a folded part of the panel too.
    await this.page.getByRole('button', { name, exact: true, includeHidden: true }).dispatchEvent('click');
    return readFile(await (await pending).path(), 'utf8');
  }

  private async ready(): Promise<void> {
    await this.page.locator('#view[aria-busy="false"]').waitFor();
  }

  private button(name: string): Locator {
    return this.page.getByRole('button', { name, exact: true });
  }

  private field(label: string): Locator {
    return this.page.getByLabel(label, { exact: true });
  }
}
