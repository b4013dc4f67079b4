import { existsSync } from 'node:fs';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import * as z from 'zod';
import { InputError } from '../common/input-error.ts';
import { wholeNumber } from '../scenario/fields.ts';
import { log } from './log.ts';
import { builtInSceneNames, openScene } from './open-scene.ts';
import type { Flag } from './surface-options.ts';
import { LOOPBACK, type ServedScene, serveViewer } from './view-server.ts';

const VIEWER_FOLDER = join(fileURLToPath(import.meta.url), '..', '..', '..', 'dist', 'viewer');
const USUAL_PORT = 4180;

export const VIEW_FLAGS: Flag[] = [
  ['--port <N>', `Port on ${LOOPBACK}; 0 takes any (default: ${USUAL_PORT}, or any if that is taken)`],
];
export const viewOptionsSchema = z.object({ port: wholeNumber(0, 65_535).optional() });

/** The `view` command: prints the viewer's address, and serves it until it is interrupted. */
export async function view(
  target: string | undefined,
  { port }: z.output<typeof viewOptionsSchema>,
): Promise<void> {
  if (!existsSync(join(VIEWER_FOLDER, 'index.html'))) {
    throw new InputError('the viewer has not been built; run "npm run build" first');
  }
  const scene = target === undefined ? undefined : await findScene(target);
  const listen = (wanted: number): Promise<Server> => serveViewer(VIEWER_FOLDER, scene, wanted);
  const server = await listen(port ?? USUAL_PORT).catch(({ code, message }: NodeJS.ErrnoException) => {
    if (code === 'EADDRINUSE' && port === undefined) return listen(0);
    const cause = code === 'EADDRINUSE' ? 'it is in use' : message;
    throw new InputError(`cannot serve on port ${port ?? USUAL_PORT}: ${cause}`);
  });
  log('Open this address in a browser. Ctrl+C stops the server.');
  process.stdout.write(`http://${LOOPBACK}:${(server.address() as AddressInfo).port}/\n`);
}

/** Reading the scene finds its faults before a browser is opened, and shows which files it needs. */
async function findScene(target: string): Promise<ServedScene> {
  if (builtInSceneNames().includes(target)) return target;
  return [...new Set((await openScene(target, { appearance: true })).inputPaths)];
}
