import type { SceneSource } from './scene-source.ts';

const URLS_BY_PATH = import.meta.glob<string>('../../../meshes/*/{scene.json,*.obj}', {
  query: '?url&no-inline',
  import: 'default',
  eager: true,
});

/** Every folder under meshes/ that has a scene.json, by name. */
export function builtInScenes(): Record<string, SceneSource> {
  const folders = new Map<string, Record<string, string>>();
  for (const [path, url] of Object.entries(URLS_BY_PATH)) {
    const [folder, fileName] = path.split('/').slice(-2);
    // Absolute, because a worker resolves addresses against its own.
    folders.set(folder, { ...folders.get(folder), [fileName]: new URL(url, document.baseURI).href });
  }
  return Object.fromEntries(
    [...folders]
      .filter(([, urls]) => 'scene.json' in urls)
      .map(([name, urls]) => [name, { kind: 'built-in', name, urls }]),
  );
}
