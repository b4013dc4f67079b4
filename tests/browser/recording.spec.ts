import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { parseCsv } from './csv.ts';
import { BALL, openSmallScene, test } from './viewer-page.ts';

test("a recording downloads while it runs, with the command line's figures for the saved scene", async ({
  viewer,
}, { outputDir }) => {
  await viewer.open('scene=soccer-ball&agents=60&seed=7&behaviour=paper&speed=4&paused=true');
  await viewer.button('Download CSV').click();
  await expect(viewer.notice).toContainText('Nothing is recorded yet. Press Record');
  await viewer.button('Record').click();
  await viewer.button('Resume').click();
  await viewer.walkFor(6.5);
  const { rows } = await viewer.download();

  mkdirSync(outputDir, { recursive: true });
  const saved = await viewer.save(() => viewer.button('Save scene').click());
  writeFileSync(`${outputDir}/${saved.name}`, saved.bytes);
  const words = ['src/cli/main.ts', 'run', `${outputDir}/${saved.name}`, '--seconds', '6', '--metrics'];
  execFileSync(process.execPath, ['--import', 'tsx', ...words, `${outputDir}/run.csv`], { stdio: 'ignore' });
  const expected = parseCsv(readFileSync(`${outputDir}/run.csv`, 'utf8')).map(({ stepMs: _, ...row }) => row);
  expect(expected).toHaveLength(180);
  expect(rows.slice(0, 180)).toMatchObject(expected);
  expect(rows[0]).toMatchObject({
    scene: 'soccer-ball',
    agents: 60,
    seed: 7,
    behaviour: 'paper',
    avoidance: 'rvo',
  });
});

test('recording goes on into the next scene, and the earlier recording stays', async ({ viewer, page }) => {
  await openSmallScene(viewer);
  await viewer.type('agents', 10);
  await viewer.button('Record').click();
  await viewer.walkFor(0.5);
  await viewer.choose('scene', 'soccer-ball');
  await expect(viewer.notice).toContainText('Recording 1 is kept');
  await expect(page.locator('#recording-status')).toHaveText(/^[1-9].* s of measures so far/);
  const second = await viewer.download();
  await viewer.field('Recording to download').selectOption({ index: 0 });
  const first = await viewer.download();
  expect([first.name, second.name]).toEqual([
    'scene-10-rvo-seed-1-recording-1.csv',
    'soccer-ball-10-rvo-seed-1-recording-2.csv',
  ]);
  expect(first.rows.at(-1).changes).toContain('ended by scene soccer-ball');
  expect(second.rows.map(({ frame }) => frame)).toEqual(second.rows.map((_, index) => index + 1));
  await expect(page.locator('#plot')).toContainText(/this run.*1: scene.json.*2: soccer-ball/);
});

test('comparisons fill a table and leave the run as it was, and pictures and clips are saved', async ({
  viewer,
  page,
}) => {
  await viewer.open(`${BALL}&avoidance=anticipation`);
  const table = page.getByRole('table', { name: 'Results' });
  await viewer.unfold('Compare and save');
  await viewer.type('seconds each', 2);
  await viewer.button('Compare path improvements').click();
  await expect(table).toContainText(/under paper.*no improvements.*sight.*edges.*corridors/);
  await viewer.button('Compare path improvements').waitFor();
  // The run on show has waited, and walks again.
  await viewer.button('Pause').click();
  await viewer.field('Recording to download').selectOption({ index: 1 });
  const json = JSON.parse(String((await viewer.save(() => viewer.button('Download JSON').click())).bytes));
  expect(json.settings).toMatchObject({
    behaviour: 'paper',
    lineOfSight: true,
    awayFromEdges: false,
    corridors: false,
  });
  expect(json.steps.stalledPercent).toHaveLength(60);

  const results = await viewer.save(() => viewer.button('Download Results').click());
  expect(results.name).toBe('soccer-ball-20-path-improvements-paper-results.csv');
  const rows = parseCsv(String(results.bytes));
  expect(rows).toMatchObject(Array(4).fill({ seconds: 2, behaviour: 'paper', avoidance: 'anticipation' }));
  await expect(table.getByRole('row', { name: '+ corridors' }).getByRole('cell')).toHaveText([
    '–',
    rows[3].collisionPercent.toFixed(2),
    '–',
    String(rows[3].arrivals),
    /^\d+\.\d\d/,
  ]);

  await viewer.choose('compare', 'behaviours');
  await viewer.type('seconds each', 300);
  await viewer.type('seeds', 10);
  await viewer.button('Compare behaviours').click();
  await viewer.button('Cancel the comparison').click();
  await expect(viewer.button('Compare behaviours')).toBeVisible();
  await expect(viewer.field('behaviour')).toHaveValue('flowing');
  await viewer.button('Plot').click();

  const picture = await viewer.save(() => viewer.button('Save picture').click());
  expect([picture.name, picture.bytes.readUInt32BE(16)]).toEqual(['soccer-ball.png', 2 * 720]);
  // A blank picture would pack into far less.
  expect(picture.bytes.length).toBeGreaterThan(60_000);

  await viewer.button('Record video').click();
  await viewer.button('Resume').click();
  await viewer.walkFor(1.5);
  const clip = await viewer.save(() => viewer.button('Stop and save video').click());
  expect([clip.name, clip.bytes.length > 1000]).toEqual(['soccer-ball.webm', true]);
});
