import { expect } from '@playwright/test';
import { boxObj, TREE_FILES } from '../scene/fixtures.ts';
import { BALL, floorObj, test } from './viewer-page.ts';

test('foliage is reported, can be hidden and coloured, and can be brought back', async ({ viewer, page }) => {
  await viewer.open(`${BALL}&paused=true`);
  await viewer.drop(TREE_FILES);
  await expect(viewer.notice).toContainText('Left out: foliage');
  await expect(page.locator('#report')).toContainText('leaves and other cards');
  const inLeaf = await viewer.stillPicture();
  await viewer.button('Colour left out').click();
  await expect(page.locator('#legend')).toContainText('leaves and other cards');
  await viewer.expectChange(inLeaf, 0.05);
  await viewer.button('Colour left out').click();
  await viewer.unfold('View');
  await viewer.toggle('foliage');
  await viewer.expectChange(inLeaf, 0.05);
  await viewer.toggle('leave out scenery');
  await expect(page.locator('#report')).not.toContainText('leaves and other cards');
});

test('a sky changes neither the framing nor the light', async ({ viewer }) => {
  await viewer.open(`${BALL}&paused=true&quality=high`);
  await viewer.drop(TREE_FILES);
  const open = await viewer.stillPicture();
  const sky = boxObj('dome', [-90, -60, -90], [60, 90, 60], true);
  await viewer.drop({ 'tree.mtl': TREE_FILES['tree.mtl'], 'domed.obj': sky + TREE_FILES['tree.obj'] });
  await expect(viewer.notice).toContainText('sky');
  expect(await viewer.difference(open, await viewer.stillPicture())).toBeLessThan(0.005);
});

test('several objects are picked or excluded by name, and let go again', async ({ viewer, page }) => {
  await viewer.open(`${BALL}&paused=true`);
  const boxes = ['a', '<b>', 'c'].map((name, at) => boxObj(name, [20 * at, 0, 0], [20 * at + 9, 9, 9]));
  await viewer.drop({ 'boxes.obj': boxes.join('') });
  await viewer.choose('object', 'a');
  await viewer.choose('object', '<b>');
  await expect(page.locator('#report')).toContainText(/24 triangles.*excluded/);
  await viewer.choose('exclude', 'a');
  await expect(page.locator('#report')).toContainText('12 triangles');
  await viewer.button('Remove <b>').click();
  await expect(viewer.problem).toContainText('every object to walk on is excluded');
  await expect(page.locator('#object-picks')).toHaveText('a×<b>×');
  await page.locator('#exclude-picks').getByRole('button').click();
  await expect(page.locator('#report')).toContainText('24 triangles');
});

test('a closed room is drawn see-through, with its people in sight', async ({ viewer }) => {
  await viewer.open(`${BALL}&paused=true`);
  const scene = {
    version: 1,
    surface: { file: 'room.obj', scale: 1, walkable: 'floors' },
    groups: [{ count: 30 }],
  };
  await viewer.drop({
    'room.json': JSON.stringify(scene),
    'room.obj': boxObj('room', [0, 0, 0], [9, 3, 9], true),
  });
  await expect(viewer.field('mesh')).toHaveValue('see-through');
  const crowded = await viewer.stillPicture();
  await viewer.type('agents', 1);
  await viewer.expectChange(crowded, 0.03);
});

test('a dropped building gets an automatic crowd, and people on its floors by one click', async ({
  viewer,
}) => {
  await viewer.open('scene=soccer-ball&paused=true');
  const walls = [boxObj('west', [0, 0, 0], [0.3, 3, 20]), boxObj('north', [0, 0, 0], [20, 3, 0.3])];
  await viewer.drop({ 'hall.obj': floorObj(20) + walls.join('') });
  await expect(viewer.field('agents')).toHaveValue('auto');
  await viewer.type('agents', 700);
  await viewer.button('People on its floors').click();
  await expect(viewer.facts).toHaveText(/^[34]\d people .* scale 1 m\/unit$/);
  await expect(viewer.button('People on its floors')).toBeHidden();
});
