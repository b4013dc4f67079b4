import { expect } from '@playwright/test';
import { POSE } from '../../src/library/poses.ts';
import { BALL, floorObj, MIDDLE, test } from './viewer-page.ts';

async function openFloor(viewer, scene) {
  await viewer.open(`${BALL}&enlarge=false`);
  await viewer.drop({
    'scene.json': JSON.stringify({
      version: 1,
      title: 'Yard',
      surface: { file: 'floor.obj', scale: 1 },
      ...scene,
    }),
    'floor.obj': floorObj(15),
  });
  await expect(viewer.title).toHaveText('Yard');
}

async function savedObstacles(viewer) {
  const { bytes } = await viewer.save(() => viewer.button('Save scene').click());
  return JSON.parse(String(bytes)).obstacles;
}

/** Keeps the poses that the worker sends, which are in metres from the middle of the floor. */
function listenToFrames() {
  const { set } = Object.getOwnPropertyDescriptor(MessagePort.prototype, 'onmessage');
  globalThis.heard = [];
  Object.defineProperty(MessagePort.prototype, 'onmessage', {
    set(listener) {
      this.addEventListener('message', ({ data }) => data.poses && globalThis.heard.push(data.poses));
      set.call(this, listener);
    },
  });
}

test('the crowd keeps out of an obstacle that is put down and dragged, and returns when it is removed', async ({
  viewer,
  page,
}) => {
  await page.addInitScript(listenToFrames);
  await openFloor(viewer, { groups: [{ body: 'person', count: 50 }] });
  await viewer.button('Record').click();
  await viewer.button('Plot').click();
  await viewer.press('b');
  await expect(viewer.button('Place an obstacle')).toHaveAttribute('aria-pressed', 'true');
  await viewer.drag([-60, -30], [0, -30]);
  await viewer.walkFor(4);
  const [{ at, radius }, ...others] = await savedObstacles(viewer);
  expect([radius, others]).toEqual([2, []]);

  const nearestFor = async (seconds) => {
    await page.evaluate(() => globalThis.heard.splice(0).length);
    await viewer.walkFor(seconds);
    const frames = await page.evaluate(() => globalThis.heard.map((poses) => [...poses]));
    const ranges = frames.flatMap((poses) =>
      Array.from({ length: 50 }, (_, agent) => {
        const [x, , z] = poses.slice(POSE.stride * agent + POSE.position);
        return Math.hypot(x + 7.5 - at[0], z + 7.5 - at[2]);
      }),
    );
    return ranges.reduce((least, range) => Math.min(least, range));
  };
  const nearest = await nearestFor(5);
  expect(nearest).toBeGreaterThan(radius);
  expect(nearest).toBeLessThan(radius + 1);

  await viewer.button('Remove').click();
  await expect(viewer.button('Remove all')).toBeHidden();
  await expect.poll(() => nearestFor(1)).toBeLessThan(radius / 2);
  const notes = (await viewer.download()).rows.map(({ changes }) => changes).join(' ');
  expect(notes).toMatch(
    /obstacle 1 of radius 2 m was put at .*obstacle 1 was moved to .*obstacle 1 was removed/,
  );
});

test("a scene's obstacles are drawn and move, and can be dragged with no tool", async ({ viewer, page }) => {
  const obstacles = [
    { at: [7.5, 1, 7.5], size: [3, 2, 3] },
    { at: [2, 1, 2], radius: 1.5, path: [[2, 1, 13]] },
  ];
  await openFloor(viewer, { groups: [{ body: 'ant', count: 1 }], obstacles });
  await viewer.expectChange(await viewer.picture(), 0.02);
  await viewer.button('Pause').click();
  const before = await viewer.stillPicture();
  await viewer.drag([0, -40], [60, -40]);
  await viewer.expectChange(before, 0.03);
  const [box, ball] = await savedObstacles(viewer);
  expect(Math.hypot(box.at[0] - 7.5, box.at[2] - 7.5)).toBeGreaterThan(1);
  expect([box.at[1], box.size, ball]).toEqual([1, [3, 2, 3], obstacles[1]]);

  await page.mouse.move(MIDDLE.x + 60, MIDDLE.y - 40);
  await expect(page.locator('#view')).toHaveAttribute('title', /Obstacle/);
  await viewer.press('Delete');
  await expect.poll(() => savedObstacles(viewer)).toEqual([obstacles[1]]);
  await viewer.button('Place an obstacle').click();
  await viewer.button('Remove all').click();
  await expect.poll(() => savedObstacles(viewer)).toBeUndefined();
});
