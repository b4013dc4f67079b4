import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from '@playwright/test';
import { build } from 'vite';
import { FAST_OUTPUT } from '../../scripts/build/speed.ts';

const SECONDS = 60;

/** Puts `walk.js` and the tree's files in a folder, and serves that. */
async function serveWalk(folder) {
  await build({
    configFile: false,
    logLevel: 'error',
    publicDir: 'meshes/tree',
    build: {
      outDir: folder,
      lib: { entry: 'tests/browser/walk-scene.ts', formats: ['es'], fileName: () => 'walk.js' },
      rolldownOptions: { external: ['node:fs'], output: FAST_OUTPUT },
    },
  });
  const server = createServer(async ({ url }, response) => {
    const body = await readFile(join(folder, url)).catch(() => '');
    response.setHeader('content-type', url.endsWith('.js') ? 'text/javascript' : 'text/plain');
    response.end(body);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return server;
}

test('1,000 ants walk the tree for a minute to the same bit in Chromium and in Node', async ({ page }) => {
  const folder = test.info().outputPath('site');
  const server = await serveWalk(folder);
  try {
    const site = `http://127.0.0.1:${server.address().port}`;
    const walkBy = (module) =>
      `import('${module}').then(({ walkScene }) => walkScene('${site}/scene.json', ${SECONDS}))`;
    const printWalk = `${walkBy(pathToFileURL(join(folder, 'walk.js')))}.then(JSON.stringify).then(console.log)`;
    await page.goto(`${site}/scene.json`);
    const [inChromium, inNode] = await Promise.all([
      page.evaluate(walkBy('/walk.js')),
      promisify(execFile)(process.execPath, ['--eval', printWalk]).then(({ stdout }) => JSON.parse(stdout)),
    ]);

    expect([inNode.agents, new Set(inNode.digests).size]).toEqual([1000, SECONDS + 1]);
    const partedAt = inNode.digests.findIndex((digest, second) => digest !== inChromium.digests[second]);
    expect(partedAt, 'the second by which the runs had parted').toBe(-1);
    expect(inChromium.arrivals).toBe(inNode.arrivals);
  } finally {
    server.close();
  }
});
