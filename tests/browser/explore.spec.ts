import { expect } from '@playwright/test';
import { floorObj, MIDDLE, openSmallScene, SMALL_SCENE, test } from './viewer-page.ts';

test('a click follows an agent and explains it, and a double click moves in on a spot', async ({
  viewer,
  page,
}) => {
  await viewer.open('scene=soccer-ball&agents=1&scale=0.3&paused=true');
  // So full a floor has someone under any pointer.
  await viewer.drop({
    'scene.json': JSON.stringify({
      version: 1,
      surface: { file: 'floor.obj', scale: 1 },
      groups: [{ body: 'person', count: 60 }],
    }),
    'floor.obj': floorObj(8),
  });
  await expect(viewer.facts).toContainText('60 people');
  const card = page.getByLabel('The chosen agent');
  const opening = await viewer.picture();
  await page.mouse.dblclick(MIDDLE.x + 60, MIDDLE.y);
  await viewer.expectChange(opening, 0.1);
  await expect(card).toBeHidden();

  await page.mouse.click(MIDDLE.x, MIDDLE.y);
  await expect(card).toContainText(/person \d+ \d+ m to go/);
  await expect(card).toContainText(/[1-9]\d* seen/);
  await expect(viewer.button('Follow')).toHaveAttribute('aria-pressed', 'true');
  const behind = await viewer.stillPicture();
  await viewer.button('Through its eyes').click();
  await viewer.expectChange(behind, 0.05);
  await viewer.press('Escape');
  await expect(card).toBeHidden();

  await viewer.press('?');
  await expect(page.getByRole('dialog')).toContainText('Pause or resume');
});

test('the flat planner changes in mid-run, and goals and discomfort are set by pointer and saved', async ({
  viewer,
  page,
}) => {
  await openSmallScene(viewer);
  await viewer.button('Record').click();
  await viewer.button('Plot').click();
  await viewer.walkFor(0.3);
  await viewer.unfold('Navigation');
  await viewer.choose('flat planner', 'cigc');
  await expect(viewer.field('steered by')).toHaveValue(/cigc [1-9]/);
  await viewer.press(' ');

  const plain = await viewer.stillPicture();
  await viewer.unfold('View');
  await viewer.choose('overlay', 'cells');
  await expect(page.locator('#legend')).toContainText(/\d+ cells/);
  await viewer.choose('overlay', 'potential');
  await viewer.expectChange(plain, 0.05);

  // The goal's pin stands in the middle of the floor, which perspective puts above that of the view.
  let [across, above] = [0, 0];
  while (!(await page.locator('#view').getAttribute('title'))?.includes('Goal: middle')) {
    [across, above] = across < 24 ? [across + 12, above] : [-24, above + 12];
    expect(above).toBeLessThan(100);
    await page.mouse.move(MIDDLE.x + across, MIDDLE.y - above);
  }
  await viewer.drag([across, -above], [70, -30]);
  await viewer.button('Paint discomfort').click();
  await viewer.drag([-50, 10], [-40, 10]);
  const saved = await viewer.save(() => viewer.button('Save scene').click());
  await viewer.button('Wipe').click();
  await viewer.button('Send the crowd').click();
  await viewer.drag([0, 40], [0, 40]);
  await viewer.button('Release').click();
  await expect(viewer.button('Release')).toBeHidden();

  const { rows } = await viewer.download();
  expect(rows.map(({ changes }) => changes).join('')).toMatch(
    /flatPlanner was set to cigc.*goal middle was moved.*painted within.*wiped.*sent to.*back to its own/,
  );

  // The saved scene opens again with what was done to it, once it has been given its mesh.
  expect(saved.name).toBe('A-small-square.scene.json');
  expect(JSON.parse(String(saved.bytes)).places.middle.at[0]).not.toBeCloseTo(7.5);
  await viewer.choose('scene', 'soccer-ball');
  await viewer.type('seed', 5);
  await viewer.drop({ [saved.name]: String(saved.bytes) });
  await expect(viewer.problem).toContainText('needs floor.obj');
  await viewer.pick('Choose the mesh…', 'floor.obj', SMALL_SCENE['floor.obj']);
  await expect(viewer.title).toHaveText('A small square');
  await expect(viewer.field('seed')).toHaveValue('1');
  await expect(viewer.field('flat planner')).toHaveValue('cigc');
  await expect(viewer.button('Wipe')).toBeVisible();
});

test('a surface with no flat patch says so, and shows its density', async ({ viewer, page }) => {
  await viewer.open(`scene=torus&agents=20&scale=0.1&flatPlanner=continuum&paused=true`);
  await expect(viewer.notice).toContainText('no flat patch');
  const plain = await viewer.picture();
  await viewer.press('o');
  await expect(page.locator('#legend')).toContainText('Agents per m²');
  await viewer.expectChange(plain, 0.1);
  await viewer.unfold('Compare and save');
  await viewer.choose('compare', 'flat planners');
  await viewer.button('Compare flat planners').click();
  await expect(viewer.problem).toContainText('no flat patch');
});
