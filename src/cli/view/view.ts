import { existsSync } from 'node:fs';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { InputError } from '../../common/input-error.ts';
import { builtInSceneNames, openScene, PACKAGE_FOLDER } from '../../scene/node/open-scene.ts';
import { USUAL_PORT, type ViewOptions } from '../flags/commands.ts';
import { log, print } from '../log.ts';
import { LOOPBACK, type ServedScene, serveViewer } from './view-server.ts';

const VIEWER_FOLDER = join(PACKAGE_FOLDER, 'dist', 'viewer');

/** The `view` command: prints the viewer's address, and serves it until it is interrupted. */
export async function view(target: string | undefined, { port }: ViewOptions): Promise<void> {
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
  print(`http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`);
}

/** Reading the scene finds its faults before a browser is opened, and shows which files it needs. */
async function findScene(target: string): Promise<ServedScene> {
  if (builtInSceneNames().includes(target)) return target;
  return [...new Set((await openScene(target, { appearance: true })).inputPaths)];
}
