const URLS_BY_PATH = import.meta.glob<string>('../../../meshes/*/{scene.json,*.obj}', {
  query: '?url&no-inline',
  import: 'default',
  eager: true,
});

/** By path under meshes/. The addresses are absolute, because a worker resolves them against its own. */
export const BUILT_IN_URLS: Readonly<Record<string, string>> = Object.fromEntries(
  Object.entries(URLS_BY_PATH).map(([path, url]) => [
    path.split('/').slice(-2).join('/'),
    new URL(url, document.baseURI).href,
  ]),
);
