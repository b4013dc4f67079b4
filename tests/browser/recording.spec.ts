import { expect } from '@playwright/test';
import { openSmallScene, test } from './viewer-page.ts';

function expectConsecutiveSteps(rows) {
  expect(rows.length).toBeGreaterThan(15);
  rows.forEach((row, index) => {
    expect(row.frame).toBe(rows[0].frame + index);
    expect(row.time).toBeCloseTo(row.frame / 30, 3);
    expect(row.stalledPercent).toBeGreaterThanOrEqual(0);
  });
}

test('a recording has a row for every step, and downloads while it runs', async ({ viewer, page }) => {
  await openSmallScene(viewer);
  await viewer.button('Download CSV').click();
  await expect(page.getByText('Nothing is recorded yet. Press Record')).toBeVisible();

  await viewer.button('Record').click();
  await viewer.walkFor(1.5);
  const early = await viewer.download();
  await viewer.walkFor(1);
  await viewer.button('Stop recording').click();
  const whole = await viewer.download();
  expectConsecutiveSteps(whole.rows);
  expect(whole.rows.length).toBeGreaterThan(early.rows.length);
  expect(whole.rows.slice(0, early.rows.length)).toEqual(early.rows);
  expect(whole.rows.at(-1).meanSpeed).toBeGreaterThan(0.5);
});

test('a restart ends a recording, which is kept beside the next', async ({ viewer, page }) => {
  await openSmallScene(viewer);
  await viewer.button('Record').click();
  await viewer.walkFor(1.5);
  await viewer.button('Pause').click();
  await viewer.type('seed', 2);
  await expect(page.getByText('The recording ended with its run')).toBeVisible();
  await expect(viewer.field('time')).toHaveValue('0.0 s');

  await viewer.button('Record').click();
  await viewer.button('Resume').click();
  await viewer.walkFor(1);
  const second = await viewer.download();
  await viewer.field('Take to download').selectOption({ index: 0 });
  const first = await viewer.download();
  expect([first.name, second.name]).toEqual([
    'scene-20-rvo-seed-1-take-1.csv',
    'scene-20-rvo-seed-2-take-2.csv',
  ]);
  expect(second.rows[0].frame).toBe(1);
  expectConsecutiveSteps(first.rows);
  expectConsecutiveSteps(second.rows);
});
