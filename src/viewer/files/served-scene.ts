import * as z from 'zod';
import { InputError } from '../../common/input-error.ts';
import { type SceneSource, sourceFromFiles } from './scene-source.ts';

/** What `surface-crowd view` writes into the page: a built-in scene's name, or files, the main one first. */
const servedSchema = z.union([z.string(), z.array(z.object({ name: z.string(), url: z.string() })).min(1)]);

/** The scene that the command line was asked to view, if it is the command line that serves this page. */
export async function servedScene(): Promise<SceneSource | undefined> {
  const text = document.getElementById('served-scene')?.textContent;
  if (!text) return undefined;
  const served = servedSchema.parse(JSON.parse(text));
  if (typeof served === 'string') return { kind: 'built-in', name: served };
  const files = await Promise.all(
    served.map(async ({ name, url }) => {
      const response = await fetch(url).catch(() => undefined);
      if (!response?.ok) throw new InputError(`${name}: cannot be fetched; has it been moved or deleted?`);
      return new File([await response.blob()], name);
    }),
  );
  return { ...sourceFromFiles(files.slice(0, 1)), files } as SceneSource;
}
