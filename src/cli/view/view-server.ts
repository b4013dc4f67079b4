import { once } from 'node:events';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { dirname, extname, join, relative, sep } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { ISOLATION_HEADERS } from '../../library/threads/isolation.ts';

export const LOOPBACK = '127.0.0.1';
/** Another name would be a web page's own, pointed at this machine so as to read the model. */
const OWN_HOST = /^(127\.0\.0\.1|localhost)(:\d+)?$/;

const VIEWER_TYPES: Record<string, string> = {
  '.css': 'text/css',
  '.js': 'text/javascript',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
};
const BYTES = 'application/octet-stream';

/** A built-in scene's name, or the paths of a scene's files with the main one first. */
export type ServedScene = string | readonly string[];

/**
 * Serves the built viewer and one scene on loopback. Every address is looked up in a list that is made at
 * the start, so no request ever becomes a path.
 */
export async function serveViewer(
  folder: string,
  scene: ServedScene | undefined,
  port: number,
): Promise<Server> {
  const files = new Map<string, { path: string; type: string }>();
  for (const name of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
    const path = join(folder, name);
    if (statSync(path).isFile())
      files.set(`/${slashed(name)}`, { path, type: VIEWER_TYPES[extname(name)] ?? BYTES });
  }
  const announced =
    typeof scene === 'object'
      ? scene.map((path, index) => {
          // As plain bytes, so that a model's files cannot run as a page.
          files.set(`/scene/${index}`, { path, type: BYTES });
          return { name: slashed(relative(dirname(scene[0]), path)), url: `scene/${index}` };
        })
      : scene;
  const page = announce(readFileSync(join(folder, 'index.html'), 'utf8'), announced);

  const answer = async (request: IncomingMessage, response: ServerResponse): Promise<unknown> => {
    const [address] = (request.url ?? '').split('?');
    const file = files.get(address);
    response.setHeader('X-Content-Type-Options', 'nosniff').setHeader('Cache-Control', 'no-cache');
    response.setHeader('Cross-Origin-Resource-Policy', 'same-origin');
    for (const [name, value] of Object.entries(ISOLATION_HEADERS)) response.setHeader(name, value);
    if (!OWN_HOST.test(request.headers.host ?? '')) return response.writeHead(403).end();
    if (request.method !== 'GET' && request.method !== 'HEAD') return response.writeHead(405).end();
    if (address === '/' || address === '/index.html') {
      return response.writeHead(200, { 'Content-Type': 'text/html; charset=utf-8' }).end(page);
    }
    const handle = file && (await open(file.path).catch(() => undefined));
    if (!handle) return response.writeHead(404).end();
    return pipeline(handle.createReadStream(), response.writeHead(200, { 'Content-Type': file.type }));
  };
  // A browser that goes away in the middle of a file is no fault of ours.
  const server = createServer(
    (request, response) => void answer(request, response).catch(() => response.destroy()),
  );
  await once(server.listen(port, LOOPBACK), 'listening');
  return server;
}

function slashed(path: string): string {
  return path.replaceAll(sep, '/');
}

/** Writes the scene into the page, where no file name can end the element that holds it. */
function announce(page: string, scene: unknown): string {
  if (scene === undefined) return page;
  const json = JSON.stringify(scene).replaceAll('<', '\\u003c');
  return page.replace(
    '</head>',
    () => `<script id="served-scene" type="application/json">${json}</script></head>`,
  );
}
