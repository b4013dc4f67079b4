import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { defineConfig, type Plugin } from 'vite';
import { ISOLATION_HEADERS } from './src/crowd/threads/isolation.ts';
import { FAST_OUTPUT } from './vite.speed.ts';

const PACKAGE_FOLDER = /^[^\0]*\/node_modules\/(@[^/]+\/)?[^/]+/;
const bundledFolders = new Set<string>();

/** Vite's own list of licences sees the page's bundle alone, and not the workers'. */
function notePackages(): Plugin {
  return {
    name: 'note-packages',
    renderChunk(_, { moduleIds }): void {
      for (const id of moduleIds) {
        const folder = PACKAGE_FOLDER.exec(id.replaceAll('\\', '/'))?.[0];
        if (folder) bundledFolders.add(folder);
      }
    },
  };
}

function writeLicences(): Plugin {
  return {
    name: 'write-licences',
    generateBundle(): void {
      const notices = [...bundledFolders].sort().map(noticeOf);
      const source = `# Third-party licences\n\nThe viewer bundles these packages.\n\n${notices.join('\n\n')}\n`;
      this.emitFile({ type: 'asset', fileName: 'third-party-licences.md', source });
    },
  };
}

function noticeOf(folder: string): string {
  const read = (file: string): string => readFileSync(join(folder, file), 'utf8').trim();
  const { name, version, license, author, main } = JSON.parse(read('package.json'));
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
    .map(read);
  const heading = `## ${name} ${version} (${license})`;
  if (texts.length > 0) return [heading, ...texts].join('\n\n');
  // Draco and Tweakpane come with no text. Other packages' notices give the terms of their licences in full.
  if (!['Apache-2.0', 'MIT'].includes(license)) throw new Error(`${name} has no licence text to bundle`);
  const credit = /^\/\*!(.*?)\*\//.exec(read(main))?.[1].trim() ?? `By ${author}.`;
  return `${heading}\n\n${credit} The terms of the ${license} licence are given in full elsewhere in this file.`;
}

export default defineConfig({
  // Relative addresses let the built viewer be served from any folder of any static host.
  base: './',
  // A missing mesh must be a 404, not the page in its place.
  appType: 'mpa',
  server: { headers: ISOLATION_HEADERS },
  preview: { headers: ISOLATION_HEADERS },
  plugins: [notePackages(), writeLicences()],
  worker: {
    format: 'es',
    plugins: () => [notePackages()],
    // The Draco decoder asks for node:fs only when it runs in Node.
    rolldownOptions: { external: ['node:fs'], output: FAST_OUTPUT },
  },
  // Found late, the worker's imports would reload the page just after it first opens.
  optimizeDeps: { entries: ['index.html', 'src/app/simulation/worker.ts'] },
  build: {
    outDir: 'dist/viewer',
    // Three.js alone is over the default limit, and the first picture needs all of it.
    chunkSizeWarningLimit: 1000,
  },
});
