import { isAbsolute } from 'node:path';
import { defineConfig, type Plugin } from 'vite';
import { FAST_NODE_OUTPUT } from './speed.ts';

const isPackage = (id: string): boolean => !id.startsWith('.') && !isAbsolute(id);

/** Vite would bundle a second simulation into the thread. The user's bundler is to find its entry point instead. */
const leaveThreadToUser: Plugin = {
  name: 'leave-thread-to-user',
  enforce: 'pre',
  transform: (code) => code.replace("new URL('./browser-thread.ts', import.meta.url)", 'BROWSER_THREAD_URL'),
  renderChunk: (code) =>
    code.replace('BROWSER_THREAD_URL', 'new URL("./browser-thread.js", import.meta.url)'),
};

export default defineConfig({
  plugins: [leaveThreadToUser],
  publicDir: false,
  build: {
    lib: {
      entry: {
        index: 'src/library/index.ts',
        three: 'src/three/index.ts',
        wasm: 'src/library/wasm.ts',
        scene: 'src/scene/index.ts',
        'scene-node': 'src/scene/node/index.ts',
        worker: 'src/library/worker/index.ts',
        threads: 'src/library/threads/browser.ts',
        'threads-node': 'src/library/threads/node.ts',
        'browser-thread': 'src/library/threads/browser-thread.ts',
        'node-thread': 'src/library/threads/node-thread.ts',
      },
      formats: ['es'],
    },
    // Every package stays an import, for the user's own bundler to resolve once.
    rolldownOptions: { external: isPackage, output: FAST_NODE_OUTPUT },
    target: 'es2023',
    minify: false,
    outDir: 'dist/library',
  },
});
