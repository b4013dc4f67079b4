import * as fs from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, expect, test } from 'vitest';
import { serveViewer } from '../../src/cli/view/view-server.ts';

const scratch = fs.mkdtempSync(join(tmpdir(), 'surface-crowd-'));
const write = (name, contents) => {
  fs.mkdirSync(join(scratch, name, '..'), { recursive: true });
  fs.writeFileSync(join(scratch, name), contents);
  return join(scratch, name);
};
write('viewer/index.html', '<head></head>');
write('viewer/assets/main.js', 'code');
write('models/diary.txt', 'private');
const model = write("models/$' model.obj", 'triangles');
const server = await serveViewer(join(scratch, 'viewer'), [model, write('models/maps/a.png', 'pixels')], 0);
afterAll(() => {
  server.close();
  fs.rmSync(scratch, { recursive: true });
});

/** `fetch` would tidy the path, and refuse to set the host. */
function ask(path, options = {}) {
  return new Promise((resolve) => {
    const { address: host, port } = server.address();
    request({ host, port, path, agent: false, ...options }, async (response) => {
      resolve({
        status: response.statusCode,
        type: response.headers['content-type'],
        body: await text(response),
      });
    }).end();
  });
}

test('on loopback, it serves the viewer, and a page that lists the files of the scene', async () => {
  expect(server.address().address).toBe('127.0.0.1');
  expect(await ask('/assets/main.js')).toEqual({ status: 200, type: 'text/javascript', body: 'code' });
  const files = JSON.parse(/json">(.*)<\/script>/.exec((await ask('/?seed=2')).body)[1]);
  expect(files.map(({ name }) => name)).toEqual(["$' model.obj", 'maps/a.png']);
  expect(await ask(`/${files[1].url}`)).toMatchObject({ type: 'application/octet-stream', body: 'pixels' });
});

test.each([
  '/../models/diary.txt',
  '/assets/%2e%2e/%2e%2e/models/diary.txt',
  '/scene/diary.txt',
  '/scene/2',
  '/assets',
])('%s is not found', async (path) => expect(await ask(path)).toMatchObject({ status: 404, body: '' }));

test('it refuses writes and foreign host names, and outlives a deleted file', async () => {
  expect((await ask('/scene/0', { method: 'PUT' })).status).toBe(405);
  expect((await ask('/scene/0', { headers: { host: 'localhost.example' } })).status).toBe(403);
  fs.rmSync(model);
  expect([(await ask('/scene/0')).status, (await ask('/')).status]).toEqual([404, 200]);
});
