import { defineConfig } from 'vite';
import { notePackages, writeLicences } from './scripts/build/licences.ts';
import { FAST_OUTPUT } from './scripts/build/speed.ts';
import { ISOLATION_HEADERS } from './src/library/threads/isolation.ts';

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
  optimizeDeps: { entries: ['index.html', 'src/viewer/runs/worker.ts'] },
  build: {
    outDir: 'dist/viewer',
    // Three.js alone is over the default limit, and the first picture needs all of it.
    chunkSizeWarningLimit: 1000,
  },
});
